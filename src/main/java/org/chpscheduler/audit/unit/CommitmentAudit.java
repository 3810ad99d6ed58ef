package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.model.result.Rule;

/** The rules commitment, min-up, min-down and max-starts. */
public final class CommitmentAudit {
    static final double HOURS_TOLERANCE = 1e-8;

    private CommitmentAudit() {}

    static void checkOrders(UnitRun run, Findings findings) {
        for (int t = 0; t < run.periods; t++) {
            Boolean order = run.data.at(t).order();
            if (order != null && order != run.on(t)) {
                findings.add(
                        Rule.COMMITMENT,
                        run.unit.id(),
                        t,
                        1,
                        run.on(t) ? "the unit is on during an outage" : "the unit is off, and must run");
            }
        }
    }

    public static void checkTimes(UnitRun run, Findings findings) {
        for (int t = 0; t < run.periods; t++) {
            if (run.on(t) != run.onBefore(t)) {
                checkTimeServed(run, t, findings);
            }
        }
        run.starts.checkStops(run, findings);
        if (run.unit.maxStartsPerDay() != null) {
            checkStartsPerDay(run, run.unit.maxStartsPerDay(), findings);
        }
    }

    private static void checkTimeServed(UnitRun run, int t, Findings findings) {
        boolean stops = run.onBefore(t);
        Double least = stops ? run.unit.minUpHours() : run.unit.minDownHours();
        double hours = run.hoursInStateAt(t);
        if (least != null && hours < least - HOURS_TOLERANCE) {
            String change = stops
                    ? "stops after " + Findings.number(hours) + " h on"
                    : "starts after " + Findings.number(hours) + " h off";
            findings.add(
                    stops ? Rule.MIN_UP : Rule.MIN_DOWN,
                    run.unit.id(),
                    t,
                    least - hours,
                    "the unit " + change + "; it needs " + Findings.number(least) + " h");
        }
    }

    private static void checkStartsPerDay(UnitRun run, int most, Findings findings) {
        Duration step = Duration.ofMinutes(run.clock.stepMinutes());
        Duration horizon = step.multipliedBy(run.periods);
        Duration dayEnd = Duration.ofDays(1);
        Integer made = run.before == null ? null : run.before.startsToday();
        int starts = requireNonNullElse(made, 0);
        for (int t = 0; t < run.periods; t++) {
            boolean newDay = made == null
                    ? step.multipliedBy(t).compareTo(dayEnd) >= 0 && horizon.compareTo(dayEnd.plusHours(1)) > 0
                    : t > 0
                            && run.clock.at(t).getDayOfYear()
                                    != run.clock.at(t - 1).getDayOfYear();
            if (newDay) {
                dayEnd = dayEnd.plusDays(1);
                starts = 0;
            }
            if (run.startsAt(t) && ++starts > most) {
                findings.add(
                        Rule.MAX_STARTS,
                        run.unit.id(),
                        t,
                        starts - most,
                        "this is start " + starts + " of the day; " + most + " are allowed");
            }
        }
    }
}
