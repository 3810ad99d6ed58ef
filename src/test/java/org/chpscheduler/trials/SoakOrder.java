package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.RandomRequests;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One POST of the soak, with the right cost of each schedule that it leads to. Those come from the other solver, in this
 * process. A study's variants and a plan's scenarios differ in the price of gas, and the scenarios share nothing, so each
 * costs what it would as a request of its own.
 */
record SoakOrder(Type type, ObjectNode body, List<Double> costs) {
    private static final int PERIODS = 4;
    private static final int ROLLING_HOURS = 200;

    enum Type {
        SCHEDULE("/schedules", 1),
        PLAN("/plans", 2),
        STUDY("/studies", 4);

        final String route;
        final int schedules;

        Type(String route, int schedules) {
            this.route = route;
            this.schedules = schedules;
        }
    }

    /** Twenty jobs: a rolling horizon, which comes first, 13 schedules, 2 plans, and a study of 4 variants. */
    static List<SoakOrder> twentyJobs(int batch) {
        List<Type> types = new ArrayList<>(Collections.nCopies(13, Type.SCHEDULE));
        types.add(0, Type.PLAN);
        types.add(5, Type.STUDY);
        types.add(10, Type.PLAN);
        List<SoakOrder> orders = new ArrayList<>();
        orders.add(ifFeasible(Type.SCHEDULE, Requests.rolling(batch, ROLLING_HOURS))
                .orElseThrow());
        for (Type type : types) {
            orders.add(LongStream.iterate(1_000_000L * batch + 1_000L * orders.size(), seed -> seed + 1)
                    .mapToObj(seed -> ifFeasible(type, RandomRequests.generate(seed, 4, PERIODS)))
                    .filter(Optional::isPresent)
                    .findFirst()
                    .orElseThrow()
                    .orElseThrow());
        }
        return orders;
    }

    private static Optional<SoakOrder> ifFeasible(Type type, ObjectNode request) {
        ObjectNode body = type == Type.SCHEDULE ? request : Requests.json("{}").set("request", request);
        List<Double> costs = new ArrayList<>();
        for (int i = 0; i < type.schedules; i++) {
            ObjectNode prices = Requests.json("{'fuelPricePerMwh': {}}");
            Requests.set(prices, "/fuelPricePerMwh/gas", Collections.nCopies(PERIODS, 20 + 15 * i));
            ObjectNode alone = Requests.with(request, "solver", "SCIP");
            if (type == Type.PLAN) {
                body.putArray("commonUnits");
                body.withArray("scenarios").addObject().put("id", "s" + i).set("profile", prices);
            } else if (type == Type.STUDY) {
                body.withArray("variants").addObject().put("name", "v" + i).set("profile", prices);
            }
            if (type != Type.SCHEDULE) {
                alone.withObject("profile").setAll(prices);
            }
            Schedule schedule = Requests.plan(alone).schedule();
            if (schedule == null) {
                return Optional.empty();
            }
            costs.add(schedule.totalCost());
        }
        return Optional.of(new SoakOrder(type, body, costs));
    }

    /** The ids of its jobs, from the answer to its POST. */
    List<String> jobs(JsonNode accepted) {
        return type == Type.STUDY
                ? accepted.findValuesAsString("jobId")
                : List.of(accepted.get("id").asString());
    }

    /** The costs that the service gives, in the order of {@link #costs}. */
    List<Double> served(JsonNode accepted, Api api) {
        String id = accepted.get("id").asString();
        List<JsonNode> schedules = type == Type.PLAN
                ? api.get("/plans/" + id).expect(200).json().findValues("schedule")
                : jobs(accepted).stream().map(api::schedule).toList();
        List<Double> served = totals(schedules);
        if (type == Type.STUDY) {
            assertThat(totals(api.get("/studies/" + id)
                            .json()
                            .get("variants")
                            .valueStream()
                            .toList()))
                    .isEqualTo(served);
        }
        return served;
    }

    private static List<Double> totals(List<JsonNode> results) {
        return results.stream()
                .map(result -> result.get("totalCost").asDouble())
                .toList();
    }
}
