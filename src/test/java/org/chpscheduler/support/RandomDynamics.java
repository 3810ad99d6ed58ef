package org.chpscheduler.support;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Adds slow starts, delays, wear, room beyond the reserve held and a price on surpluses to a random plant. */
public final class RandomDynamics extends Draws {
    private final double dt;
    private final boolean cyclic;

    /** One unit, or one pipe, in this many is slow. */
    private final int rarity;

    private RandomDynamics(long seed, ObjectNode request, int rarity) {
        super(seed, request);
        this.rarity = rarity;
        dt = request.at("/profile/stepMinutes").asDouble(60) / 60;
        cyclic = !request.has("initialState");
    }

    static ObjectNode extend(long seed, ObjectNode request) {
        return new RandomDynamics(seed, request, 3).extend();
    }

    /** A day in which every unit and pipe is slow, and swinging prices make it pay to start and stop. */
    public static ObjectNode generate(long seed, int periods) {
        ObjectNode request = RandomOperations.generate(seed, 2, periods);
        request.withObject("/options")
                .put("unservedPowerCostPerMwh", 400)
                .put("unservedHeatCostPerMwh", 300)
                .put("mode", "JOINT");
        request.withObject("/profile").put("start", "2026-01-15T00:00:00+01:00");
        RandomDynamics draws = new RandomDynamics(seed, request, 1);
        for (JsonNode bus :
                request.at("/system").has("buses") ? draws.all("buses") : List.of(Requests.json("{'id': 'system'}"))) {
            ObjectNode market = draws.add("markets", "at-" + id(bus))
                    .put("bus", id(bus))
                    .put("importLimitMw", 100)
                    .put("exportLimitMw", 100);
            ArrayNode prices = request.withObject("/profile/powerPricePerMwh").putArray(id(market));
            IntStream.range(0, periods)
                    .forEach(t -> prices.add(draws.oneIn(3) ? draws.between(-200, 0) : draws.between(50, 250)));
        }
        return draws.extend();
    }

    private ObjectNode extend() {
        List<String> quick = request.at("/system/reserves").findParents("mayStartAndStop").stream()
                .filter(provider -> provider.get("mayStartAndStop").asBoolean())
                .map(provider -> provider.get("unit").asString())
                .toList();
        all("units").stream()
                .filter(unit -> !quick.contains(id(unit)) && oneIn(rarity))
                .forEach(this::slowDown);
        if (!all("zones").isEmpty() && oneIn(rarity)) {
            String zone = id(oneOf(all("zones")));
            add("pipes", "network")
                    .put("from", zone)
                    .put("to", zone)
                    .put("limitMw", between(2, 15))
                    .put("efficiency", between(0.9, 1));
        }
        if (rarity == 1 && all("zones").size() > 1) {
            add("pipes", "main").put("from", "z1").put("to", "z0").put("efficiency", between(0.8, 0.95));
            sometimesSeries("pipeLimitMw", all("pipes").get(all("pipes").size() - 1), 0, 20);
        }
        all("pipes").stream()
                .filter(pipe -> id(pipe).equals("network") || oneIn(Math.min(2, rarity)))
                .forEach(this::delay);
        all("storages").forEach(storage -> sometimes(storage, "costPerMwhDischarged", 0, 30));
        all("markets").forEach(market -> sometimes(market, "surplusCostPerMwh", 0, 60));
        for (ObjectNode product : all("reserves")) {
            product.get("providers")
                    .forEach(provider -> Stream.of("upRoomPerMw", "downRoomPerMw")
                            .forEach(room -> sometimes((ObjectNode) provider, room, 0.2, 1.5)));
        }
        return request;
    }

    private void slowDown(ObjectNode unit) {
        if (!oneIn(4)) {
            addPhases(unit, unit.putArray("startTrajectory"));
        }
        if (!unit.at("/costs").has("startTiers") && oneIn(2)) {
            unit.withArray("/costs/startTiers")
                    .addObject()
                    .put("afterHoursOff", someTime(2))
                    .put("cost", 0);
            unit.withArray("/costs/startTiers")
                    .addObject()
                    .put("afterHoursOff", 2 * dt + someTime(3))
                    .put("cost", between(0, 100));
        }
        unit.at("/costs/startTiers").forEach(tier -> {
            if (!oneIn(3)) {
                addPhases(unit, ((ObjectNode) tier).putArray("trajectory"));
            }
        });
        if (request.at("/initialState/units/" + id(unit)) instanceof ObjectNode state && !oneIn(3)) {
            state.put("hoursInState", someTime(3));
            sometimes(state, "hoursOffBeforeStart", 0, 5 * dt);
        }
    }

    private void addPhases(ObjectNode unit, ArrayNode phases) {
        for (int p = 1 + random.nextInt(2); p > 0; p--) {
            ObjectNode phase = phases.addObject().put("hours", someTime(1.5));
            if (unit.has("fuel")) {
                phase.put("fuelMw", between(0, 20));
            }
            if (unit.has("bus") || !request.at("/system").has("buses")) {
                phase.put("powerMw", between(-2, 8));
            }
            if (unit.has("zones")) {
                sometimes(phase, "heatMw", 0, 6);
            }
            sometimes(phase, "costPerHour", -20, 60);
        }
    }

    private void delay(ObjectNode pipe) {
        for (int d = 1 + random.nextInt(2); d > 0; d--) {
            sometimes(
                    pipe.withArray("/delays").addObject().put("hours", someTime(oneIn(6) ? 2 * periods : 3)),
                    "share",
                    0.5,
                    3);
        }
        if (!cyclic && !oneIn(5)) {
            ObjectNode state =
                    request.withObject("/initialState/pipes/" + id(pipe)).put("keepFull", random.nextLong() % 6 != 0);
            for (int s = random.nextInt(3); s > 0; s--) {
                state.withArray("/sent").addObject().put("hours", someTime(2)).put("flowMw", between(0, 6));
            }
            state.withArray("/sent").addObject().put("flowMw", between(0, 6));
        }
    }

    /** Hours above 0, often a whole number of periods. */
    private double someTime(double mostPeriods) {
        double steps = between(0.1, mostPeriods);
        return dt * (oneIn(2) ? steps : Math.max(1, Math.floor(steps)));
    }
}
