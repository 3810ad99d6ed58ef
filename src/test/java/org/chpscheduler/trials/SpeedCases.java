package org.chpscheduler.trials;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.matpower.MatpowerImport;
import org.chpscheduler.support.Regions;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.UtilityPlant;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the speed benchmark solves, as {@code -Dcases} and {@code -DoverloadCost} say. */
final class SpeedCases {
    private static final int HOURS = 24;
    private static final int DAYS = 365;

    /** {@code document} is a request or a plan. {@code model} is another tool's model of it, or null. */
    record Case(String name, JsonNode document, Path model) {
        boolean plan() {
            return document.has("scenarios");
        }
    }

    private SpeedCases() {}

    /** By the name under which they were asked for. */
    static Map<String, List<Case>> all() throws IOException {
        Map<String, List<Case>> groups = new LinkedHashMap<>();
        for (String name : System.getProperty("cases", "village,city,paper,paper-days,8x30x24")
                .split(",", -1)) {
            groups.put(name, alsoSecure(alsoSlow(named(name))));
        }
        return groups;
    }

    private static List<Case> alsoSlow(List<Case> cases) {
        return !Boolean.getBoolean("slowStarts")
                ? cases
                : cases.stream()
                        .flatMap(each -> Stream.of(
                                each,
                                new Case(
                                        each.name() + ", slow starts", Dynamics.withSlowStarts(each.document()), null)))
                        .toList();
    }

    private static List<Case> alsoSecure(List<Case> cases) {
        Integer price = Integer.getInteger("overloadCost");
        return price == null
                ? cases
                : cases.stream()
                        .flatMap(each -> Stream.of(
                                each,
                                new Case(
                                        each.name() + ", N-1",
                                        Requests.with(
                                                Requests.with(each.document(), "security", "N_1"),
                                                "overloadCostPerMwh",
                                                price),
                                        null)))
                        .toList();
    }

    private static List<Case> named(String name) throws IOException {
        Matcher size = Pattern.compile("(\\d+)x(\\d+)x(\\d+)").matcher(name);
        Optional<UtilityPlant> plant = Arrays.stream(UtilityPlant.values())
                .filter(each -> each.label().equals(name))
                .findFirst();
        if (name.equals("paper")) {
            return Arrays.stream(Example.values())
                    .filter(example -> example.name().startsWith("PAPER"))
                    .map(example -> new Case(
                            example.name().toLowerCase(Locale.ROOT).replace('_', '-'), example.request(), null))
                    .toList();
        } else if (name.equals("paper-network")) {
            return IntStream.of(0, 5, 10)
                    .mapToObj(rise -> new Case(
                            "paper-no-storage, supply up to " + rise + " K hotter",
                            Dynamics.withNetworkStore(Example.PAPER_NO_STORAGE.request(), rise),
                            null))
                    .toList();
        } else if (name.equals("paper-days")) {
            return IntStream.rangeClosed(1, 3)
                    .mapToObj(day ->
                            new Case("paper-day-" + day, Regions.otherDay(Example.PAPER_BASE.request(), day), null))
                    .toList();
        } else if (plant.isPresent()) {
            return daysOf(plant.get());
        } else if (size.matches()) {
            return List.of(new Case(
                    name,
                    Regions.generate(
                            1,
                            Integer.parseInt(size.group(1)),
                            Integer.parseInt(size.group(2)),
                            Integer.parseInt(size.group(3))),
                    null));
        } else if (!Files.isDirectory(Path.of(name))) {
            return List.of(read(Path.of(name)));
        }
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(name))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                cases.add(read(file));
            }
        }
        return cases;
    }

    private static List<Case> daysOf(UtilityPlant plant) {
        int apart = Integer.getInteger("daysApart", 30);
        return IntStream.iterate(Integer.getInteger("firstDay", 15), day -> day < DAYS, day -> day + apart)
                .mapToObj(day -> new Case(
                        plant.label() + "-" + day,
                        Requests.with(
                                plant.request(day, Integer.getInteger("days", 2)),
                                "timeLimitSeconds",
                                Integer.getInteger("daySeconds", 10)),
                        null))
                .toList();
    }

    private static Case read(Path file) throws IOException {
        String name = file.getFileName().toString().replaceFirst("\\.(json|m)$", "");
        Path model = Stream.of(".mps", ".mps.xz")
                .map(ending -> file.resolveSibling(name + ending))
                .filter(Files::exists)
                .findFirst()
                .orElse(null);
        return new Case(
                name, file.toString().endsWith(".m") ? dayOn(file) : unwrapped(Json.MAPPER.readTree(file)), model);
    }

    static JsonNode unwrapped(JsonNode document) {
        return document.has("scenarios")
                ? document
                : document.has("plan")
                        ? document.get("plan")
                        : document.has("request") ? document.get("request") : document;
    }

    /** A MATPOWER case over a day, in which every load swings between 70 % and all of its own. */
    private static JsonNode dayOn(Path grid) throws IOException {
        ObjectNode request = Json.MAPPER.valueToTree(
                MatpowerImport.read(Files.readAllBytes(grid)).request());
        request.get("profile")
                .properties()
                .forEach(field ->
                        field.setValue(overDay(field.getValue(), field.getKey().endsWith("LoadMw"))));
        return Requests.with(request, "timeLimitSeconds", 120);
    }

    private static JsonNode overDay(JsonNode series, boolean swings) {
        series.properties().forEach(byId -> byId.setValue(overDay(byId.getValue(), swings)));
        return series.isArray() && series.size() == 1
                ? Json.MAPPER.valueToTree(IntStream.range(0, HOURS)
                        .mapToDouble(t -> series.get(0).asDouble()
                                * (swings ? 0.85 - 0.15 * Math.cos(2 * Math.PI * (t - 3) / HOURS) : 1))
                        .toArray())
                : series;
    }
}
