package org.chpscheduler.planning.diagnosis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.Unit;

/** Words the rules that the nearest schedule breaks as what is wrong with the day, and what would mend it. */
final class Remedies {
    private static final Map<String, Rule> RULES =
            Arrays.stream(Rule.values()).collect(Collectors.toMap(Rule::label, rule -> rule));

    private final Problem problem;
    private final Schedule nearest;
    private final Map<String, Integer> unitIndex = new HashMap<>();

    Remedies(Problem problem, Schedule nearest) {
        this.problem = problem;
        this.nearest = nearest;
        nearest.units().forEach(unit -> unitIndex.put(unit.id(), unitIndex.size()));
    }

    /** Causes come before what may only follow from them: a unit's own clashes, then shortfalls, then limits. */
    List<Finding> forAll(List<Finding> violations) {
        List<Finding> findings = new ArrayList<>();
        Set<String> explained = new HashSet<>();
        // The costs of a schedule that breaks rules mean nothing.
        for (Finding violation : violations.stream()
                .filter(found -> rule(found) != Rule.COST && rule(found) != Rule.SHAPE)
                .sorted(Comparator.comparingInt(Remedies::rank))
                .toList()) {
            if (rule(violation) == Rule.COMMITMENT && explained.add(violation.element())) {
                findings.add(clash(violation));
            }
            findings.add(reworded(violation, sentence(violation)));
        }
        return findings;
    }

    private static int rank(Finding violation) {
        return switch (rule(violation)) {
            case COMMITMENT -> 0;
            case HEAT_BALANCE, POWER_BALANCE -> 1;
            default -> 2;
        };
    }

    private String sentence(Finding found) {
        String element = Wording.quoted(String.valueOf(found.element()));
        String amount = Wording.number(found.amount());
        String when = " in period " + found.period();
        String subject = element + when + ": " + found.detail();
        return switch (rule(found)) {
            case HEAT_BALANCE ->
                found.detail()
                        + ": its plant cannot make enough heat. Add plant, lower the load, or set unservedHeatCostPerMwh";
            case POWER_BALANCE ->
                found.detail()
                        + ", whatever the lines carry. Change the load there, or what the plant can or must make";
            case LINE_LIMIT ->
                "line " + element + " is congested" + when + ": it would have to carry " + amount
                        + " MW above its limit; " + found.detail();
            case DUMP_LIMIT ->
                "zone " + element + " has heat that cannot be dumped" + when + ": " + amount
                        + " MW above its dumpLimitMw";
            case RESERVE -> found.detail() + ". Lower reserveMw, or let more units provide it";
            case STORAGE_LEVEL ->
                found.detail().contains("the profile's")
                        ? "storage " + subject
                        : "storage " + element + " is " + amount + " MWh short of "
                                + (missesEndLevel(found)
                                        ? "its end level. Lower its finalLevelMwh, which by default is where it began"
                                        : "its minLevelMwh" + when
                                                + ": it cannot charge enough to make up for its loss");
            case COMMITMENT ->
                "unit " + element
                        + (isOn(found)
                                ? " cannot be off" + when + ", as its outage in commitment asks"
                                : " cannot be on" + when + ", as mustRun or commitment asks");
            case OUTPUT_LIMIT -> "unit " + subject + "; the day needs " + amount + " MW more room";
            case STARTUP_LIMIT -> "unit " + subject + ". Its start is under way, so raise startupLimitMw";
            case PIPE_DELAY -> "pipe " + subject + ". Plan further ahead, or correct what it has sent";
            case CONSTRAINT -> found.detail() + ". Widen it, or give it a costPerExcess";
            case POSITION -> "market " + subject + ". Change the position, or give the market a deviationCostPerMwh";
            case RESERVE_PRODUCT ->
                found.detail() + ". Require less, add providers, or give the product a shortfallCostPerMw";
            default -> found.element() == null ? found.detail() : subject;
        };
    }

    private boolean missesEndLevel(Finding found) {
        return problem.initialState() != null && Objects.equals(found.period(), problem.periods() - 1);
    }

    private boolean isOn(Finding found) {
        return nearest.units().get(indexOf(found)).on().get(requireNonNull(found.period()));
    }

    /** The unit's own rule that stands against its orders. Where none on its times does, it is a limit on its output. */
    private Finding clash(Finding first) {
        UnitData data = problem.unitData().get(indexOf(first));
        Unit unit = data.unit();
        Schedule.UnitSchedule run = nearest.units().get(indexOf(first));
        List<Boolean> ordered = IntStream.range(0, run.on().size())
                .mapToObj(t -> requireNonNullElse(data.at(t).order(), run.on().get(t)))
                .toList();
        List<Finding> broken = Audit.ifRunAs(
                problem,
                data,
                Copy.of(run).set(Schedule.UnitSchedule::on).to(ordered).build());
        String subject = (isOn(first) ? "the outage" : "the order to run") + " in the commitment of unit "
                + Wording.quoted(unit.id()) + " clashes with its ";
        String trip = isOn(first) ? ". If it has tripped, give it \"on\": false in initialState" : "";
        Optional<Finding> times = broken.stream()
                .filter(each -> Objects.equals(each.period(), first.period()))
                .findFirst()
                .or(() -> broken.stream().findFirst());
        if (times.isPresent()) {
            String limit = switch (rule(times.get())) {
                case MAX_STARTS -> "maxStartsPerDay";
                case TRAJECTORY -> "start trajectory";
                case MIN_UP -> "minimum time on";
                default -> "minimum time off";
            };
            return reworded(
                    times.get(),
                    subject + limit + " in period " + times.get().period() + ": "
                            + times.get().detail() + trip);
        }
        return new Finding(
                (isOn(first) ? Rule.SHUTDOWN_LIMIT : Rule.STARTUP_LIMIT).label(),
                unit.id(),
                first.period(),
                first.amount(),
                subject
                        + (isOn(first)
                                ? "stop limit: its output cannot come down to it by period "
                                : "start or stop limit, which keeps it from running in period ")
                        + first.period()
                        + trip);
    }

    private int indexOf(Finding ofUnit) {
        return requireNonNull(unitIndex.get(ofUnit.element()));
    }

    private static Rule rule(Finding finding) {
        return requireNonNull(RULES.get(finding.rule()));
    }

    private static Finding reworded(Finding found, String detail) {
        return new Finding(found.rule(), found.element(), found.period(), found.amount(), detail);
    }
}
