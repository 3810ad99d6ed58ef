package org.chpscheduler.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.check.PlanCheck;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.resolve.RequestCheck;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.bids.Bidding;
import org.chpscheduler.planning.rolling.RollingHorizon;
import org.chpscheduler.planning.rolling.Sizes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DoubleNode;
import tools.jackson.databind.node.ObjectNode;

/** Requests for tests. JSON may be written with single quotes. */
public final class Requests {
    /** The optimum of {@link Example#SMALL_PLANT}: fuel for the engine 6,000, the generator 1,800, the boiler 1,000; one start. */
    public static final double SMALL_PLANT_COST = 8_900;

    private Requests() {}

    public static ObjectNode json(String text) {
        return (ObjectNode) Json.MAPPER.readTree(text.replace('\'', '"'));
    }

    public static Problem problem(JsonNode request) {
        return problem(request.toString(), new Faults());
    }

    public static Problem problem(String request, Faults faults) {
        return problem(request, StoredDocuments.NONE, faults);
    }

    public static AuditReport audit(JsonNode request, JsonNode schedule) {
        return audit(request, schedule, null);
    }

    public static AuditReport audit(JsonNode request, JsonNode schedule, Double toleranceMw) {
        Faults faults = new Faults();
        return AuditReport.of(
                problem(request),
                DocumentReader.read(
                        new ByteArrayInputStream(schedule.toString().getBytes(UTF_8)), Schedule.class, faults),
                toleranceMw,
                faults);
    }

    public static Problem problem(String request, StoredDocuments stored, Faults faults) {
        ScheduleRequest read =
                DocumentReader.read(new ByteArrayInputStream(request.getBytes(UTF_8)), ScheduleRequest.class, faults);
        return RequestCheck.check(read, stored, faults);
    }

    public static Outcome plan(JsonNode request) {
        return plan(request, Solvers.real());
    }

    public static Outcome plan(JsonNode request, Solvers solvers) {
        Problem problem = problem(request);
        return problem.options().rolling() == null
                ? new Planning("test", problem, solvers, false, System.nanoTime()).run()
                : new RollingHorizon("test", problem, solvers, false, Sizes.usual(), System.nanoTime()).run();
    }

    public static PlanProblem planProblem(JsonNode plan) {
        Faults faults = new Faults();
        PlanRequest read = DocumentReader.read(
                new ByteArrayInputStream(plan.toString().getBytes(UTF_8)), PlanRequest.class, faults);
        Problem base = RequestCheck.check(
                read.request(),
                PlanCheck.replaced(read, StoredDocuments.NONE, faults),
                StoredDocuments.NONE,
                faults.under("/request"));
        return PlanCheck.check(read, base, StoredDocuments.NONE, faults);
    }

    public static Outcome plan(PlanProblem plan) {
        return new Planning("test", plan, Solvers.real(), false, System.nanoTime()).run();
    }

    /** With the ends of its curves, or its blocks. */
    public static Outcome bid(PlanProblem plan) {
        return Bidding.of("test", plan, Solvers.real(), false, System.nanoTime())
                .run();
    }

    /** An engine whose power costs 60 a MWh, and 100 to start, bids for one hour in which the price is 20 or 100. */
    public static ObjectNode twoPrices() {
        return json("""
                {'request': {
                   'system': {'markets': [{'id': 'spot', 'importLimitMw': 10, 'exportLimitMw': 10}],
                     'units': [{'id': 'engine', 'costs': {'start': 100},
                                'curve': [{'powerMw': 5, 'costPerHour': 300}, {'powerMw': 10, 'costPerHour': 600}]}]},
                   'profile': {'electricLoadMw': [2], 'powerPricePerMwh': {'spot': [60]}}, 'options': {}, 'initialState': {}},
                 'scenarios': [{'id': 'cheap', 'profile': {'powerPricePerMwh': {'spot': [20]}}},
                               {'id': 'dear', 'weight': 3, 'profile': {'powerPricePerMwh': {'spot': [100]}}}],
                 'bids': {'market': 'spot'}}""");
    }

    public static ObjectNode with(JsonNode request, String option, Object value) {
        ObjectNode copy = (ObjectNode) request.deepCopy();
        copy.withObject("/options").set(option, Json.MAPPER.valueToTree(value));
        return copy;
    }

    /** Sets, or with null removes, the value at a JSON Pointer. */
    public static void set(JsonNode document, String pointer, Object value) {
        int cut = pointer.lastIndexOf('/');
        JsonNode parent = document.at(pointer.substring(0, cut));
        String last = pointer.substring(cut + 1);
        if (parent instanceof ArrayNode list && value == null) {
            list.remove(Integer.parseInt(last));
        } else if (parent instanceof ArrayNode list) {
            list.set(Integer.parseInt(last), Json.MAPPER.<JsonNode>valueToTree(value));
        } else if (value == null) {
            ((ObjectNode) parent).remove(last);
        } else {
            ((ObjectNode) parent).set(last, Json.MAPPER.valueToTree(value));
        }
    }

    /** Multiplies every number that lies under a field whose name matches. */
    public static void scale(JsonNode document, String fields, double factor) {
        if (document instanceof ObjectNode object) {
            object.properties().stream()
                    .filter(field -> field.getKey().matches(fields))
                    .forEach(field -> field.setValue(times(field.getValue(), factor)));
        }
        document.forEach(child -> scale(child, fields, factor));
    }

    private static JsonNode times(JsonNode node, double factor) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(times(field.getValue(), factor)));
        } else if (node instanceof ArrayNode list) {
            IntStream.range(0, list.size()).forEach(i -> list.set(i, times(list.get(i), factor)));
        }
        return node.isNumber() ? DoubleNode.valueOf(node.asDouble() * factor) : node;
    }

    /** One unit that serves this load for an hour at 10 a MWh. */
    public static ObjectNode tiny(double loadMw) {
        return json("""
                {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}],
                            'units': [{'id': 'a', 'fuel': 'gas', 'curve': [{}, {'fuelMw': 1000, 'powerMw': 1000}]}]},
                 'profile': {'electricLoadMw': [LOAD]}}""".replace("LOAD", Double.toString(loadMw)));
    }

    /** Subset sums: a schedule is found at once and its proof never, so the solve lasts until its time limit. */
    public static ObjectNode endless(double timeLimitSeconds) {
        ObjectNode request = tiny(0);
        Random random = new Random(1);
        ArrayNode units = request.withArray("/system/units");
        for (int i = 0; i < 30; i++) {
            double size = 10 + 30 * random.nextDouble();
            ObjectNode unit = units.addObject().put("id", "block-" + i).put("fuel", "gas");
            unit.putArray("curve").addObject().put("fuelMw", size / 10).put("powerMw", size);
            unit.putObject("costs").put("start", random.nextDouble() / 100);
        }
        set(request, "/profile/electricLoadMw", random.doubles(8, 200, 500).toArray());
        return with(with(request, "relativeGap", 0), "timeLimitSeconds", timeLimitSeconds);
    }

    /**
     * A rolling horizon of half as many windows as hours, with one cheapest schedule: a boiler fills a tank while gas is
     * cheap, and an engine with minimum times sells while power is dear.
     */
    public static ObjectNode rolling(long seed, int hours) {
        ObjectNode request = json("""
            {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}], 'zones': [{'id': 'z'}],
              'storages': [{'id': 'tank', 'zone': 'z', 'capacityMwh': 50}],
              'markets': [{'id': 'spot', 'importLimitMw': 0, 'exportLimitMw': 1}],
              'units': [{'id': 'boiler', 'fuel': 'gas', 'zones': ['z'], 'curve': [{}, {'fuelMw': 20, 'heatMw': 20}]},
                {'id': 'engine', 'minUpHours': 3, 'costs': {'start': 7}, 'curve': [{'powerMw': 1, 'costPerHour': 50}]}]},
             'profile': {'start': '2026-01-01T00:00:00+01:00'},
             'initialState': {'storages': {'tank': {'levelMwh': 10}}},
             'options': {'relativeGap': 0, 'rolling': {'keepHours': 2, 'lookAheadHours': 4}}}""");
        Random random = new Random(seed);
        request.withObject("/profile/heatLoadMw")
                .putPOJO("z", random.doubles(hours, 1, 10).toArray());
        request.withObject("/profile/fuelPricePerMwh")
                .putPOJO("gas", random.doubles(hours, 10, 50).toArray());
        request.withObject("/profile/powerPricePerMwh")
                .putPOJO("spot", random.doubles(hours, 0, 100).toArray());
        return request;
    }
}
