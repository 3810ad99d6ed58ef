package org.chpscheduler.audit.heat;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.PastFlow;
import org.chpscheduler.model.system.Pipe;
import org.jspecify.annotations.Nullable;

/** One pipe's heat on its way: the rule pipe-delay. It goes by the hours, where the solver's model goes by periods. */
final class DelayAudit {
    /** Hours; what floating point makes of equal. */
    private static final double TOUCHING = 1e-9;

    private final Pipe pipe;
    private final List<Double> flow;
    private final AuditLedger ledger;

    /** Null where the day is cyclic. */
    private final InitialState.@Nullable PipeState before;

    private final PastFlow past;

    DelayAudit(Pipe pipe, List<Double> flow, AuditLedger ledger) {
        InitialState initial = ledger.problem.initialState();
        this.pipe = pipe;
        this.flow = flow;
        this.ledger = ledger;
        before = initial == null ? null : initial.pipe(pipe.id());
        past = new PastFlow(requireNonNullElse(before, InitialState.PipeState.EMPTY));
    }

    /** Before the pipe's loss, MW. */
    List<Double> arriving() {
        List<Pipe.Delay> delays = pipe.arrivals();
        return Doubles.of(
                ledger.periods,
                t -> delays.stream()
                        .mapToDouble(delay -> delay.weight() * sentFrom(t * ledger.dt - delay.hours()))
                        .sum());
    }

    /** The mean flow over the length of a period, from some hours after period 0 began. */
    private double sentFrom(double hours) {
        double dt = ledger.dt;
        double mwh = past.inLast(-hours) - past.inLast(-hours - dt);
        for (int t = (int) Math.floor(hours / dt); t * dt < hours + dt; t++) {
            if (before == null || t >= 0) {
                mwh += flow.get(Math.floorMod(t, ledger.periods)) * Math.max(0, dt - Math.abs(t * dt - hours));
            }
        }
        return mwh / dt;
    }

    void checkEnd(Figure limit) {
        if (before == null || pipe.stores() || before.mayRunEmpty()) {
            return;
        }
        double quickest =
                pipe.arrivals().stream().mapToDouble(Pipe.Delay::hours).min().orElseThrow();
        double limitBefore =
                requireNonNullElse(before.limitMw(), requireNonNullElse(pipe.limitMw(), Double.POSITIVE_INFINITY));
        for (int t = 0; t < ledger.periods; t++) {
            if (quickest >= (ledger.periods - t - TOUCHING) * ledger.dt) {
                double earlier = sentFrom((t - 1) * ledger.dt);
                boolean falls = t == 0
                        ? limit.at(0) < limitBefore || earlier > limit.at(0) + Rounding.ERROR
                        : limit.at(t) < limit.at(t - 1);
                if (!falls) {
                    ledger.findings.equal(
                            Rule.PIPE_DELAY,
                            pipe.id(),
                            t,
                            "the flow, which arrives after the horizon and so repeats that of the period before,",
                            flow.get(t),
                            Sum.of(earlier));
                }
            }
        }
    }
}
