package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Numbers that are within their range, and that a solver takes for 0. */
class MagnitudesTest {
    /** The unit makes 2 MW for 2, and has 8 MW left to sell at 5. */
    @ParameterizedTest
    @CsvSource({"AUTO, 1e-12", "SCIP, 1e-12", "AUTO, 1e-9", "SCIP, 1e-7", "AUTO, 1e-5", "SCIP, 1e-5"})
    void reserveIsSoldInLotsOfAnySize(String solver, double lotMw) {
        Schedule schedule =
                Requests.plan(Requests.json("""
                {'system': {'units': [{'id': 'a', 'curve': [{}, {'powerMw': 10, 'costPerHour': 10}]}],
                            'reserves': [{'id': 'r', 'direction': 'UP', 'lotMw': %s, 'providers': [{'unit': 'a'}]}]},
                 'profile': {'electricLoadMw': [2], 'reservePricePerMw': {'r': [5]}},
                 'options': {'solver': '%s'}}""".formatted(lotMw, solver))).schedule();

        assertThat(schedule.status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(schedule.totalCost()).isCloseTo(-38, within(1e-3));
    }

    private static ObjectNode cheapUnitHeldTo20Mw(double factor) {
        return Requests.json("""
                {'system': {'units': [{'id': 'cheap', 'curve': [{}, {'powerMw': 100, 'costPerHour': 100}]},
                                      {'id': 'dear', 'curve': [{}, {'powerMw': 100, 'costPerHour': 1000}]}],
                            'constraints': [{'id': 'c', 'per': 'PERIOD', 'max': %s,
                                             'terms': [{'unit': 'cheap', 'quantity': 'POWER', 'factor': %s}]}]},
                 'profile': {'electricLoadMw': [50]}}""".formatted(20 * factor, factor));
    }

    @Test
    void aConstraintIsKeptOrRefusedAndNeverDropped() {
        assertThat(Requests.plan(cheapUnitHeldTo20Mw(1e-9)).schedule().totalCost())
                .isCloseTo(320, within(1e-3));
        assertThatThrownBy(() -> Requests.problem(cheapUnitHeldTo20Mw(1e-12)))
                .hasMessageStartingWith("/system/constraints/0/terms: has no factor");
    }
}
