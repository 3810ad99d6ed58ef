package org.chpscheduler.api.charges;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chpscheduler.support.Largest.longId;

import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.check.ModelSize;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Unsolved;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes one request through the routes that store, plan or serve a plant. Its results are made up, not solved. */
final class PlantTour {
    private final Caller caller;
    private final Unsolved unsolved;
    private final ObjectNode request;
    private final Problem problem;
    private final Random random = new Random(1);
    private final ObjectNode stored = Json.MAPPER.createObjectNode();

    PlantTour(Caller caller, Unsolved unsolved, ObjectNode request) {
        this.caller = caller;
        this.unsolved = unsolved;
        this.request = request;
        problem = Requests.problem(request);
    }

    /** A plan gets fewer scenarios where the model has no room for so many. */
    void all(int layers, int scenarios, int variants) {
        String system = "/systems/" + caller.store("/systems", request.get("system"));
        caller.call("PUT " + system, request.get("system"));
        caller.call("GET " + system);
        String profile = "/profiles/" + caller.store("/profiles", request.get("profile"));
        caller.call("PUT " + profile, request.get("profile"));
        caller.call("PATCH " + profile, request.get("profile"));
        caller.call("GET " + profile);
        caller.call("GET " + profile + "/coverage");
        stored.put("systemId", idIn(system)).put("profileId", idIn(profile));
        stored.set("initialState", request.get("initialState"));

        caller.call("POST /requests/preview", layered(layers));
        caller.call("POST /audits", "{\"request\": " + stored + ", \"schedule\": {}}");
        String job = caller.store("/schedules", request, "Idempotency-Key", system);
        String result = schedule(job, "{}");
        follow(system, result);
        plan((int) Math.min(
                scenarios, Limits.MODEL_COEFFICIENTS / ModelSize.coefficients(problem.system(), problem.profile())));
        study(variants, result);
        Stream.of("jobs", "studies", "systems", "profiles")
                .forEach(list -> caller.call("GET /" + list + "?limit=1000"));
        caller.call("POST /jobs/" + job + "/cancel");
        caller.call("GET /jobs/" + job);
        Stream.of("/jobs/" + job, system, profile).forEach(route -> caller.call("DELETE " + route));
    }

    private static String idIn(String route) {
        return route.substring(route.lastIndexOf('/') + 1);
    }

    private ObjectNode layered(int layers) {
        ObjectNode layered = stored.deepCopy();
        JsonNode id = layered.remove("profileId");
        layered.putArray("layers").addAll(Collections.nCopies(layers, id));
        layered.putObject("window")
                .put("start", problem.profile().start())
                .put("hours", problem.profile().periods() * problem.profile().dt());
        return layered;
    }

    /** Ends the job with what the audit makes of this part of a schedule, and reads that in every way. */
    String schedule(String job, String part) {
        Schedule posted =
                DocumentReader.read(new ByteArrayInputStream(part.getBytes(UTF_8)), Schedule.class, new Faults());
        String result =
                Json.write(Audit.ofPosted(problem, posted, 0).completed()).replaceAll("(\\.\\d{6})\\d+", "$1");
        unsolved.end(job, Unsolved.literal(result));

        String route = "/schedules/" + job + "/";
        assertThat(caller.call("GET /schedules/" + job).response().body().equals(result))
                .as("served as stored")
                .isTrue();
        Stream.of("request", "state", "workbook").forEach(whole -> caller.call("GET " + route + whole));
        Stream.of("commitments", "line-flows", "storage", "markets", "prices", "reserves", "summary?by=PERIOD")
                .forEach(table -> caller.inJsonAndCsv(route + table));
        caller.callUnlessTooLarge("GET " + route + "model", null);
        String meters = caller.store("/profiles", meters());
        caller.inJsonAndCsv(route + "actuals?by=PERIOD&profileId=" + meters);
        caller.call("DELETE /profiles/" + meters);
        return result;
    }

    private ObjectNode meters() {
        ObjectNode meters = Json.MAPPER
                .createObjectNode()
                .put("start", problem.profile().start())
                .put("stepMinutes", problem.profile().minutesPerPeriod());
        problem.system()
                .units()
                .forEach(unit -> fill(meters.withObject("/meteredPowerMw").putArray(unit.id()), 3));
        problem.storages()
                .forEach(storage -> fill(meters.withObject("/meteredLevelMwh").putArray(storage.id()), 10));
        return meters;
    }

    private ArrayNode fill(ArrayNode series, int most) {
        random.ints(problem.profile().periods(), 0, 100 * most).forEach(hundredths -> series.add(hundredths / 100.0));
        return series;
    }

    private void follow(String system, String result) {
        String job = caller.store("/schedules", stored);
        unsolved.end(job, Unsolved.literal(result));
        caller.call("PUT /schedules/" + job + "/in-force");
        caller.call(
                "GET " + system + "/in-force?at=" + problem.profile().start().replace("+", "%2B"));
        ObjectNode next = stored.deepCopy().put("fromInForce", true);
        next.remove("initialState");
        caller.call("POST /requests/preview", next);
        caller.call("DELETE /schedules/" + job + "/in-force");
        caller.call("DELETE /jobs/" + job);
    }

    private void plan(int scenarios) {
        ObjectNode plan = Json.MAPPER.createObjectNode().set("request", stored);
        plan.putObject("bids").set("market", request.at("/system/markets/0/id"));
        IntStream.range(0, scenarios)
                .forEach(s -> plan.withArray("/scenarios")
                        .addObject()
                        .put("id", longId(s))
                        .putObject("profile")
                        .set("reserveMw", request.at("/profile/reserveMw")));
        if (caller.callUnlessTooLarge("POST /plans/preview", plan).isEmpty()) {
            return;
        }
        String job = caller.store("/plans", plan);
        String route = "/plans/" + job;
        unsolved.end(job, Unsolved.literal(curves(scenarios)));
        caller.call("GET " + route);
        caller.call("GET " + route + "/request");
        caller.call("GET " + route + "/bids");
        caller.call("GET " + route + "/bids?layout=MATRIX", null, "Accept", "text/csv");
        String prices = "{\"powerPricePerMwh\": " + fill(Json.MAPPER.createArrayNode(), 200) + "}";
        caller.call("POST " + route + "/clear", prices);
        unsolved.replace(job, Unsolved.literal(blocks(scenarios)));
        caller.inJsonAndCsv(route + "/bids?part=BLOCKS");
        caller.call("POST " + route + "/clear", prices);
        caller.call("DELETE /jobs/" + job);
    }

    /** Each scenario has a price of its own in each period, and every third a position of its own. */
    private String curves(int scenarios) {
        return IntStream.range(0, problem.profile().periods())
                .mapToObj(t -> IntStream.range(0, scenarios)
                        .mapToObj(s -> "{\"pricePerMwh\": " + (s + random.nextInt(2) / 2.0) + ", \"netExportMw\": "
                                + s / 3 + "}")
                        .collect(Collectors.joining(",", "{\"period\": " + t + ", \"points\": [", "]}")))
                .collect(Collectors.joining(",", "{\"currency\": \"EUR\", \"bids\": [", "]}"));
    }

    private String blocks(int count) {
        ObjectNode plan = Json.MAPPER.createObjectNode().put("currency", "EUR");
        plan.putArray("bids");
        ObjectNode group = plan.putObject("blocks").put("costIfRejected", 0);
        fill(group.putArray("baseMw"), 5);
        IntStream.range(0, count)
                .forEach(b -> fill(
                        group.withArray("/orders")
                                .addObject()
                                .put("name", longId(b))
                                .put("pricePerMwh", b)
                                .putArray("volumeMw"),
                        5));
        return plan.toString();
    }

    private void study(int variants, String result) {
        ObjectNode study = Json.MAPPER.createObjectNode().put("name", longId(0)).set("request", stored);
        IntStream.range(0, variants)
                .forEach(v -> study.withArray("/variants")
                        .addObject()
                        .put("name", longId(v))
                        .withArray("/system/units")
                        .addObject()
                        .put("id", request.at("/system/units/0/id").asString())
                        .put("rampUpMwPerHour", v));
        caller.callUnlessTooLarge("POST /studies", study).map(Api.Reply::json).ifPresent(accepted -> {
            String route = "/studies/" + accepted.get("id").asString();
            unsolved.end(accepted.at("/variants/0/jobId").asString(), Unsolved.literal(result));
            caller.call("GET " + route);
            caller.call("POST " + route + "/cancel");
            caller.call("DELETE " + route);
        });
    }
}
