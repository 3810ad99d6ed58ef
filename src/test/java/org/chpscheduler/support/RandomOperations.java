package org.chpscheduler.support;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Adds markets, power-to-heat, reserve, outages and the rest of a real day to a random system. */
public final class RandomOperations {
    private final Random random;
    private final ObjectNode request;
    private final int periods;
    private final boolean cyclic;

    private RandomOperations(long seed, ObjectNode request) {
        this.random = new Random(new Random(~seed).nextLong());
        this.request = request;
        this.periods = request.at("/profile/electricLoadMw").size();
        this.cyclic = !request.has("initialState");
    }

    public static ObjectNode generate(long seed, int units, int periods) {
        return new RandomOperations(seed, RandomRequests.generate(seed, units, periods)).extend();
    }

    private ObjectNode extend() {
        List<Runnable> features = List.of(
                this::addMarket,
                this::addRenewables,
                this::addBattery,
                this::addPipe,
                this::addHeatPump,
                this::addRegions,
                this::addContract,
                () -> request.withObject("/profile").set("reserveMw", series(0, 12)),
                () -> request.withObject("/profile/fuelPricePerMwh").set("gas", series(-15, 60)),
                () -> request.withObject("/profile").put("co2PricePerTonne", between(0, 90)),
                () -> request.withObject("/options").put("unservedPowerCostPerMwh", between(60, 400)),
                () -> request.withObject("/options").put("unservedHeatCostPerMwh", between(30, 300)),
                () -> request.at("/system/lines")
                        .forEach(line -> ((ObjectNode) line).put("phaseShiftDeg", between(-1, 1))),
                () -> request.at("/system/storages")
                        .forEach(storage -> ((ObjectNode) storage).put("dischargeEfficiency", between(0.8, 1))));
        features.stream().filter(feature -> random.nextBoolean()).forEach(Runnable::run);
        request.at("/system/units").forEach(unit -> addRules((ObjectNode) unit));
        return request;
    }

    private void addMarket() {
        atBus(add("markets", "spot"))
                .put("importLimitMw", between(0, 40))
                .put("exportLimitMw", between(0, 40))
                .put("importFeePerMwh", random.nextInt(3))
                .put("exportFeePerMwh", random.nextInt(2));
        request.withObject("/profile/powerPricePerMwh").set("spot", series(-40, 160));
    }

    private void addRenewables() {
        atBus(add("renewables", "wind"));
        add("renewables", "sun").put("zone", "z0");
        request.withObject("/profile/availableMw").set("wind", series(5, 30)).set("sun", series(0, 8));
        request.withObject("/profile/mustTakeMw").set("wind", series(0, 5));
    }

    private void addBattery() {
        ObjectNode battery = atBus(add("storages", "battery")).put("chargeEfficiency", between(0.8, 1));
        if (random.nextInt(4) > 0) {
            battery.put("capacityMwh", between(10, 30)).put("maxChargeMw", between(5, 20));
        }
        if (!cyclic) {
            request.withObject("/initialState/storages/battery").put("levelMwh", between(0, 10));
        }
    }

    private void addPipe() {
        if (request.at("/system/zones").size() > 1) {
            add("pipes", "pipe")
                    .put("from", "z0")
                    .put("to", "z1")
                    .put("limitMw", between(2, 20))
                    .put("efficiency", between(0.8, 1));
        }
    }

    private void addHeatPump() {
        ObjectNode unit = atBus(add("units", "pump")).put("rampUpMwPerHour", between(10, 60));
        unit.putArray("zones").add("z0");
        for (int p = 1; p <= 3; p++) {
            unit.withArray("/curve").addObject().put("powerMw", -3 * p).put("heatMw", 8 * p + between(-2, 2));
        }
    }

    private void addRegions() {
        ObjectNode unit =
                atBus(add("units", "extraction")).put("fuel", "gas").put("providesReserve", random.nextBoolean());
        unit.putArray("zones").add("z0");
        for (int r = random.nextInt(2); r < 2; r++) {
            ArrayNode region = unit.withArray("/regions").addArray();
            for (int p = 0; p < 5; p++) {
                double power = between(5, 40);
                double heat = between(15 * r, 15 * r + 15);
                region.addObject()
                        .put("fuelMw", 2.4 * power + 0.4 * heat + between(0, 8))
                        .put("powerMw", power)
                        .put("heatMw", heat)
                        .put("costPerHour", between(0, 100));
            }
        }
    }

    /** Priced directly, convex or not, and now and then able to take power as well. */
    private void addContract() {
        ObjectNode unit = atBus(add("units", "contract")).put("rampDownMwPerHour", between(5, 60));
        double power = between(-8, 8);
        double cost = between(-100, 300);
        for (int p = 0; p < 4; p++) {
            unit.withArray("/curve").addObject().put("powerMw", power).put("costPerHour", cost);
            power += 10;
            cost += between(400, 1200);
        }
    }

    private void addRules(ObjectNode unit) {
        if (random.nextInt(3) == 0) {
            ArrayNode tiers = unit.withArray("/costs/startTiers");
            tiers.addObject().put("afterHoursOff", random.nextInt(3) / 2.0).put("cost", between(0, 100));
            tiers.addObject().put("afterHoursOff", 2 + random.nextInt(5)).put("cost", between(100, 500));
        }
        if (random.nextInt(10) == 0) {
            unit.put("mustRun", true);
        }
        if (random.nextInt(6) == 0) {
            ArrayNode orders =
                    request.withArray("/profile/commitment/" + unit.get("id").asString());
            IntStream.range(0, periods)
                    .forEach(t -> orders.add(random.nextInt(3) > 0 ? null : Boolean.valueOf(random.nextBoolean())));
        }
    }

    private ObjectNode add(String list, String id) {
        return request.withArray("/system/" + list).addObject().put("id", id);
    }

    private ObjectNode atBus(ObjectNode element) {
        int buses = request.at("/system/buses").size();
        return buses == 0 ? element : element.put("bus", "b" + random.nextInt(buses));
    }

    private JsonNode series(double least, double most) {
        return RandomRequests.series(random, periods, least, most);
    }

    private double between(double least, double most) {
        return RandomRequests.between(random, least, most);
    }
}
