package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes a request as a user would who reads one finding of its diagnosis. */
final class Relief {
    /** A finding's amount is rounded. */
    private static final double MARGIN = 1e-4;

    private Relief() {}

    static void apply(Finding finding, ObjectNode request) {
        int periods = request.at("/profile/electricLoadMw").size();
        String id = finding.element();
        int t = finding.period();
        double amount = finding.amount() + MARGIN;
        switch (finding.rule()) {
            case "heat-balance", "power-balance" -> {
                String name = "relief-" + request.at("/system/renewables").size() + "-"
                        + request.at("/system/markets").size();
                double[] then = new double[periods];
                boolean heat = finding.rule().equals("heat-balance");
                then[t] = heat
                        ? amount
                                / element(request, "zones", id)
                                        .path("efficiency")
                                        .asDouble(1)
                        : amount;
                request.withArray("/system/renewables")
                        .addObject()
                        .put("id", name)
                        .put(heat ? "zone" : "bus", id);
                request.withObject("/profile/availableMw").set(name, Json.MAPPER.valueToTree(then));
                if (finding.detail().contains("too much")) { // more load, which the renewable may give back
                    ArrayNode load = request.withArray("/profile/busLoadMw/" + id);
                    while (load.size() < periods) {
                        load.add(0);
                    }
                    load.set(t, load.get(t).asDouble() + amount);
                    Requests.set(request, "/profile/availableMw/" + name + "/" + t, 2 * MARGIN);
                }
            }
            case "line-limit" -> raise(element(request, "lines", id), "limitMw", amount);
            case "dump-limit" -> raise(element(request, "zones", id), "dumpLimitMw", amount);
            case "reserve" ->
                Requests.set(
                        request,
                        "/profile/reserveMw/" + t,
                        Math.max(0, request.at("/profile/reserveMw/" + t).asDouble() - amount));
            case "storage-level" -> {
                ObjectNode state = request.withObject("/initialState/storages/" + id);
                state.put(
                        "finalLevelMwh",
                        Math.max(
                                0,
                                state.path("finalLevelMwh")
                                                .asDouble(state.get("levelMwh").asDouble())
                                        - amount));
            }
            case "commitment" -> {
                ArrayNode orders = request.withArray("/profile/commitment/" + id);
                while (orders.size() < periods) {
                    orders.addNull();
                }
                orders.set(t, finding.detail().contains("cannot be off"));
            }
            default ->
                assertThat(finding.detail())
                        .as("what the commitment clashes with")
                        .contains("clashes");
        }
    }

    private static ObjectNode element(ObjectNode request, String list, String id) {
        return (ObjectNode) request.at("/system/" + list)
                .valueStream()
                .filter(each -> each.get("id").asString().equals(id))
                .findAny()
                .orElseThrow();
    }

    private static void raise(ObjectNode element, String field, double amount) {
        element.put(field, element.get(field).asDouble() + amount);
    }
}
