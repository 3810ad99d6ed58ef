package org.chpscheduler.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.planning.diagnosis.Diagnosis;
import org.chpscheduler.planning.search.Candidate;

/** Puts the end of a planning into the documents and words that users get. {@code setbacks}: what went wrong on the way. */
public record Outcomes(PlanProblem problem, List<String> setbacks) {
    /** Warnings come with every poll of a job; the schedule lists all overloads. */
    private static final int MOST_LINES_WARNED_OF = 20;

    private static final int MOST_FINDINGS = 1_000;

    public Outcome scheduled(String id, Candidate best, boolean proven, Progress progress, double seconds) {
        List<Schedule> schedules = best.schedules().stream()
                .map(each -> Copy.of(each)
                        .set(Schedule::id)
                        .to(id)
                        .set(Schedule::status)
                        .to(proven ? Schedule.Status.OPTIMAL : Schedule.Status.FEASIBLE)
                        .set(Schedule::bound)
                        .to(requireNonNull(progress.bound()))
                        .set(Schedule::gap)
                        .to(requireNonNull(progress.gap()))
                        .set(Schedule::solver)
                        .to(best.solver())
                        .set(Schedule::solveSeconds)
                        .to(seconds)
                        .build())
                .toList();
        Schedule schedule = schedules.get(0);
        List<String> warnings = new ArrayList<>(setbacks);
        describe(schedules.stream().flatMap(each -> each.overloads().stream()).toList())
                .forEach(warnings::add);
        if (problem.single() && schedule.buses().get(0).pricePerMwh() == null) {
            warnings.add("the job ended before its prices were found");
        }
        return new Outcome(
                Outcome.Ending.SCHEDULED,
                problem.single() ? schedule : Plan.of(problem, schedules),
                null,
                warnings,
                null);
    }

    /** A warning for each line. */
    public static Stream<String> describe(List<Finding> overloads) {
        Map<String, DoubleSummaryStatistics> byLine = overloads.stream()
                .collect(Collectors.groupingBy(
                        finding -> String.valueOf(finding.element()),
                        LinkedHashMap::new,
                        Collectors.summarizingDouble(Finding::amount)));
        return byLine.entrySet().stream()
                .limit(MOST_LINES_WARNED_OF)
                .map(line -> String.format(
                        Locale.ROOT,
                        "line '%s' is overloaded in %d of the periods, by up to %.2f MW",
                        line.getKey(),
                        line.getValue().getCount(),
                        line.getValue().getMax()));
    }

    public Outcome outOfTime() {
        return Outcome.without(
                Outcome.Ending.STOPPED,
                "The time limit of "
                        + Wording.number(problem.request().options().seconds())
                        + " s ended before a schedule was found or ruled out; raise timeLimitSeconds." + setups());
    }

    public Outcome failed() {
        return Outcome.without(Outcome.Ending.FAILED, "No solver gave a valid answer." + setups());
    }

    private String setups() {
        return setbacks.isEmpty() ? "" : " " + String.join("; ", setbacks) + ".";
    }

    Outcome infeasible(Diagnosis diagnosis) {
        List<Finding> findings = diagnosis.findings();
        List<String> warnings = new ArrayList<>();
        if (findings == null) {
            warnings.add("the job ended before a diagnosis was found; a longer timeLimitSeconds may give one");
        } else if (findings.isEmpty()) {
            warnings.add("the rules are missed by less than the audit can measure, so the diagnosis is empty");
        } else if (!diagnosis.least()) {
            warnings.add("the job ended before the diagnosis was proven: it makes the day possible, but less may do");
        }
        if (findings != null && findings.size() > MOST_FINDINGS) {
            warnings.add("the diagnosis lists the first " + Wording.count(MOST_FINDINGS) + " of "
                    + Wording.count(findings.size()) + " findings");
            findings = findings.subList(0, MOST_FINDINGS);
        }
        return new Outcome(
                Outcome.Ending.INFEASIBLE, null, "No schedule keeps all the rules." + setups(), warnings, findings);
    }
}
