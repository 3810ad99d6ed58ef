package org.chpscheduler.support;

import java.util.List;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plan requests: a random plant with a market, and scenarios that differ in prices, loads and outages. */
public final class RandomScenarios extends Draws {
    private final ObjectNode plan = Requests.json("{}");

    private RandomScenarios(long seed, ObjectNode request) {
        super(seed, request);
    }

    public static ObjectNode generate(long seed, int scenarios, int periods) {
        return new RandomScenarios(seed, RandomPlant.generate(seed, 2, periods)).build(scenarios);
    }

    private ObjectNode build(int scenarios) {
        plan.set("request", request);
        request.withObject("/options").put("mode", "JOINT");
        if (!oneIn(4)) {
            request.withObject("/options").put("unservedPowerCostPerMwh", 500).put("unservedHeatCostPerMwh", 300);
        }
        if (all("markets").isEmpty()) {
            ObjectNode market = atBus(add("markets", "spot"))
                    .put("importLimitMw", between(5, 40))
                    .put("exportLimitMw", between(5, 40));
            sometimes(market, "deviationCostPerMwh", 1, 80);
            request.withObject("/profile/powerPricePerMwh").set("spot", series(-40, 160));
        }
        for (int s = 0; s < scenarios; s++) {
            addScenario(plan.withArray("/scenarios").addObject().put("id", "s" + s));
        }
        if (!oneIn(3)) {
            plan.putObject("bids")
                    .put("market", "spot")
                    .put("periods", oneIn(3) ? 1 + random.nextInt(periods) : periods);
        }
        if (oneIn(2)) {
            ArrayNode common = plan.putArray("commonUnits");
            all("units").stream().filter(unit -> oneIn(2)).forEach(unit -> common.add(id(unit)));
        }
        if (oneIn(3)) {
            plan.putObject("risk").put("weight", oneOf(List.of(0.3, 0.7, 1.0))).put("tail", between(0.05, 1));
        }
        return plan;
    }

    private void addScenario(ObjectNode scenario) {
        sometimes(scenario, "weight", 0.1, 5);
        ArrayNode prices = scenario.withArray("/profile/powerPricePerMwh/spot");
        for (int t = 0; t < periods; t++) {
            prices.add(oneIn(3) ? 50 : between(-40, 260)); // so that some are equal
        }
        if (oneIn(2)) {
            scenario.withObject("/profile")
                    .set("electricLoadMw", request.at("/profile/electricLoadMw").deepCopy());
            Requests.scale(scenario, "electricLoadMw", between(0.7, 1.2));
        }
        if (oneIn(3)) {
            all("reserves")
                    .forEach(product ->
                            scenario.withObject("/profile/reservePricePerMw").set(id(product), series(-5, 60)));
        }
        if (oneIn(6)) {
            ArrayNode orders = scenario.withArray("/profile/commitment/" + id(oneOf(all("units"))));
            for (int t = 0; t < periods; t++) {
                orders.add(t == periods - 1 ? Boolean.FALSE : null);
            }
        }
    }
}
