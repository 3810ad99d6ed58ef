package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chpscheduler.example.Example;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.support.RandomGrids;
import org.chpscheduler.support.RandomOperations;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.chpscheduler.trials.Mps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** The exported model, read back by another's reader and handed to a solver as it comes. */
class ModelExportTest {
    private static String export(ObjectNode request, Schedule schedule) {
        try (Spool text = ModelExport.of(
                Requests.problem(request), () -> new ModelExport.Figures(schedule.units(), schedule.zones()))) {
            return text.text();
        }
    }

    private static double optimum(String mps, ObjectNode request) throws SolverException {
        return Baseline.solve(Mps.parse(mps), Requests.problem(request).options(), new Highs(), cost -> {})
                .cost();
    }

    @Test
    void itsOptimumIsTheCostOfTheSchedule() {
        assertThat(Optima.forSeeds(18, seed -> {
                    ObjectNode request = List.of(
                                    RandomPlant.generate(seed, 2, 3),
                                    RandomGrids.generate(seed),
                                    Requests.with(RandomOperations.generate(seed, 3, 3), "mode", "HEAT_LED"))
                            .get(seed % 3);
                    Schedule schedule = Requests.plan(request).schedule();
                    if (schedule != null) {
                        assertThat(optimum(export(request, schedule), request))
                                .isCloseTo(schedule.totalCost(), within(Optima.tolerance(10 * schedule.totalCost())));
                    }
                    return schedule != null;
                }))
                .isGreaterThan(0.3);
    }

    @Test
    void anImpossibleDayGivesAModelWithoutASolution() throws SolverException {
        ObjectNode request = Requests.tiny(2_000);
        assertThat(optimum(export(request, null), request)).isInfinite();
    }

    @Test
    void rowsAreNamedAfterTheRulesAndCommitmentsByUnitAndPeriod() {
        assertThat(export(Example.SMALL_PLANT.request(), null))
                .contains(" E heat-balance.3\n", " L min-up.0\n", " UP BOUND on.2.3 1.0\n")
                .endsWith("ENDATA\n");
    }

    /** HiGHS takes many seconds for it. */
    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".*")
    void thePapersBaseCaseHasTheSameOptimum() throws SolverException {
        ObjectNode request = Requests.with(Example.PAPER_BASE.request(), "relativeGap", 1e-6);
        assertThat(optimum(export(request, null), request)).isCloseTo(4_929_719, within(6.0));
    }
}
