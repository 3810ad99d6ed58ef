package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.state.InitialState.UnitState;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** A unit carries whether it is on and for how long, its last output, its starts since midnight, and what kind of start its last was. */
final class UnitCarry implements Carry<Unit, UnitState> {
    @Override
    public Accessor<InitialState, Map<String, UnitState>> field() {
        return InitialState::units;
    }

    @Override
    public Class<Unit> type() {
        return Unit.class;
    }

    @Override
    public List<Unit> assets(ChpSystem system) {
        return system.units();
    }

    @Override
    public UnitState at(Moment moment, Unit unit) {
        Schedule.UnitSchedule run = moment.unit(unit.id());
        int begun = moment.begun;
        UnitState before = moment.initial == null ? UnitState.OFF : moment.initial.unit(run.id());
        int starts = (moment.firstDay ? requireNonNullElse(before.startsToday(), 0) : 0)
                + (int) IntStream.range(moment.firstOfDay, begun)
                        .filter(t -> moment.starts(run, t))
                        .count();
        boolean on = moment.wasOn(run, begun);
        boolean stopsNow = on
                && moment.periods == begun
                && begun < run.on().size()
                && !run.on().get(begun);
        Boolean mayStop = stopsNow ? Boolean.TRUE : null;
        if (begun == 0 && moment.initial != null) {
            return new UnitState(
                    on,
                    before.hoursInState(),
                    before.outputMw(),
                    starts,
                    mayStop == null ? before.mayStop() : mayStop,
                    before.hoursOffBeforeStart());
        }
        int last = Math.floorMod(begun - 1, run.on().size());
        UnitData data = moment.data(unit.id());
        DoubleSummaryStatistics range = data.at(last).range();
        double output = data.output().of(run.powerMw().get(last), run.heatMw().get(last));
        if (run.starting() == null || !run.starting().get(last)) {
            output = Math.max(range.getMin(), Math.min(range.getMax(), output));
        }
        return new UnitState(
                on,
                hoursInState(moment, moment.periods, run, on, before),
                on ? Double.valueOf(output) : null,
                starts,
                mayStop,
                on && unit.startsSlowly() ? hoursOffBeforeStart(moment, run, before) : null);
    }

    private static @Nullable Double hoursOffBeforeStart(Moment moment, Schedule.UnitSchedule run, UnitState before) {
        int length = run.on().size();
        for (int t = moment.begun - 1; t >= (moment.initial == null ? -length : 0); t--) {
            if (moment.starts(run, Math.floorMod(t, length))) {
                return hoursInState(moment, Math.floorMod(t, length), run, false, before);
            }
        }
        return before.hoursOffBeforeStart();
    }

    /** After some periods. Null where the state has lasted for ever. */
    private static @Nullable Double hoursInState(
            Moment moment, double periods, Schedule.UnitSchedule run, boolean on, UnitState before) {
        int length = run.on().size();
        for (int t = (int) Math.ceil(periods) - 1; t >= (moment.initial == null ? -length : 0); t--) {
            if (run.on().get(Math.floorMod(t, length)) != on) {
                return (periods - t - 1) * moment.dt;
            }
        }
        Double carried = moment.initial == null || before.on() == on ? before.hoursInState() : Double.valueOf(0);
        return carried == null ? null : Double.valueOf(Math.min(Limits.MAGNITUDE, carried + periods * moment.dt));
    }

    /** Where the reading has it in the other state, only its starts still hold. */
    @Override
    public UnitState corrected(UnitState carried, UnitState reading) {
        return Records.filled(
                reading,
                carried.on() == reading.on()
                        ? carried
                        : Copy.of(UnitState.OFF)
                                .set(UnitState::startsToday)
                                .to(carried.startsToday())
                                .build());
    }

    @Override
    public boolean hasMeters() {
        return true;
    }

    @Override
    public @Nullable UnitState metered(Unit unit, Profile meters, @Nullable UnitState carried, Faults at) {
        return new MeteredRun(unit, meters).state(carried, at);
    }

    @Override
    public @Nullable UnitState ofNew(Unit unit, Options options, Faults at) {
        at.warn(
                "",
                "unit " + Wording.quoted(unit.id())
                        + " has no state to continue from and no reading, so it begins off");
        return null;
    }

    /** A unit's range may follow the profile. */
    @Override
    public void warn(Problem problem, Map<String, UnitState> entries, Faults at) {
        for (UnitData data : problem.unitData()) {
            String id = data.unit().id();
            UnitState unit = entries.getOrDefault(id, UnitState.OFF);
            Double reading = unit.outputMw();
            String remark = reading == null
                    ? null
                    : remarkOn(reading, unit, data, problem.profile().dt());
            if (remark != null) {
                at.warn(Faults.child("", id) + "/outputMw", "unit " + Wording.quoted(id) + " " + remark);
            }
        }
    }

    private static @Nullable String remarkOn(double reading, UnitState state, UnitData data, double dt) {
        Trajectory start = state.startUnderWay(data.unit(), dt);
        if (start != null) {
            boolean beyond = reading
                    > Rounding.ERROR
                            + start.phases().stream()
                                    .mapToDouble(phase -> data.output().of(phase.point()))
                                    .reduce(0, Math::max);
            return beyond
                    ? "is still in its start of " + Wording.number(start.hours())
                            + " h, by its hoursInState, which count from ignition, so " + Wording.number(reading)
                            + " MW plays no part"
                    : null;
        }
        double used = state.on() ? data.withinRange(reading) : 0;
        return Math.abs(used - reading) <= Rounding.ERROR
                ? null
                : (state.on() ? "is outside its range" : "is off") + ", so " + Wording.number(reading)
                        + " MW is taken as " + Wording.number(used) + " MW";
    }
}
