package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleUnitsTest {
    /** Among schedules of one cost a solver may give any. This one gives that with the most units on. */
    private record LeavesOn() implements MilpSolver {
        @Override
        public String name() {
            return "SCIP";
        }

        @Override
        public Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException {
            MPModelProto.Builder nudged = model.toBuilder();
            nudged.getVariableBuilderList().stream()
                    .filter(MPVariableProto.Builder::getIsInteger)
                    .forEach(binary -> binary.setObjectiveCoefficient(binary.getObjectiveCoefficient() - 1e-4));
            return new Scip().solve(nudged.build(), settings, observer);
        }

        @Override
        public Optional<Vertex> solveLinear(MPModelProto model, double seconds) throws SolverException {
            return new Scip().solveLinear(model, seconds);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "'rampUpMwPerHour': 500; false",
                "'costs': {'start': 1}; true",
                "'minDownHours': 2; true",
                "'mustRun': true; true"
            })
    void aUnitWithNothingToDoIsOffWhereItMayBeAtNoCost(String field, boolean staysOn) {
        Schedule schedule = Requests.plan(
                        Requests.json("""
    {'system': {'zones': [{'id': 'z'}], 'units': [
       {'id': 'boiler', 'zones': ['z'], 'curve': [{}, {'heatMw': 100, 'costPerHour': 1000}], %s},
       {'id': 'spare', 'zones': ['z'], 'curve': [{}, {'heatMw': 50, 'costPerHour': 2500}]}]},
     'profile': {'heatLoadMw': {'z': [10, 0, 10]}},
     'initialState': {'units': {'boiler': {'on': true}, 'spare': {'on': true}}}}""".formatted(field)), new Solvers(new LeavesOn(), new LeavesOn()))
                .schedule();

        assertThat(schedule.totalCost()).isEqualTo(200);
        assertThat(schedule.units().get(0).on()).containsExactly(true, staysOn, true);
        assertThat(schedule.units().get(1).on()).containsOnly(false);
        assertThat(schedule.zones().get(0).pricePerMwh()).startsWith(10.0).endsWith(10.0);
    }

    @Test
    void unitsThatThereWasNoTimeToSwitchOffAreWarnedOf() {
        Formulation formulation = Formulation.lean(PlanProblem.of(Requests.problem(Requests.json("""
    {'system': {'zones': [{'id': 'z'}], 'units': [{'id': 'boiler', 'zones': ['z'], 'curve': [{}, {'heatMw': 9}]}]},
     'profile': {'heatLoadMw': {'z': [0]}}}"""))));
        double[] solution = new double[formulation.model().columnCount()];
        formulation.choices().all().forEach(on -> solution[on.column()] = 1);
        Candidate idle = new Candidate(solution, formulation.read(solution), "HIGHS", true);
        List<String> warnings = new ArrayList<>();

        Candidate served = IdleUnits.switchOff(
                idle,
                formulation,
                formulation.cost(0),
                List.of(),
                Budget.of(System.nanoTime(), 0, () -> true),
                warnings::add);

        assertThat(served.schedules().get(0).units().get(0).on()).containsExactly(true);
        assertThat(warnings).singleElement().asString().contains("no time", "nothing to do");
    }
}
