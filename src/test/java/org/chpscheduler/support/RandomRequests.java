package org.chpscheduler.support;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Small random systems that mix all the features of the paper's model. The same seed gives the same request. */
public final class RandomRequests {
    private final Random random;
    private final ObjectNode request = Json.MAPPER.createObjectNode();
    private final int periods;
    private final int buses;
    private final List<String> zones;

    private RandomRequests(long seed, int periods) {
        this.random = new Random(new Random(seed).nextLong());
        this.periods = periods;
        this.buses = random.nextInt(3) == 0 ? 0 : 2 + random.nextInt(3);
        this.zones = random.nextBoolean() ? List.of("z0") : List.of("z0", "z1");
    }

    public static ObjectNode generate(long seed, int units, int periods) {
        return new RandomRequests(seed, periods).build(units);
    }

    private ObjectNode build(int units) {
        request.withArray("/system/fuels")
                .addObject()
                .put("id", "gas")
                .put("pricePerMwh", between(20, 50))
                .put("co2TonnesPerMwh", 0.2);
        request.withArray("/system/fuels").addObject().put("id", "waste").put("pricePerMwh", between(-10, 20));
        request.withObject("/profile")
                .put("stepMinutes", List.of(15, 60, 60, 120, 240).get(random.nextInt(5)));
        request.withObject("/profile").set("electricLoadMw", series(15, 75));
        request.withObject("/options").put("relativeGap", 0).put("lineLimits", random.nextInt(6) > 0);
        boolean cyclic = random.nextInt(5) < 2;
        if (!cyclic) {
            request.withObject("/initialState");
        }
        addGrid();
        zones.forEach(zone -> addZone(zone, cyclic));
        for (int u = 0; u < units; u++) {
            addUnit(u, cyclic);
        }
        return request;
    }

    /** A chain with a line back to its start: a ring, or for two buses a parallel pair. */
    private void addGrid() {
        for (int b = 0; b < buses; b++) {
            request.withArray("/system/buses").addObject().put("id", "b" + b).put("loadShare", 1 + random.nextInt(5));
            ObjectNode line = request.withArray("/system/lines")
                    .addObject()
                    .put("id", "l" + b)
                    .put("from", "b" + b)
                    .put("to", "b" + (b + 1) % buses);
            line.put("reactancePu", b == 2 && random.nextInt(4) == 0 ? -0.02 : between(0.05, 0.3));
            sometimes(line, "limitMw", 15, 50);
        }
    }

    private void addZone(String id, boolean cyclic) {
        ObjectNode zone = request.withArray("/system/zones").addObject().put("id", id);
        sometimes(zone, "efficiency", 0.85, 1);
        sometimes(zone, "dumpLimitMw", 10, 60);
        request.withObject("/profile/heatLoadMw").set(id, series(0, 30));
        if (random.nextBoolean()) {
            ObjectNode tank = request.withArray("/system/storages")
                    .addObject()
                    .put("id", "tank-" + id)
                    .put("zone", id)
                    .put("capacityMwh", between(20, 60));
            sometimes(tank, "minLevelMwh", 0, 5);
            sometimes(tank, "lossPerHour", 0, 0.1);
            sometimes(tank, "maxChargeMw", 5, 30);
            sometimes(tank, "maxDischargeMw", 5, 30);
            if (!cyclic) {
                sometimes(
                        request.withObject("/initialState/storages/tank-" + id).put("levelMwh", between(5, 20)),
                        "finalLevelMwh",
                        0,
                        20);
            }
        }
    }

    /** Unit 0 is a CHP unit and unit 1 a generator that can follow the load; the rest are of any kind. */
    private void addUnit(int u, boolean cyclic) {
        ObjectNode unit = request.withArray("/system/units")
                .addObject()
                .put("id", "u" + u)
                .put("fuel", random.nextInt(4) == 0 ? "waste" : "gas");
        int kind = u == 0 ? random.nextInt(2) : u == 1 ? 2 : random.nextInt(4);
        boolean power = kind != 3;
        boolean heat = kind != 2;
        if (power && buses > 0) {
            unit.put("bus", "b" + random.nextInt(buses));
        }
        if (heat) {
            unit.set(
                    "zones",
                    Json.MAPPER.valueToTree(u == 0 ? zones : List.of(zones.get(random.nextInt(zones.size())))));
        }
        if (kind == 0) {
            addSurface(unit.putObject("surface"));
        } else {
            addCurve(unit.putArray("curve"), u == 1, power, heat);
        }
        ObjectNode costs = unit.putObject("costs");
        Stream.of("start", "omPerStart", "omPerHour").forEach(cost -> sometimes(costs, cost, 0, 200));
        sometimes(costs, "omPerMwhFuel", 0, 3);
        if (u != 1) {
            Stream.of("rampUpMwPerHour", "rampDownMwPerHour", "startupLimitMw", "shutdownLimitMw")
                    .forEach(limit -> sometimes(unit, limit, 8, 50));
        }
        sometimes(unit, "minUpHours", 0, 4);
        sometimes(unit, "minDownHours", 0, 4);
        if (random.nextInt(4) == 0) {
            unit.put("maxStartsPerDay", random.nextInt(3));
        }
        if (!cyclic && random.nextInt(5) > 0) {
            boolean on = random.nextInt(4) > 0;
            ObjectNode state = request.withObject("/initialState/units/u" + u).put("on", on);
            sometimes(state, "hoursInState", 0, 3);
            if (on) {
                sometimes(state, "outputMw", 0, 60);
            }
        }
    }

    /** Each segment has an efficiency of its own, so most curves are not convex. */
    private void addCurve(ArrayNode curve, boolean wide, boolean power, boolean heat) {
        double[] at = {0, 0, 0};
        int points = wide ? 3 : List.of(1, 2, 3, 4, 9).get(random.nextInt(5));
        for (int p = 0; p < points; p++) {
            double more = p > 0 ? 170.0 / (points - 1) : wide ? between(0, 15) : between(20, 50);
            at[0] += more;
            at[1] += power ? more * between(0.25, 0.5) : 0;
            at[2] += heat ? more * between(0.3, 0.5) : 0;
            curve.addObject().put("fuelMw", at[0]).put("powerMw", at[1]).put("heatMw", at[2]);
        }
    }

    private void addSurface(ObjectNode surface) {
        int rows = 2 + random.nextInt(2);
        int columns = 2 + random.nextInt(2);
        IntStream.range(0, columns).forEach(k -> surface.withArray("/control").add(40 * k));
        for (int j = 0; j < rows; j++) {
            double fuel = 30 + 130.0 * j / (rows - 1);
            surface.withArray("/fuelMw").add(fuel);
            ArrayNode power = surface.withArray("/powerMw").addArray();
            ArrayNode heat = surface.withArray("/heatMw").addArray();
            for (int k = 0; k < columns; k++) {
                double opening = (double) k / (columns - 1);
                power.add(fuel * (between(0.35, 0.5) - 0.15 * opening));
                heat.add(fuel * opening * between(0.4, 0.6));
            }
        }
    }

    private void sometimes(ObjectNode node, String field, double least, double most) {
        if (random.nextInt(5) < 2) {
            node.put(field, between(least, most));
        }
    }

    private JsonNode series(double least, double most) {
        return series(random, periods, least, most);
    }

    static JsonNode series(Random random, int periods, double least, double most) {
        return Json.MAPPER.valueToTree(DoubleStream.generate(() -> between(random, least, most))
                .limit(periods)
                .toArray());
    }

    private double between(double least, double most) {
        return between(random, least, most);
    }

    static double between(Random random, double least, double most) {
        return Math.round(100 * (least + (most - least) * random.nextDouble())) / 100.0;
    }
}
