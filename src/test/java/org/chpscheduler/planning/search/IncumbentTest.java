package org.chpscheduler.planning.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;

class IncumbentTest {
    /** Another thread that saw a closed gap would break off its relaxation. */
    @Test
    void theGapIsNotClosedWhileTheFirstScheduleIsBeingTaken() {
        Formulation formulation = Formulation.lean(PlanProblem.of(Requests.problem(Requests.json("""
    {'system': {'units': [{'id': 'engine', 'curve': [{}, {'powerMw': 9}]}]}, 'profile': {'electricLoadMw': [0]}}"""))));
        Statistics statistics = new Statistics();
        Incumbent incumbent = new Incumbent(formulation.cost(0), -100, value -> 1e-4 * value, null, statistics);
        double[] allOff = new double[formulation.model().columnCount()];

        CompletableFuture<Boolean> taken;
        synchronized (statistics) { // holds the offer up half-way
            taken = CompletableFuture.supplyAsync(() -> incumbent.offer(formulation, allOff, new Highs()));
            await().until(() -> incumbent.best() != null);
            assertThat(incumbent.closed()).isFalse();
        }

        assertThat(taken.join()).isTrue();
        assertThat(incumbent.value()).isZero();
    }
}
