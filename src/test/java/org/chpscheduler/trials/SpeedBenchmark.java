package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Regions;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The product against the textbook model on the same HiGHS: {@code mvn verify -Pspeed}. docs/performance.md has its settings. */
class SpeedBenchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 3);
    private static final int BASELINE_SECONDS = Integer.getInteger("baselineSeconds", 300);
    private static final int BASELINES_AT_ONCE = Integer.getInteger("baselinesAtOnce", 1);
    private static final Path REPORT = Path.of("target", "speed.md");

    @Test
    void compare() throws Exception {
        Files.writeString(REPORT, "");
        report(
                "| Case | Solved by | Seconds | Cost | Bound | Gap | Seconds to 1 % | Peak MB |\n|---|---|--:|--:|--:|--:|--:|--:|");
        List<Double> speedUps = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(BASELINES_AT_ONCE);
        Map<String, JsonNode> cases = cases();
        Map<String, List<Future<SolveRun.Result>>> baselines = new HashMap<>();
        cases.forEach((name, request) -> baselines.put(
                name,
                IntStream.range(0, BASELINE_SECONDS > 0 ? SEEDS : 0)
                        .mapToObj(seed -> pool.submit(() -> SolveRun.inNewProcess(
                                Requests.with(request, "timeLimitSeconds", BASELINE_SECONDS), true, seed)))
                        .toList()));
        pool.shutdown();
        assertThat(pool.awaitTermination(1, TimeUnit.DAYS)).isTrue();
        for (Map.Entry<String, JsonNode> each : cases.entrySet()) {
            List<SolveRun.Result> baseline = new ArrayList<>();
            for (Future<SolveRun.Result> run : baselines.get(each.getKey())) {
                baseline.add(run.get());
            }
            List<SolveRun.Result> product = IntStream.range(0, SEEDS)
                    .mapToObj(seed -> SolveRun.inNewProcess(each.getValue(), false, seed))
                    .toList();
            double best = Stream.concat(baseline.stream(), product.stream())
                    .mapToDouble(run -> orInfinite(run.cost()))
                    .min()
                    .orElseThrow();
            report(row(each.getKey(), "product", product, best));
            if (!baseline.isEmpty()) {
                report(row("", "baseline", baseline, best));
            }
            if (!baseline.isEmpty()
                    && Stream.concat(baseline.stream(), product.stream()).allMatch(SolveRun.Result::proven)) {
                speedUps.add(median(baseline, SolveRun.Result::seconds) / median(product, SolveRun.Result::seconds));
            }
            if (!each.getValue().at("/options/mode").asString("").equals("HEAT_LED")) {
                assertThat(product)
                        .as("no bound lies above a known cost")
                        .allMatch(run -> run.bound() == null || run.bound() <= best + 2e-6 * Math.abs(best));
            }
        }
        if (!speedUps.isEmpty()) {
            report(String.format(
                    Locale.ROOT,
                    "%nOn the %d cases that both prove, the product is %.1f times as fast (geometric mean), and at least %.1f times.",
                    speedUps.size(),
                    Math.exp(speedUps.stream().mapToDouble(Math::log).average().orElseThrow()),
                    Collections.min(speedUps)));
        }
    }

    private static Map<String, JsonNode> cases() throws IOException {
        Map<String, JsonNode> cases = new LinkedHashMap<>();
        for (String name :
                System.getProperty("cases", "paper,paper-days,8x30x24").split(",", -1)) {
            Matcher size = Pattern.compile("(\\d+)x(\\d+)x(\\d+)").matcher(name);
            if (name.equals("paper")) {
                Arrays.stream(Example.values())
                        .filter(example -> example.name().startsWith("PAPER"))
                        .forEach(example -> cases.put(
                                example.name().toLowerCase(Locale.ROOT).replace('_', '-'), example.request()));
            } else if (name.equals("paper-days")) {
                IntStream.rangeClosed(1, 3)
                        .forEach(day ->
                                cases.put("paper-day-" + day, Regions.otherDay(Example.PAPER_BASE.request(), day)));
            } else if (size.matches()) {
                cases.put(
                        name,
                        Regions.generate(
                                1,
                                Integer.parseInt(size.group(1)),
                                Integer.parseInt(size.group(2)),
                                Integer.parseInt(size.group(3))));
            } else {
                try (Stream<Path> files = Files.list(Path.of(name))) {
                    for (Path file : files.filter(path -> path.toString().endsWith(".json"))
                            .sorted()
                            .toList()) {
                        JsonNode document = Json.MAPPER.readTree(file);
                        cases.put(
                                file.getFileName().toString().replaceFirst("\\.json$", ""),
                                document.has("request") ? document.get("request") : document);
                    }
                }
            }
        }
        return cases;
    }

    private static String row(String name, String who, List<SolveRun.Result> runs, double best) {
        return String.format(
                        Locale.ROOT,
                        "| %s | %s | %s | %,.0f | %,.0f | %s | %s | %d |",
                        name,
                        who,
                        spread(runs, SolveRun.Result::seconds, "%.1f"),
                        median(runs, run -> orInfinite(run.cost())),
                        median(runs, run -> orInfinite(run.bound())),
                        spread(runs, run -> 100 * run.gap(), "%.2f") + " %",
                        String.format(Locale.ROOT, "%.1f", median(runs, run -> run.secondsToWithinOnePercentOf(best))),
                        runs.stream().mapToLong(SolveRun.Result::peakMb).max().orElseThrow())
                .replace("Infinity", "none");
    }

    private static String spread(List<SolveRun.Result> runs, ToDoubleFunction<SolveRun.Result> figure, String form) {
        DoubleSummaryStatistics all = runs.stream().mapToDouble(figure).summaryStatistics();
        List<String> shown = Stream.of(median(runs, figure), all.getMin(), all.getMax())
                .map(value -> String.format(Locale.ROOT, form, value))
                .toList();
        return shown.get(0)
                + (shown.get(1).equals(shown.get(2)) ? "" : " (" + shown.get(1) + " to " + shown.get(2) + ")");
    }

    private static double median(List<SolveRun.Result> runs, ToDoubleFunction<SolveRun.Result> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }

    private static double orInfinite(Double value) {
        return value == null ? Double.POSITIVE_INFINITY : value;
    }

    @SuppressWarnings("SystemOut") // its output is its purpose
    private static void report(String line) throws IOException {
        System.out.println(line);
        Files.writeString(REPORT, line + "\n", StandardOpenOption.APPEND);
    }
}
