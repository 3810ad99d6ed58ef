package org.chpscheduler.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.formats.Json;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.model.request.Rolling;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.node.ObjectNode;

/** Runs rolling horizons as a solver process does. */
final class Rolls {
    /** So small that a few periods are guided in longer ones, and swept in several blocks. */
    static final Sizes TINY = new Sizes(150, 150, Long.MAX_VALUE);

    private Rolls() {}

    static ObjectNode rolling(ObjectNode request, double keepHours, double lookAheadHours, boolean guided) {
        return Requests.with(request, "rolling", new Rolling(keepHours, lookAheadHours, guided));
    }

    static RollingHorizon horizon(ObjectNode request, Sizes sizes) {
        return new RollingHorizon(
                "test",
                Requests.problem(request),
                new Solvers(new Highs(), new Scip(), 1),
                false,
                sizes,
                System.nanoTime());
    }

    /** Each step in a computation of its own, which knows only the JSON of the checkpoints before. */
    static Outcome stepByStep(ObjectNode request, Sizes sizes) {
        List<String> stored = new ArrayList<>();
        while (true) {
            RollingHorizon turn = horizon(request, sizes);
            stored.forEach(json -> turn.restore(Json.MAPPER.readValue(json, Checkpoint.class)));
            turn.pause();
            Outcome outcome = turn.run();
            if (outcome.ending() != Outcome.Ending.PAUSED) {
                return outcome;
            }
            assertThat(turn.takeNews().checkpoints())
                    .singleElement()
                    .satisfies(checkpoint -> stored.add(Json.write(checkpoint)));
        }
    }

    /** The schedule, once the audit has accepted it and all its claims as one, without a word of rolling. */
    static Schedule audited(ObjectNode request, Outcome outcome) {
        Schedule schedule = outcome.schedule();
        assertThat(schedule).as("%s %s", outcome.error(), outcome.diagnosis()).isNotNull();
        assertThat(Audit.ofOwn(Requests.problem(request), schedule).violations())
                .isEmpty();
        AuditReport report = Requests.audit(request, Json.MAPPER.valueToTree(schedule));
        assertThat(report.violations()).isEmpty();
        assertThat(report.totalCost()).isCloseTo(schedule.totalCost(), within(0.02));
        return schedule;
    }
}
