package org.chpscheduler.audit;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.jspecify.annotations.Nullable;

/** The rules commitment, min-up, min-down and max-starts. */
final class CommitmentAudit {
    static final double HOURS_TOLERANCE = 1e-8;

    private CommitmentAudit() {}

    static void check(UnitRun run, Findings findings) {
        checkTimes(run, findings);
        long starts = IntStream.range(0, run.periods).filter(run::startsAt).count();
        if (starts != run.schedule.starts()) {
            findings.add(
                    Rule.COMMITMENT,
                    run.unit.id(),
                    null,
                    (double) Math.abs(starts - run.schedule.starts()),
                    "the unit starts " + starts + " times, not " + run.schedule.starts());
        }
    }

    static void checkOrders(Problem problem, UnitRun run, Findings findings) {
        List<@Nullable Boolean> orders = problem.profile().commitment().get(run.unit.id());
        for (int t = 0; t < run.periods; t++) {
            Boolean order = orders == null ? null : orders.get(t);
            if (order == null ? Boolean.TRUE.equals(run.unit.mustRun()) && !run.on(t) : order != run.on(t)) {
                findings.add(
                        Rule.COMMITMENT,
                        run.unit.id(),
                        t,
                        1,
                        run.on(t) ? "the unit is on during an outage" : "the unit is off, and must run");
            }
        }
    }

    static void checkTimes(UnitRun run, Findings findings) {
        for (int t = 0; t < run.periods; t++) {
            if (run.on(t) != run.onBefore(t)) {
                checkTimeServed(run, t, findings);
            }
        }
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
        Duration step = Duration.ofMinutes(run.stepMinutes);
        Duration horizon = step.multipliedBy(run.periods);
        Duration dayEnd = Duration.ofDays(1);
        int starts = 0;
        for (int t = 0; t < run.periods; t++) {
            if (step.multipliedBy(t).compareTo(dayEnd) >= 0 && horizon.compareTo(dayEnd.plusHours(1)) > 0) {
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
