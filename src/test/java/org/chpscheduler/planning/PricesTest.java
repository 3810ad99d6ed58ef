package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.RandomGrids;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.ObjectNode;

/** A price is what one more MWh costs with who is on held, and nothing finer. */
class PricesTest {
    private static final double MORE_MW = 0.01;

    /** Each shape has a bend or a border at 20 MW, and its slope above that is the price. */
    static Stream<Arguments> bends() {
        String low = "{'powerMw': 10, 'costPerHour': 100}";
        String bend = "{'powerMw': 20, 'costPerHour': 500}";
        String cheaper = "{'powerMw': 30, 'costPerHour': 750}";
        String dearer = "{'powerMw': 30, 'costPerHour': 1200}";
        Map<String, Integer> slopes = Map.of(
                "'curve': [%s, %s, %s]".formatted(low, bend, cheaper), 25,
                "'curve': [%s, %s, %s]".formatted(low, bend, dearer), 70,
                "'regions': [[%s, %s], [%s, %s]]".formatted(low, bend, bend, cheaper), 25,
                "'regions': [[%s, %s], [%s, %s]]".formatted(bend, cheaper, low, bend), 25);
        return slopes.entrySet().stream()
                .flatMap(shape -> Stream.of(1e-3, 1.0, 1e3)
                        .flatMap(size -> Stream.of("HIGHS", "SCIP")
                                .map(solver -> Arguments.of(shape.getKey(), shape.getValue(), size, solver))));
    }

    @ParameterizedTest
    @MethodSource("bends")
    void aUnitAtABorderMovesIntoTheNextPieceWhateverThePlantsSize(String shape, int slope, double size, String solver) {
        ObjectNode request = Requests.json("{'system': {'units': [{'id': 'a', " + shape
                + "}]}, 'profile': {'electricLoadMw': [20]}, 'options': {'unservedPowerCostPerMwh': 900}}");
        Requests.scale(request, ".*Mw|costPerHour", size);
        Schedule schedule =
                Requests.plan(Requests.with(request, "solver", solver)).schedule();
        assertThat(schedule.buses().get(0).pricePerMwh().get(0)).isCloseTo(slope, within(0.01));
    }

    /** With the commitment held, a little more load may still cross a kink or move another choice, but seldom. */
    @Test
    void aPriceIsWhatALittleMoreLoadCosts() {
        List<Double> errors = new ArrayList<>();
        double tested = Optima.forSeeds(20, seed -> {
            ObjectNode request = seed % 3 == 0 ? RandomGrids.generate(seed) : RandomPlant.generate(1_000 + seed, 2, 2);
            Schedule schedule = Requests.plan(request).schedule();
            if (schedule == null) {
                return false;
            }
            schedule.units()
                    .forEach(unit -> request.withObject("/profile/commitment")
                            .set(unit.id(), Json.MAPPER.valueToTree(unit.on())));
            int t = seed % 2;
            Schedule.BusSchedule bus =
                    schedule.buses().get(seed % schedule.buses().size());
            request.withObject("/profile/busLoadMw")
                    .putIfAbsent(bus.id(), request.arrayNode().add(0).add(0));
            errors.addAll(error(
                    request,
                    schedule,
                    "/profile/busLoadMw/" + bus.id() + "/" + t,
                    bus.pricePerMwh().get(t)));
            schedule.zones().stream()
                    .limit(1)
                    .forEach(zone -> errors.addAll(error(
                            request,
                            schedule,
                            "/profile/heatLoadMw/z0/" + t,
                            zone.pricePerMwh().get(t))));
            return true;
        });
        assertThat(tested).isGreaterThan(0.3);
        assertThat(errors).filteredOn(error -> Math.abs(error) > 0.1).hasSizeLessThanOrEqualTo(errors.size() / 20);
    }

    /** Nothing where no more load can be served. */
    private static List<Double> error(ObjectNode request, Schedule schedule, String load, double price) {
        ObjectNode raised = request.deepCopy();
        Requests.set(raised, load, request.at(load).asDouble() + MORE_MW);
        return Stream.ofNullable(Requests.plan(raised).schedule())
                .map(dearer ->
                        (dearer.totalCost() - schedule.totalCost()) / (MORE_MW * schedule.stepMinutes() / 60) - price)
                .toList();
    }
}
