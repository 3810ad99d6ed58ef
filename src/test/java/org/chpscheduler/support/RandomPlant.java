package org.chpscheduler.support;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Adds data by period, twin units, constraints, positions, reserve products, N-1 and {@link RandomDynamics} to a random day. */
public final class RandomPlant extends Draws {
    /** Before midnight, at it, and before the clocks go forward. */
    private static final List<String> STARTS = List.of(
            "2026-01-14T23:00:00+01:00",
            "2026-01-14T20:00:00+01:00",
            "2026-01-15T00:00:00+01:00",
            "2026-03-28T23:00:00Z");

    private final boolean cyclic;

    private RandomPlant(long seed, ObjectNode request) {
        super(seed, request);
        cyclic = !request.has("initialState");
    }

    public static ObjectNode generate(long seed, int units, int periods) {
        return extend(seed, RandomOperations.generate(seed, units, periods));
    }

    public static ObjectNode extend(long seed, ObjectNode request) {
        return RandomDynamics.extend(seed, new RandomPlant(seed, request).extend());
    }

    /** With a unit from a data sheet, whose kind goes round with the seed, and one that varies by its efficiency. */
    public static ObjectNode withSheet(int seed, int periods) {
        RandomPlant plant = new RandomPlant(seed, RandomOperations.generate(seed, 2, periods));
        ObjectNode varying = plant.oneOf(plant.all("units"));
        plant.followWeather(varying);
        varying.withObject("/varying").put("interpolation", "EFFICIENCY");
        plant.addSheet(seed % 5);
        return plant.request;
    }

    private void addSheet(int kind) {
        ObjectNode unit = atBus(add("units", "rated")).put("mustRun", oneIn(2));
        unit.putArray("zones").add("z0");
        ObjectNode figures = unit.withObject("/sheet/"
                        + List.of("engine", "boiler", "turbine", "heatPump", "electricBoiler")
                                .get(kind))
                .put("heatMw", between(12, 20))
                .put("minLoadPercent", between(20, 60));
        if (kind < 3) {
            unit.put("fuel", "gas");
        }
        switch (kind) {
            case 0 ->
                sometimes(
                        figures.put("powerMw", between(14, 20)).put("electricalEfficiencyPercent", between(38, 44)),
                        "minLoadEfficiencyPercent",
                        32,
                        38);
            case 1 -> sometimes(figures.put("efficiencyPercent", between(95, 105)), "minLoadEfficiencyPercent", 80, 95);
            case 2 -> sometimes(figures.put("fuelMw", 32).put("powerMw", between(8, 11)), "condensingPowerMw", 12, 16);
            case 3 ->
                Stream.of(-10, 0, 10)
                        .forEach(at -> sometimes(
                                figures.withArray("/cops")
                                        .addObject()
                                        .put("at", at)
                                        .put("cop", between(2, 5)),
                                "heatMw",
                                8,
                                20));
            default -> sometimes(figures, "efficiencyPercent", 90, 100);
        }
    }

    private ObjectNode extend() {
        ObjectNode profile = request.withObject("/profile");
        ObjectNode options = request.withObject("/options");
        if (!oneIn(5)) {
            profile.put("start", oneOf(STARTS)).put("timeZone", "Europe/Berlin");
        }
        if (!profile.has("co2PricePerTonne") && oneIn(2)) {
            profile.set("co2PricePerTonneByPeriod", series(0, 90));
        }
        if (oneIn(2)) {
            options.put("unservedPowerCostPerMwh", 500).put("unservedHeatCostPerMwh", 300);
        }
        if (oneIn(3)) {
            options.put("security", "N_1");
        }
        sometimes(options, "overloadCostPerMwh", 5, 200);
        if (oneIn(3)) {
            addConsumer();
        }
        all("units").forEach(this::varyUnit);
        if (oneIn(2)) {
            addTwin(oneOf(all("units")));
        }
        if (!cyclic) {
            all("units").forEach(this::varyState);
        }
        all("storages").forEach(this::varyStorage);
        all("markets").forEach(this::varyMarket);
        all("pipes").forEach(this::varyPipe);
        for (ObjectNode line : all("lines")) {
            sometimesSeries("lineLimitMw", line, 15, 60);
            sometimes(line, "emergencyLimitMw", 30, 80);
        }
        for (int c = random.nextInt(3); c > 0; c--) {
            addConstraint(add("constraints", "c" + c));
        }
        for (int r = random.nextInt(3); r > 0; r--) {
            addProduct(add("reserves", "r" + r));
        }
        all("buses").forEach(bus -> sometimesSeries("busLoadMw", bus, -4, 4));
        all("lines").forEach(line -> line.put("contingency", !oneIn(6)));
        all("storages").forEach(storage -> sometimes(storage, "maxDischargeMw", 5, 20));
        return request;
    }

    private void addConsumer() {
        ObjectNode unit = atBus(add("units", "electrolyser"));
        unit.withArray("/curve").addObject().put("powerMw", -between(1, 4)).put("costPerHour", -between(50, 400));
        unit.withArray("/curve").addObject().put("powerMw", -12).put("costPerHour", -between(600, 1800));
        Stream.of("rampUpMwPerHour", "rampDownMwPerHour", "startupLimitMw", "shutdownLimitMw")
                .forEach(limit -> sometimes(unit, limit, 3, 10));
    }

    private void varyUnit(ObjectNode unit) {
        ObjectNode costs = unit.withObject("/costs");
        sometimes(costs, "stop", 0, 150);
        sometimes(costs, "perMwhPower", -30, 20);
        sometimes(costs, "perMwhHeat", -20, 10);
        if (unit.has("fuel")) {
            sometimes(unit, "startFuelMwh", 0, 5);
        }
        sometimesSeries("costPerMwhPower", unit, -40, 40);
        sometimesSeries("costPerMwhHeat", unit, -20, 20);
        sometimesSeries("minOutputMw", unit, 0, 20);
        if (oneIn(4)) {
            JsonNode floors = request.at("/profile/minOutputMw/" + id(unit));
            series("maxOutputMw", unit, t -> floors.path(t).asDouble(0) + (oneIn(6) ? 0 : between(0, 60)));
        }
        if (oneIn(3)) {
            followWeather(unit);
        }
    }

    private void followWeather(ObjectNode unit) {
        request.withObject("/profile/conditions").set("outdoorC", series(-14, 14));
        ObjectNode shape = unit.deepCopy().retain("curve", "surface", "regions");
        unit.remove(List.of("curve", "surface", "regions"));
        ArrayNode shapes = unit.putObject("varying").put("with", "outdoorC").putArray("shapes");
        for (int at : oneIn(2) ? List.of(-10, 10) : List.of(-10, 2, 10)) {
            ObjectNode scaled = shape.deepCopy();
            Stream.of("fuelMw", "powerMw", "heatMw").forEach(field -> Requests.scale(scaled, field, between(0.7, 1.3)));
            shapes.add(scaled.put("at", at));
        }
    }

    /** Equal, or equal but for one thing, and in a state of its own. */
    private void addTwin(ObjectNode unit) {
        ObjectNode twin = unit.deepCopy().put("id", "twin");
        request.withArray("/system/units").add(twin);
        for (JsonNode series : request.get("profile")) {
            if (series.has(id(unit)) && !oneIn(6)) {
                ((ObjectNode) series).set("twin", series.get(id(unit)).deepCopy());
            }
        }
        if (request.at("/profile/minOutputMw").has("twin")
                != request.at("/profile/minOutputMw").has(id(unit))) {
            request.withObject("/profile/minOutputMw").remove("twin");
        }
        switch (random.nextInt(6)) {
            case 0 ->
                twin.withObject("/costs")
                        .put("omPerHour", unit.at("/costs/omPerHour").asDouble(0) + 1);
            case 1 -> twin.put("minUpHours", between(0, 3));
            case 2 -> twin.withObject("/costs").put("stop", between(0, 50));
            default -> {}
        }
        if (!cyclic && !oneIn(3)) {
            ObjectNode state = request.withObject("/initialState/units/twin").put("on", oneIn(2));
            sometimes(state, "hoursInState", 0, 3);
            sometimes(state, "outputMw", 0, 40);
        }
    }

    private void varyState(ObjectNode unit) {
        if (oneIn(2)) {
            ObjectNode state = request.withObject("/initialState/units/" + id(unit));
            state.put("on", state.path("on").asBoolean(oneIn(3)))
                    .put("startsToday", random.nextInt(3))
                    .put("mayStop", oneIn(3));
        }
    }

    private void varyStorage(ObjectNode storage) {
        sometimes(storage, "finalLevelMwh", 0, 10);
        if (storage.has("capacityMwh")) {
            sometimes(storage, "finalValuePerMwh", -10, 120);
        }
        sometimesSeries("minLevelMwh", storage, 0, 8);
        sometimesSeries("maxLevelMwh", storage, 10, 30);
        if (!cyclic && oneIn(3)) {
            storage.put("minLevelMwh", between(3, 9));
            request.withObject("/initialState/storages/" + id(storage)).put("levelMwh", oneIn(3) ? 70 : between(0, 3));
        }
    }

    private void varyMarket(ObjectNode market) {
        sometimesSeries("importFeePerMwh", market, 0, 20);
        sometimesSeries("exportFeePerMwh", market, 0, 20);
        sometimes(market, "deviationCostPerMwh", 1, 80);
        if (oneIn(2)) {
            series(
                    "positionMw",
                    market,
                    t -> between(
                                    -market.get("importLimitMw").asDouble(),
                                    market.get("exportLimitMw").asDouble())
                            / 2);
        }
        Stream.of("importLimitMw", "exportLimitMw")
                .forEach(limit -> sometimesSeries(limit, market, market.has("deviationCostPerMwh") ? 0 : 20, 40));
    }

    private void varyPipe(ObjectNode pipe) {
        sometimesSeries("pipeLimitMw", pipe, 0, 25);
        if (oneIn(2)) {
            add("pipes", "back")
                    .put("from", "z1")
                    .put("to", "z0")
                    .put("limitMw", between(5, 30))
                    .put("efficiency", between(0.6, 1));
        }
    }

    private void addConstraint(ObjectNode constraint) {
        String per = oneOf(List.of("PERIOD", "DAY", "HORIZON"));
        String quantity = oneOf(List.of("FUEL", "POWER", "HEAT", "CO2", "ON", "STARTS"));
        double hours = per.equals("PERIOD")
                ? 1
                : periods * request.at("/profile/stepMinutes").asDouble() / 60;
        double usual = switch (quantity) {
            case "STARTS" -> 2;
            case "ON" -> 1.5 * hours;
            case "FUEL" -> 100 * hours;
            default -> 25 * hours;
        };
        constraint.put("per", per);
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            ObjectNode term = constraint
                    .withArray("/terms")
                    .addObject()
                    .put("unit", id(oneOf(all("units"))))
                    .put("quantity", quantity);
            sometimes(term, "factor", -1, 2);
        }
        if (oneIn(3)) {
            constraint.put("min", between(0, 0.3 * usual));
        }
        if (!oneIn(4)) {
            constraint.put("max", between(0.3 * usual + 0.01, 1.5 * usual));
        }
        if (oneIn(2)) {
            constraint.put("costPerExcess", between(1, 100));
        }
        sometimesSeries("constraintMin", constraint, 0, 0.3 * usual);
        sometimesSeries("constraintMax", constraint, 0.3 * usual + 0.01, usual);
        if (!cyclic && !per.equals("PERIOD") && oneIn(2)) {
            request.withObject("/initialState/" + (per.equals("DAY") ? "usedToday" : "usedInHorizon"))
                    .put(id(constraint), between(0, usual));
        }
    }

    private void addProduct(ObjectNode product) {
        product.put("direction", oneOf(List.of("UP", "DOWN", "BOTH")));
        if (oneIn(2)) {
            product.put("blockHours", oneOf(List.of(1, 2, 4)));
        }
        sometimes(product, "lotMw", 1, 6);
        sometimes(product, "lastsHours", 0.25, 2);
        sometimes(product, "shortfallCostPerMw", 5, 100);
        ArrayNode providers = product.putArray("providers");
        for (ObjectNode unit : all("units")) {
            if (unit.toString().matches(".*\"powerMw\":\\[*-?(0\\.0*)?[1-9].*") && oneIn(2)) {
                sometimes(providers.addObject().put("unit", id(unit)).put("mayStartAndStop", oneIn(3)), "maxMw", 1, 15);
            }
        }
        all("storages").stream()
                .filter(storage -> !storage.has("zone"))
                .forEach(battery ->
                        providers.addObject().put("storage", id(battery)).put("maxMw", between(3, 20)));
        if (oneIn(2) && !providers.isEmpty()) {
            series("reserveRequiredMw", product, t -> between(0, 4));
        }
        if (!oneIn(4)) {
            series("reservePricePerMw", product, t -> between(-5, 60));
        }
    }
}
