package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** The rules ramp, startup-limit and shutdown-limit. */
final class RampAudit {
    private RampAudit() {}

    static void check(UnitRun run, Findings findings) {
        Unit unit = run.unit;
        Double rise = perPeriod(unit.rampUpMwPerHour(), run);
        Double fall = perPeriod(unit.rampDownMwPerHour(), run);
        for (int t = 0; t < run.periods; t++) {
            Double previous = run.outputBefore(t);
            if (run.startsAt(t)) {
                findings.atMost(
                        Rule.STARTUP_LIMIT,
                        unit.id(),
                        t,
                        "the output at the start",
                        run.output(t),
                        edgeLimit(unit.startupLimitMw(), rise, run));
            } else if (run.onBefore(t) && !run.on(t)) {
                double last = requireNonNullElse(previous, run.leastOutput);
                findings.atMost(
                        Rule.SHUTDOWN_LIMIT,
                        unit.id(),
                        t,
                        "the output before the stop",
                        last,
                        edgeLimit(unit.shutdownLimitMw(), fall, run));
            } else if (run.on(t) && previous != null) {
                findings.atMost(Rule.RAMP, unit.id(), t, "the rise in output", run.output(t) - previous, rise);
                findings.atMost(Rule.RAMP, unit.id(), t, "the fall in output", previous - run.output(t), fall);
            }
        }
    }

    /** The most that output and reserve may be together in a period on. */
    static double ceiling(UnitRun run, int t) {
        Double rise = perPeriod(run.unit.rampUpMwPerHour(), run);
        Double previous = run.outputBefore(t);
        Double comingIn = run.startsAt(t)
                ? edgeLimit(run.unit.startupLimitMw(), rise, run)
                : rise == null || previous == null ? null : Double.valueOf(previous + rise);
        boolean stopsNext = (t + 1 < run.periods || run.before == null) && !run.on((t + 1) % run.periods);
        Double goingOut = stopsNext
                ? edgeLimit(run.unit.shutdownLimitMw(), perPeriod(run.unit.rampDownMwPerHour(), run), run)
                : null;
        return Math.min(
                run.mostOutput,
                Math.min(requireNonNullElse(comingIn, run.mostOutput), requireNonNullElse(goingOut, run.mostOutput)));
    }

    private static @Nullable Double perPeriod(@Nullable Double perHour, UnitRun run) {
        return perHour == null ? null : Double.valueOf(perHour * run.dt);
    }

    private static @Nullable Double edgeLimit(@Nullable Double given, @Nullable Double ramp, UnitRun run) {
        return given != null || ramp == null ? given : Double.valueOf(Math.max(run.leastOutput, ramp));
    }
}
