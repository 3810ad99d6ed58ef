package org.chpscheduler.trials;

import java.util.List;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Adds assumed start curves and travel times to the benchmark's plants, which come without any. */
final class Dynamics {
    /** Between supply and return at the peak load, K. */
    private static final double SPREAD = 50;

    /** From ignition to the least load: of a hot start, and then of each tier. */
    private static final double[] HOURS = {1, 2.5, 4};

    private Dynamics() {}

    /** Each zone's water flows as its peak load needs, and reaches the consumers in one to three hours. */
    static JsonNode withNetworkStore(ObjectNode request, double riseKelvin) {
        for (JsonNode zone : riseKelvin > 0 ? request.at("/system/zones") : List.<JsonNode>of()) {
            String id = zone.get("id").asString();
            double peak = request.at("/profile/heatLoadMw")
                    .get(id)
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .max()
                    .orElseThrow();
            request.withArray("/system/pipes")
                    .add(Requests.json(
                                    "{'efficiency': 0.98, 'delays': [{'hours': 1}, {'hours': 2, 'share': 2}, {'hours': 3}]}")
                            .put("id", id + "-network")
                            .put("from", id)
                            .put("to", id)
                            .put("limitMw", peak * riseKelvin / SPREAD));
        }
        return request;
    }

    /** Each unit with start tiers burns a quarter of its first point's fuel for half its start, and then makes half its power from 70 %. */
    static JsonNode withSlowStarts(JsonNode original) {
        JsonNode request = original.deepCopy();
        List<Unit> units = Requests.problem(request).system().units();
        for (int u = 0; u < units.size(); u++) {
            ObjectNode unit = (ObjectNode) request.at("/system/units/" + u);
            Point least = units.get(u).points().get(0);
            int tiers = units.get(u).costsOrNone().tiers().size();
            for (int k = 0; tiers > 0 && k <= Math.min(tiers, HOURS.length - 1); k++) {
                ArrayNode phases =
                        unit.withArray(k == 0 ? "/startTrajectory" : "/costs/startTiers/" + (k - 1) + "/trajectory");
                phases.addObject().put("hours", HOURS[k] / 2).put("fuelMw", 0.25 * least.fuel());
                phases.addObject()
                        .put("hours", HOURS[k] / 2)
                        .put("fuelMw", 0.7 * least.fuel())
                        .put("powerMw", least.power() / 2);
            }
        }
        return request;
    }
}
