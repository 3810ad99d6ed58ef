package org.chpscheduler.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Schedules that the service did not make. */
class AuditReportTest {
    /** Two thirds of what "far" makes flow on the direct line. */
    private static final ObjectNode RING = Requests.json("""
        {'system': {'buses': [{'id': 'a'}, {'id': 'b', 'loadShare': 1}, {'id': 'c'}],
          'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 40},
                    {'id': 'ac', 'from': 'a', 'to': 'c', 'reactancePu': 0.1}, {'id': 'cb', 'from': 'c', 'to': 'b', 'reactancePu': 0.1}],
          'units': [{'id': 'far', 'bus': 'a', 'curve': [{}, {'powerMw': 100, 'costPerHour': 1000}]},
                    {'id': 'near', 'bus': 'b', 'regions': [[{}, {'powerMw': 100, 'costPerHour': 5000}, {'powerMw': 50, 'costPerHour': 2000}]]}]},
         'profile': {'electricLoadMw': [90], 'reserveMw': [50]}}""");

    private static AuditReport audit(JsonNode request, String schedule) {
        return Requests.audit(request, Requests.json(schedule));
    }

    @Test
    void outputsAloneAreEnoughToCheckAndPriceASchedule() {
        AuditReport report = audit(
                RING, "{'units': [{'id': 'near', 'powerMw': [30]}, {'id': 'far', 'powerMw': [60]}], 'totalCost': 1}");
        assertThat(report.violations()).isEmpty();
        assertThat(report.totalCost()).isCloseTo(600 + 1200, within(1e-3));
        assertThat(report.warnings()).singleElement().asString().contains("/totalCost");
    }

    @Test
    void statedFlowsDoNotHideAnOverload() {
        AuditReport report = audit(RING, """
        {'units': [{'id': 'far', 'powerMw': [90]}, {'id': 'near', 'on': [true], 'powerMw': [0]}],
         'lines': [{'id': 'ab', 'flowMw': [40]}, {'id': 'ac', 'flowMw': [50]}, {'id': 'cb', 'flowMw': [50]}]}""");
        assertThat(report.valid()).isFalse();
        assertThat(report.violations()).extracting(Finding::rule).containsExactly("line-flow", "line-limit");
        assertThat(report.violations().get(1).amount()).isEqualTo(20);
    }

    @Test
    void levelsFuelAndDumpedHeatAreWorkedOut() {
        AuditReport report = audit(Example.SMALL_PLANT.request(), """
        {'units': [{'id': 'generator', 'powerMw': [5, 20, 30, 20]}, {'id': 'boiler', 'heatMw': [40, 10, 10, 20]}],
         'storages': [{'id': 'tank', 'chargeMw': [20, 0, 0, 0], 'dischargeMw': [0, 0, 20, 0]}]}""");
        assertThat(report.totalCost()).isEqualTo(13_000);
        assertThat(report.violations())
                .extracting(Finding::detail)
                .containsExactly("zone 'town' is 10 MW short in period 2");
    }

    @Test
    void whatCannotBeAuditedIsRefusedWithItsField() {
        assertThatThrownBy(() ->
                        audit(RING, "{'units': [{'id': 'farr', 'powerMw': [1, 2]}, {'id': 'near', 'on': [true]}]}"))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refusal -> assertThat(refusal.faults())
                                .extracting(Fault::pointer)
                                .containsExactly("/units/0/id", "/units/0/powerMw", "/units/1/powerMw"));
    }

    /** A level's tolerance is in MW too, so it is read to 0.1 MW times the step. */
    @Test
    void figuresFromMetersPassWithAToleranceAndWrongOnesDoNot() {
        int metered = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            ObjectNode request = Requests.with(RandomPlant.generate(seed, 2, 3), "relativeGap", 1);
            Schedule schedule = Requests.plan(request).schedule();
            if (schedule != null && schedule.units().get(1).on().get(1)) {
                metered++;
                JsonNode read = Json.MAPPER.valueToTree(schedule);
                round(read, 0.1, schedule.stepMinutes() / 60.0);
                assertThat(Requests.audit(request, read).valid())
                        .as("seed %d", seed)
                        .isFalse();
                assertThat(Requests.audit(request, read, 0.3).violations())
                        .as("seed %d", seed)
                        .isEmpty();
                Requests.set(
                        read,
                        "/units/1/powerMw/1",
                        read.at("/units/1/powerMw/1").asDouble() + 2);
                assertThat(Requests.audit(request, read, 0.3).violations())
                        .extracting(Finding::rule)
                        .contains("power-balance");
            }
        }
        assertThat(metered).isGreaterThan(2);
    }

    private static void round(JsonNode node, double step, double dt) {
        if (node instanceof ArrayNode series && series.path(0).isNumber()) {
            IntStream.range(0, series.size())
                    .forEach(t -> series.set(t, Math.rint(series.get(t).asDouble() / step) * step));
        } else {
            node.forEach(child -> round(child, child.equals(node.get("levelMwh")) ? step * dt : step, dt));
        }
    }
}
