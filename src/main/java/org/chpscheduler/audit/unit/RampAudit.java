package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** The rules ramp, startup-limit and shutdown-limit. */
public final class RampAudit {
    private RampAudit() {}

    static void check(UnitRun run, Findings findings) {
        Unit unit = run.unit;
        for (int t = 0; t < run.periods; t++) {
            Double previous = run.outputBefore(t);
            if (run.reachesShapeAt(t)) {
                findings.atMost(
                        Rule.STARTUP_LIMIT, unit.id(), t, "the output at the start", run.output(t), startLimit(run, t));
            } else if (run.onShapeBefore(t) && !run.on(t)) {
                boolean read = t == 0 && run.before != null;
                double least = read
                        ? run.data.at(0).range().getMin()
                        : run.data.at(t - 1).least();
                if (!read || !Boolean.TRUE.equals(requireNonNull(run.before).mayStop())) {
                    findings.atMost(
                            Rule.SHUTDOWN_LIMIT,
                            unit.id(),
                            t,
                            "the output before the stop",
                            requireNonNullElse(previous, least),
                            stopLimit(run, least));
                }
            } else if (run.onShape(t) && previous != null) {
                findings.atMost(
                        Rule.RAMP,
                        unit.id(),
                        t,
                        "the rise in output",
                        run.output(t) - previous,
                        perPeriod(unit.rampUpMwPerHour(), run));
                findings.atMost(
                        Rule.RAMP,
                        unit.id(),
                        t,
                        "the fall in output",
                        previous - run.output(t),
                        perPeriod(unit.rampDownMwPerHour(), run));
            }
        }
    }

    /** The most that output and reserve may be together in a period on the shape. */
    public static double ceiling(UnitRun run, int t) {
        Double previous = run.outputBefore(t);
        double comingIn = run.reachesShapeAt(t)
                ? startLimit(run, t)
                : requireNonNullElse(previous, Double.POSITIVE_INFINITY) + perPeriod(run.unit.rampUpMwPerHour(), run);
        boolean stopsNext = (t + 1 < run.periods || run.before == null) && !run.on((t + 1) % run.periods);
        return Math.min(
                run.data.at(t).most(),
                Math.min(comingIn, stopsNext ? stopLimit(run, run.data.at(t).least()) : Double.POSITIVE_INFINITY));
    }

    private static double startLimit(UnitRun run, int t) {
        return requireNonNullElse(
                run.unit.startupLimitMw(),
                Math.max(run.data.at(t).least(), perPeriod(run.unit.rampUpMwPerHour(), run)));
    }

    private static double stopLimit(UnitRun run, double least) {
        return requireNonNullElse(
                run.unit.shutdownLimitMw(), Math.max(least, perPeriod(run.unit.rampDownMwPerHour(), run)));
    }

    private static double perPeriod(@Nullable Double perHour, UnitRun run) {
        return perHour == null ? Double.POSITIVE_INFINITY : perHour * run.dt;
    }
}
