package org.chpscheduler.support;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.chpscheduler.formats.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded plants as most utilities have them: engines that are equal or nearly so, a boiler, a tank and a spot market. */
public final class RandomFleets {
    private RandomFleets() {}

    public static ObjectNode generate(long seed, int periods) {
        Random random = new Random(new Random(seed).nextLong());
        ObjectNode request = Requests.json("""
                {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 38}], 'zones': [{'id': 'net', 'dumpLimitMw': 0}],
                            'units': [{'id': 'boiler', 'fuel': 'gas', 'zones': ['net'], 'costs': {'start': 10},
                                       'curve': [{'fuelMw': 1.1, 'heatMw': 1}, {'fuelMw': 16, 'heatMw': 15}]}],
                            'storages': [{'id': 'tank', 'zone': 'net', 'lossPerHour': 0.01}],
                            'markets': [{'id': 'spot', 'importLimitMw': 10, 'exportLimitMw': 10}]},
                 'options': {'relativeGap': 0}}""");
        boolean cyclic = random.nextInt(4) == 0;
        double capacity = RandomRequests.between(random, 0.5, 8);
        Requests.set(request, "/system/storages/0/capacityMwh", capacity);
        if (!cyclic) {
            request.withObject("/initialState/storages/tank").put("levelMwh", Math.floor(5 * capacity) / 10);
        }
        request.withObject("/profile").put("stepMinutes", random.nextBoolean() ? 30 : 60);
        request.withObject("/profile/heatLoadMw").set("net", series(random, periods, 1.5, 7));
        request.withObject("/profile/powerPricePerMwh").set("spot", series(random, periods, -10, 150));
        ObjectNode engine = Requests.json("""
                {'fuel': 'gas', 'zones': ['net'], 'costs': {'start': 20, 'omPerHour': 15},
                 'curve': [{'fuelMw': 3.2, 'powerMw': 1.3, 'heatMw': 1.5}, {'fuelMw': 4, 'powerMw': 1.6, 'heatMw': 1.9},
                           {'fuelMw': 4.65, 'powerMw': 2, 'heatMw': 2.1}]}""")
                .put("minUpHours", random.nextInt(4))
                .put("minDownHours", random.nextInt(3))
                .put("maxStartsPerDay", 1 + random.nextInt(3));
        if (random.nextBoolean()) {
            Requests.set(engine, "/curve/1", null);
        }
        boolean equal = random.nextBoolean();
        for (int left = 2 + random.nextInt(2); left > 0; left--) {
            ObjectNode unit = engine.deepCopy().put("id", "engine-" + left);
            for (String fields : equal ? List.<String>of() : List.of("fuelMw", "powerMw|heatMw")) {
                Requests.scale(unit, fields, RandomRequests.between(random, 0.97, 1.03));
            }
            request.withArray("/system/units").add(unit);
            if (!cyclic) {
                request.withObject("/initialState/units/engine-" + left)
                        .put("on", random.nextBoolean())
                        .put("hoursInState", 1 + random.nextInt(3));
            }
        }
        return request;
    }

    private static JsonNode series(Random random, int periods, double least, double most) {
        return Json.MAPPER.valueToTree(DoubleStream.generate(() -> RandomRequests.between(random, least, most))
                .limit(periods)
                .toArray());
    }
}
