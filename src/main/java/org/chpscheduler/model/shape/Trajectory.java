package org.chpscheduler.model.shape;

import java.util.List;

/** The way from ignition to a unit's shape, for starts after at least some time off. Without phases the unit is there at once. */
public record Trajectory(double afterHoursOff, List<Phase> phases) {
    public static final int MOST_PHASES = 100;

    /** Keeps 0.3 h / 0.1 h from being rounded up to four periods. */
    private static final double ROUNDING = 1e-9;

    public double hours() {
        return phases.stream().mapToDouble(Phase::hours).sum();
    }

    /** How many periods of {@code dt} hours begin within the phases, from some hours after ignition on. */
    public long periodsLeft(double hoursLit, double dt) {
        return (long) Math.max(0, Math.ceil((hours() - hoursLit) / dt - ROUNDING));
    }

    /** The mean point of a period that begins some hours after ignition. The last phase fills what the phases leave of it. */
    public Point mean(double hoursLit, double dt) {
        Point mean = Point.ZERO;
        double weighed = 0;
        double end = -hoursLit;
        for (int p = 0; p < phases.size() && weighed < dt; p++) {
            end += phases.get(p).hours();
            double upTo = p == phases.size() - 1 || end > dt * (1 - ROUNDING) ? dt : end;
            if (upTo > dt * ROUNDING) {
                mean = mean.towards(phases.get(p).point(), 1 - weighed / upTo);
                weighed = upTo;
            }
        }
        return mean;
    }
}
