package org.chpscheduler.planning.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.planning.search.decomposition.Decomposition;
import org.chpscheduler.support.RandomScenarios;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class DecompositionTest {
    /** The search that follows it would hide a bound that is too high, or a plan that it never finds. */
    @Test
    void byItselfItEnclosesTheTextbookOptimum() throws SolverException {
        int planned = 0;
        for (int seed = 0; seed < 8; seed++) {
            ObjectNode body = RandomScenarios.generate(seed, 3, 3);
            body.putArray("commonUnits");
            if (seed % 2 == 0) {
                body.putObject("risk").put("weight", seed % 4 == 0 ? 1 : 0.5).put("tail", 0.3);
            }
            PlanProblem problem = Requests.planProblem(body);
            Formulation whole = Formulation.lean(problem);
            Incumbent incumbent = new Incumbent(
                    whole.objectives().get(0), Double.NEGATIVE_INFINITY, value -> 0, null, new Statistics());

            Decomposition.tryOn(SearchState.of(
                    whole,
                    incumbent,
                    new Highs(),
                    Parameters.of(1 + seed % 3),
                    Budget.of(System.nanoTime(), 60, () -> false)));

            if (incumbent.best() != null) {
                double optimum = Baseline.optimum(problem);
                double noise = 10 * Incumbent.noise(optimum);
                assertThat(optimum).as("seed %d", seed).isBetween(incumbent.bound() - noise, incumbent.value() + noise);
                assertThat(incumbent.bound()).isFinite();
                planned++;
            }
        }
        assertThat(planned).isGreaterThan(2);
    }
}
