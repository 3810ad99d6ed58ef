package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.audit.unit.UnitRun;
import org.chpscheduler.model.check.ScheduleCheck;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.PastFlow;
import org.chpscheduler.model.system.Pipe;
import org.jspecify.annotations.Nullable;

/** What only the service's own schedules claim: the rules shape, cost, co2 and final-state. */
record ClaimsAudit(Schedule claimed, AuditLedger ledger) {
    /** Whether its ids are known and its series have the right length, so that it can be audited at all. */
    boolean readable() {
        Faults faults = new Faults();
        try {
            new ScheduleCheck(ledger.problem, faults).check(claimed);
            faults.throwIfAny();
        } catch (InvalidInputException e) {
            ledger.findings.add(Rule.SHAPE, null, null, 1, String.valueOf(e.getMessage()));
        }
        return !faults.any();
    }

    void check(Schedule completed) {
        Findings findings = ledger.findings;
        List<Schedule.Section> sections = claimed.sections();
        List<Schedule.Section> whole = completed.sections();
        for (int s = 0; s < sections.size(); s++) {
            if (!covers(sections.get(s).entries(), whole.get(s).entries())) {
                findings.add(
                        Rule.SHAPE,
                        null,
                        null,
                        1,
                        "the " + sections.get(s).kind().field()
                                + " are not those of the system, or a series is missing or not finite");
                return;
            }
        }
        for (Costs.Heading heading : Costs.Heading.values()) {
            findings.equal(
                    Rule.COST,
                    heading.field(),
                    null,
                    "the cost",
                    claimed.costs().under(heading),
                    ledger.cost(heading).total());
        }
        findings.equal(
                Rule.COST,
                null,
                null,
                "the total cost",
                claimed.totalCost(),
                Sum.of(claimed.costs().total()));
        findings.equal(
                Rule.CO2,
                null,
                null,
                "the CO2 in tonnes",
                claimed.co2Tonnes(),
                ledger.accounts.tonnes().total());
        List<UnitData> units = ledger.problem.unitData();
        for (int u = 0; u < units.size(); u++) {
            checkUnit(
                    new UnitRun(ledger.problem, units.get(u), claimed.units().get(u)),
                    completed.units().get(u));
        }
        List<Pipe> pipes = ledger.problem.system().pipes();
        IntStream.range(0, pipes.size())
                .forEach(p -> checkSent(pipes.get(p), claimed.pipes().get(p).flowMw()));
        for (Schedule.StorageSchedule run : claimed.storages()) {
            InitialState.StorageState state = claimed.finalState().storages().get(run.id());
            findings.equal(
                    Rule.FINAL_STATE,
                    run.id(),
                    ledger.periods - 1,
                    "the final level",
                    state == null || state.levelMwh() == null ? Double.NaN : state.levelMwh(),
                    Sum.of(run.levelMwh().get(ledger.periods)));
        }
    }

    /** Whether what is claimed has all that the audit has worked out, in its order and finite. */
    private static boolean covers(@Nullable Object claimed, @Nullable Object whole) {
        if (whole instanceof Element entry) {
            return claimed instanceof Element other
                    && other.id().equals(entry.id())
                    && Records.fields(entry.getClass()).stream()
                            .allMatch(field -> covers(Records.get(other, field), Records.get(entry, field)));
        } else if (whole instanceof Map<?, ?> byId) {
            return claimed instanceof Map<?, ?> other
                    && byId.keySet().stream().allMatch(id -> covers(other.get(id), byId.get(id)));
        } else if (whole instanceof List<?> list) {
            return claimed instanceof List<?> other
                    && other.size() == list.size()
                    && IntStream.range(0, list.size()).allMatch(i -> covers(other.get(i), list.get(i)));
        }
        return !(claimed instanceof Double number) || Double.isFinite(number);
    }

    private void checkSent(Pipe pipe, List<Double> flow) {
        PastFlow stated = new PastFlow(claimed.finalState().pipe(pipe.id()));
        for (int ago = 0; ago < Math.min(flow.size(), pipe.longestDelay() / ledger.dt - Findings.RELATIVE); ago++) {
            int t = flow.size() - 1 - ago;
            ledger.findings.equal(
                    Rule.FINAL_STATE,
                    pipe.id(),
                    t,
                    "the flow that is still under way",
                    (stated.inLast((ago + 1) * ledger.dt) - stated.inLast(ago * ledger.dt)) / ledger.dt,
                    Sum.of(flow.get(t)));
        }
    }

    private void checkUnit(UnitRun run, Schedule.UnitSchedule completed) {
        Findings findings = ledger.findings;
        String id = run.unit.id();
        int starts = completed.starts();
        if (!Objects.equals(run.schedule.starting(), completed.starting())) {
            findings.add(
                    Rule.TRAJECTORY, id, null, 1, "the periods marked as starting are not those of the unit's phases");
        }
        if (starts != run.schedule.starts()) {
            findings.add(
                    Rule.COMMITMENT,
                    id,
                    null,
                    Math.abs(starts - run.schedule.starts()),
                    "the unit starts " + starts + " times, not " + run.schedule.starts());
        }
        InitialState.UnitState state = claimed.finalState().unit(id);
        int last = run.periods - 1;
        if (state.on() != run.on(last)) {
            findings.add(Rule.FINAL_STATE, id, last, 1, "the unit ends " + (run.on(last) ? "on" : "off"));
        }
        findings.equal(
                Rule.FINAL_STATE,
                id,
                last,
                "the final output",
                requireNonNullElse(state.outputMw(), 0.0),
                Sum.of(run.output(last)));
        if (run.on(last)
                && run.unit.startsSlowly()
                && !run.unit
                        .trajectoryAfter(state.hoursOffBeforeStart())
                        .equals(run.unit.trajectoryAfter(run.hoursOffBeforeLastStart()))) {
            findings.add(
                    Rule.FINAL_STATE, id, last, 1, "the time off before its last start is that of another trajectory");
        }
        double stated = Math.min(Limits.MAGNITUDE, requireNonNullElse(state.hoursInState(), Double.POSITIVE_INFINITY));
        findings.equal(
                Rule.FINAL_STATE,
                id,
                last,
                "the time in the final state",
                stated,
                Sum.of(Math.min(Limits.MAGNITUDE, run.hoursInStateAt(run.periods))));
    }
}
