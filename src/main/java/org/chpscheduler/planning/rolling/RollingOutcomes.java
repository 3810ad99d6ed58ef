package org.chpscheduler.planning.rolling;

import static java.util.Objects.requireNonNull;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Outcomes;
import org.chpscheduler.planning.search.Incumbent;
import org.jspecify.annotations.Nullable;

/** Puts the end of a rolling horizon into the documents and words that users get. */
record RollingOutcomes(Problem whole) {
    private static final int MOST_WARNINGS = 20;
    private static final Pattern PERIODS =
            Pattern.compile("(?<=\\bperiod |\\bperiods |\\bperiods \\d{1,3} to )\\d{1,3}\\b");

    /** {@code bound} is absent where the horizon is not guided, or is one window. */
    Outcome scheduled(Kept.Joined joined, List<Piece> pieces, @Nullable Bound bound, List<String> more) {
        if (!joined.violations().isEmpty()) {
            Finding first = joined.violations().get(0);
            return Outcome.without(
                    Outcome.Ending.FAILED,
                    "The windows do not make one valid schedule: the audit refused it under the rule " + first.rule()
                            + " (" + first.element() + (first.period() == null ? "" : ", " + when(first.period()))
                            + ": " + first.detail() + ").");
        }
        List<String> warnings = new ArrayList<>(more);
        Schedule schedule = withBound(joined.schedule(), pieces, bound, warnings);
        warnings.addAll(ofWindows(pieces));
        Outcomes.describe(schedule.overloads()).forEach(warnings::add);
        return new Outcome(Outcome.Ending.SCHEDULED, schedule, null, warnings, null);
    }

    private Schedule withBound(Schedule schedule, List<Piece> pieces, @Nullable Bound bound, List<String> warnings) {
        double cost = schedule.totalCost();
        if (pieces.size() == 1 && requireNonNull(whole.options().rolling()).isGuided()) {
            Schedule only = pieces.get(0).schedule();
            return bounded(
                    schedule, Math.min(cost, requireNonNull(only.bound())), requireNonNull(only.gap()), only.status());
        } else if (bound == null) {
            return schedule;
        }
        Double least = bound.value();
        if (least == null || least > cost + Incumbent.noise(cost)) {
            warnings.add("the horizon has no bound and no gap, since "
                    + (least == null ? bound.lack() : "its relaxation gave one above the cost"));
            return schedule;
        }
        double gap = Progress.gapBetween(cost, least);
        double allowed = whole.options().gapAt(cost);
        // A proof holds to within noise, which must not show as a gap above the one asked for.
        return cost - least <= allowed + Incumbent.noise(cost)
                ? bounded(
                        schedule,
                        Math.min(cost, least),
                        Math.min(gap, allowed / Math.max(1, Math.abs(cost))),
                        Schedule.Status.OPTIMAL)
                : bounded(schedule, least, gap, Schedule.Status.FEASIBLE);
    }

    private static Schedule bounded(Schedule schedule, double bound, double gap, Schedule.Status status) {
        return Copy.of(schedule)
                .set(Schedule::bound)
                .to(bound)
                .set(Schedule::gap)
                .to(gap)
                .set(Schedule::status)
                .to(status)
                .build();
    }

    /** Each is said once, however many windows it concerns. */
    private List<String> ofWindows(List<Piece> pieces) {
        Map<String, List<Piece>> concerned = new LinkedHashMap<>();
        pieces.forEach(piece -> piece.warnings()
                .forEach(warning -> concerned
                        .computeIfAbsent(warning, unused -> new ArrayList<>())
                        .add(piece)));
        return concerned.entrySet().stream()
                .limit(MOST_WARNINGS)
                .map(each -> "in the window from " + when(each.getValue().get(0).from())
                        + (each.getValue().size() == 1
                                ? ""
                                : " and " + (each.getValue().size() - 1) + " more") + ": " + each.getKey())
                .toList();
    }

    /** {@code proven}: the whole horizon is known to be impossible. */
    Outcome impossible(Outcome window, Spans.Span span, boolean proven) {
        List<Finding> findings = window.diagnosis() == null
                ? null
                : window.diagnosis().stream()
                        .map(found -> dated(found, span.from()))
                        .toList();
        String where = "the window from " + when(span.from()) + " to " + when(span.to());
        return new Outcome(
                proven ? Outcome.Ending.INFEASIBLE : Outcome.Ending.FAILED,
                null,
                proven
                        ? "No schedule keeps all the rules. The diagnosis is that of " + where + ", the first to fail."
                        : "No schedule was found for " + where
                                + ", also after backing up and looking further. That does not prove the whole horizon impossible: the windows before may have left too little.",
                window.warnings(),
                findings);
    }

    /** A window counts its own periods. */
    private Finding dated(Finding found, int first) {
        String detail = PERIODS.matcher(found.detail())
                .replaceAll(number -> Integer.toString(first + Integer.parseInt(number.group())));
        Integer period = found.period() == null ? null : Integer.valueOf(first + found.period());
        return new Finding(
                found.rule(),
                found.element(),
                period,
                found.amount(),
                period == null ? detail : when(period) + ": " + detail);
    }

    Outcome failed(Outcome window, Spans.Span span) {
        return Outcome.without(
                Outcome.Ending.FAILED, "In the window from " + when(span.from()) + ": " + window.error());
    }

    /** Without a start, days count from 1. */
    private String when(int period) {
        ZonedDateTime time = Clock.of(whole.profile()).at(period);
        return whole.profile().start() == null
                ? "day " + (time.toLocalDate().toEpochDay() + 1) + " at " + time.toLocalTime()
                : time.toOffsetDateTime().toString();
    }
}
