package org.chpscheduler.audit;

import java.time.Duration;
import java.util.stream.IntStream;
import org.chpscheduler.model.Rule;

/** The rules commitment, min-up, min-down and max-starts. */
final class CommitmentAudit {
    private static final double HOURS_TOLERANCE = 1e-8;

    private CommitmentAudit() {}

    static void check(UnitRun run, Findings findings) {
        for (int t = 0; t < run.periods; t++) {
            if (run.on(t) != run.onBefore(t)) {
                checkTimeServed(run, t, findings);
            }
        }
        long starts = IntStream.range(0, run.periods).filter(run::startsAt).count();
        if (starts != run.schedule.starts()) {
            findings.add(
                    Rule.COMMITMENT,
                    run.unit.id(),
                    null,
                    (double) Math.abs(starts - run.schedule.starts()),
                    "the unit starts " + starts + " times, not " + run.schedule.starts());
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
            String change = stops ? "stops after " + hours + " h on" : "starts after " + hours + " h off";
            findings.add(
                    stops ? Rule.MIN_UP : Rule.MIN_DOWN,
                    run.unit.id(),
                    t,
                    least - hours,
                    "the unit " + change + "; it needs " + least + " h");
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
