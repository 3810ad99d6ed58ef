package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.state.History;
import org.chpscheduler.support.RandomDynamics;
import org.chpscheduler.support.RandomOperations;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plans again from a moment of a random schedule, at a step that rounds badly. */
class ContinuingTest {
    private static final int PERIODS = 6;
    private static final int STEP = 20;

    /** Few are cyclic, since the rest of such a day may cost less. */
    private static ObjectNode day(int seed) {
        ObjectNode request = LongStream.iterate(seed, draw -> draw + 1_000_000)
                .mapToObj(draw -> RandomOperations.generate(draw, 2, PERIODS))
                .filter(drawn -> drawn.has("initialState") || seed % 4 == 0)
                .findFirst()
                .orElseThrow();
        request.withObject("/profile").put("stepMinutes", STEP);
        request.withObject("/options").put("unservedPowerCostPerMwh", 400).put("unservedHeatCostPerMwh", 300);
        RandomPlant.extend(seed, request);
        if (!request.get("profile").has("start")) {
            request.withObject("/profile").put("start", "2026-01-14T23:20:00+01:00");
        }
        // A day or a horizon takes its first period's bounds, so they are only the same later if they are constant.
        Stream.of("constraintMin", "constraintMax")
                .forEach(field -> Chain.changeSeries(
                        request.get("profile").path(field), values -> Collections.nCopies(PERIODS, values.get(0))));
        return request;
    }

    @Test
    void theRestOfAScheduleIsStillValidAndStillTheCheapest() {
        List<ObjectNode> continued = new ArrayList<>();
        double exact = Optima.forSeeds(24, seed -> {
            ObjectNode request = day(seed);
            int moment = 1 + seed % (PERIODS - 1);
            if (request.get("profile").has("reserveMw")) { // spinning reserve is not carried over
                Requests.set(request, "/profile/reserveMw/" + (moment - 1), 0);
            }
            Schedule first = Requests.plan(request).schedule();
            return first != null && continued.add(request) && continueFrom(moment, request, first);
        });
        assertThat(exact).isGreaterThan(0.3);
        assertThat(Optima.neverDrawn(continued)).isEmpty();
    }

    @Test
    void soItIsInTheMiddleOfAStartAndWithHeatUnderWay() {
        Set<String> met = new HashSet<>();
        Optima.forSeeds(12, seed -> {
            ObjectNode request = RandomDynamics.generate(seed, PERIODS);
            request.withObject("/profile").remove("reserveMw");
            Schedule first = Requests.plan(request).schedule();
            if (first == null) {
                return false;
            }
            List<Integer> inStarts = IntStream.range(1, PERIODS)
                    .filter(t -> first.units().stream()
                            .anyMatch(unit -> unit.starting().get(t - 1)))
                    .boxed()
                    .toList();
            int moment = inStarts.isEmpty() ? 1 + seed % (PERIODS - 1) : inStarts.get(seed % inStarts.size());
            if (continueFrom(moment, request, first)) {
                met.add(inStarts.isEmpty() ? "on its shape" : "in a start");
                first.pipes().forEach(pipe -> met.add(pipe.flowMw().get(moment - 1) > 0 ? "heat under way" : "empty"));
            }
            return true;
        });
        assertThat(met).contains("in a start", "heat under way");
    }

    /** True where the rest must cost the same, and does. */
    private static boolean continueFrom(int moment, ObjectNode request, Schedule first) {
        JsonNode served = Json.MAPPER.valueToTree(first);
        History history = new History(Requests.problem(request), first);
        ObjectNode next = Chain.piece(request, moment, PERIODS);
        ObjectNode rest = Chain.part(served, moment, PERIODS);
        boolean soldBefore = requireWhatIsSold(request, next, rest, moment);
        ObjectNode byState = next.deepCopy()
                .set(
                        "initialState",
                        Json.MAPPER.readTree(Json.write(
                                history.stateAfter(Duration.ofMinutes((long) first.stepMinutes() * moment)))));

        assertThat(Json.write(Chain.after(history, next))).isEqualTo(Json.write(Requests.problem(byState)));
        AuditReport left = Requests.audit(byState, rest);
        if (!request.has("initialState")
                && left.violations().stream().anyMatch(found -> found.rule().equals("pipe-delay"))) {
            return false; // a cyclic day did not have to keep its pipes full at its end
        }
        assertThat(left.violations()).isEmpty();
        if (request.has("initialState")) {
            AuditReport gone = Requests.audit(Chain.piece(request, 0, moment), Chain.part(served, 0, moment));
            for (Costs.Heading heading : Costs.Heading.values()) {
                if (heading != Costs.Heading.RESERVES
                        && (heading != Costs.Heading.PENALTIES
                                || !request.get("system").has("constraints"))) {
                    assertThat(gone.costs().under(heading) + left.costs().under(heading))
                            .as("%s", heading)
                            .isCloseTo(first.costs().under(heading), within(0.02));
                }
            }
        }
        Outcome again = Requests.plan(byState);
        assertThat(again.ending()).as("%s %s", again.error(), again.diagnosis()).isEqualTo(Outcome.Ending.SCHEDULED);
        double saved = left.totalCost() - again.schedule().totalCost();
        boolean equal = !soldBefore && !loosens(request);
        assertThat(saved)
                .as("saved")
                .isBetween(
                        -Optima.tolerance(first.totalCost()),
                        equal ? Optima.tolerance(first.totalCost()) : Double.MAX_VALUE);
        return equal;
    }

    /** The cases in which the rest of a day has more freedom than it had as a part of the whole. */
    private static boolean loosens(ObjectNode request) {
        boolean cyclic = !request.has("initialState");
        boolean startsIn24Hours = request.at("/system/units")
                .valueStream()
                .anyMatch(unit -> unit.has("maxStartsPerDay")
                        && !request.at("/initialState/units/" + unit.get("id").asString())
                                .has("startsToday")
                        && !request.at("/profile/start").asString().contains("T00"));
        return cyclic || startsIn24Hours;
    }

    /** As a planner must: what is sold in a block that has begun is now required. True where that lets it be missed. */
    private static boolean requireWhatIsSold(ObjectNode request, ObjectNode next, ObjectNode rest, int moment) {
        boolean mayMiss = false;
        for (int r = 0; r < rest.get("reserves").size(); r++) {
            JsonNode product = request.at("/system/reserves/" + r);
            ArrayNode sold = (ArrayNode) rest.at("/reserves/" + r + "/soldMw");
            ArrayNode required = next.withArray(
                    "/profile/reserveRequiredMw/" + product.get("id").asString());
            while (required.size() < sold.size()) {
                required.addNull();
            }
            int block = Math.max(1, product.path("blockHours").asInt(0) * 60 / STEP);
            int sinceMidnight = Chain.start(request)
                                    .withOffsetSameInstant(ZoneOffset.ofHours(1))
                                    .toLocalTime()
                                    .toSecondOfDay()
                            / 60
                            / STEP
                    + moment;
            for (int t = 0; t < sold.size() && (sinceMidnight + t) % block != 0; t++) {
                mayMiss |= sold.get(t).asDouble() > 0 && product.has("shortfallCostPerMw");
                required.set(t, required.get(t).asDouble(0) + sold.get(t).asDouble());
                sold.set(t, 0);
            }
        }
        return mayMiss;
    }

    /** Without ramps the earlier schedule, repeated, keeps them. Every other seed begins in the middle of a period. */
    @Test
    void atAFinerStepTheRestIsStillPossible() {
        double tested = Optima.forSeeds(12, seed -> {
            ObjectNode request = day(seed);
            request.at("/system/units")
                    .forEach(unit -> ((ObjectNode) unit).remove(List.of("rampUpMwPerHour", "rampDownMwPerHour")));
            // At another step, a phase or a delay that ends within a period has other means.
            for (JsonNode timed : request.get("system").findParents("hours")) {
                ((ObjectNode) timed)
                        .put("hours", Math.ceil(timed.get("hours").asDouble() * 60 / STEP - 1e-9) * STEP / 60);
            }
            for (String field : List.of("hours", "hoursInState")) {
                request.path("initialState")
                        .findParents(field)
                        .forEach(timed -> ((ObjectNode) timed)
                                .put(field, Math.ceil(timed.get(field).asDouble() * 60 / STEP - 1e-9) * STEP / 60));
            }
            Schedule first =
                    Requests.plan(Requests.with(request, "relativeGap", 0.01)).schedule();
            if (first == null) {
                return false;
            }
            ObjectNode finer = Requests.with(request, "relativeGap", 1);
            Chain.changeSeries(
                    finer.get("profile"),
                    values -> values.stream()
                            .flatMap(value -> Stream.of(value, value))
                            .toList());
            finer.withObject("/profile").put("stepMinutes", STEP / 2);
            History history = new History(Requests.problem(request), first);

            Outcome again = Chain.plan(Chain.after(history, Chain.piece(finer, 3 + seed % 7, 2 * PERIODS)));

            assertThat(again.ending())
                    .as("%s %s", again.error(), again.diagnosis())
                    .isEqualTo(Outcome.Ending.SCHEDULED);
            return true;
        });
        assertThat(tested).isGreaterThan(0.25);
    }
}
