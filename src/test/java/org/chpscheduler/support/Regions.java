package org.chpscheduler.support;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded systems of any size, for the benchmarks. The same arguments give the same request. */
public final class Regions {
    private static final int UNITS_PER_ZONE = 8;

    private final Random random;
    private final ObjectNode request = Requests.json(
            "{'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 35}, {'id': 'chips', 'pricePerMwh': 24}]}}");
    private final int buses;
    private final int periods;
    private double powerMw;

    private Regions(long seed, int buses, int periods) {
        this.random = new Random(seed);
        this.buses = buses;
        this.periods = periods;
    }

    /** Each zone has a tank, two CHP units, two boilers and four generators; the grid is a ring with chords. */
    public static ObjectNode generate(long seed, int units, int buses, int periods) {
        return new Regions(seed, buses, periods).build(units);
    }

    /** The same system on another day: each load is scaled as a whole, and a little by the hour. */
    public static ObjectNode otherDay(ObjectNode request, long seed) {
        Random random = new Random(new Random(seed).nextLong());
        Stream.concat(
                        Stream.of(request.at("/profile/electricLoadMw")),
                        request.at("/profile/heatLoadMw").valueStream())
                .forEach(series -> {
                    double scale = random.nextDouble(0.7, 1.05);
                    IntStream.range(0, series.size())
                            .forEach(t -> ((ArrayNode) series)
                                    .set(t, series.get(t).asDouble() * scale * random.nextDouble(0.97, 1.03)));
                });
        return request;
    }

    private ObjectNode build(int units) {
        IntStream.range(0, units).forEach(this::addUnit);
        request.withObject("/profile").set("electricLoadMw", daily(0.55 * powerMw, 0.25));
        for (int b = 0; b < buses; b++) {
            request.withArray("/system/buses").addObject().put("id", "b" + b).put("loadShare", 1 + random.nextInt(5));
            if (buses > 1) {
                addLine(b, (b + 1) % buses);
            }
            if (buses > 3 && b % 2 == 0) {
                addLine(b, (b + 2 + random.nextInt(Math.min(buses - 3, 12))) % buses);
            }
        }
        return request;
    }

    private void addLine(int from, int to) {
        ArrayNode lines = request.withArray("/system/lines");
        String id = "l" + lines.size();
        lines.addObject()
                .put("id", id)
                .put("from", "b" + from)
                .put("to", "b" + to)
                .put("reactancePu", between(0.03, 0.2))
                .put("limitMw", between(120, 300) + powerMw / buses);
    }

    private void addUnit(int u) {
        String zone = "z" + u / UNITS_PER_ZONE;
        int kind = u % UNITS_PER_ZONE;
        if (kind == 0) {
            request.withArray("/system/zones").addObject().put("id", zone).put("efficiency", 0.92);
            request.withArray("/system/storages")
                    .addObject()
                    .put("id", "tank-" + zone)
                    .put("zone", zone)
                    .put("capacityMwh", between(100, 300))
                    .put("lossPerHour", 0.01);
            request.withObject("/profile/heatLoadMw").set(zone, daily(between(110, 150), 0.4));
        }
        boolean boiler = kind < 2;
        boolean chp = kind == 2 || kind == 3;
        double fuel = boiler ? between(150, 200) : between(150, 450);
        double electric = boiler ? 0 : chp ? between(0.28, 0.36) : between(0.36, 0.5);
        ObjectNode unit = request.withArray("/system/units")
                .addObject()
                .put("id", "u" + u)
                .put("fuel", chp ? "chips" : "gas")
                .put("minUpHours", 2 + random.nextInt(3))
                .put("minDownHours", 1 + random.nextInt(3));
        unit.putObject("costs").put("start", fuel * between(4, 10));
        for (double load : new double[] {boiler ? 0.1 : 0.4, 0.7, 1}) {
            unit.withArray("/curve")
                    .addObject()
                    .put("fuelMw", fuel * load)
                    .put("powerMw", fuel * load * electric * (0.8 + 0.2 * load))
                    .put("heatMw", fuel * load * (boiler ? 0.92 : chp ? 0.5 : 0));
        }
        if (boiler || chp) {
            unit.putArray("zones").add(zone);
        }
        if (!boiler) {
            powerMw += fuel * electric;
            unit.put("bus", "b" + random.nextInt(buses))
                    .put("rampUpMwPerHour", 0.4 * fuel * electric)
                    .put("rampDownMwPerHour", 0.4 * fuel * electric);
        }
    }

    private JsonNode daily(double mean, double swing) {
        return Json.MAPPER.valueToTree(IntStream.range(0, periods)
                .mapToDouble(t -> mean * (1 - swing * Math.cos(2 * Math.PI * (t - 2) / 24)) * between(0.97, 1.03))
                .toArray());
    }

    private double between(double least, double most) {
        return RandomRequests.between(random, least, most);
    }
}
