package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.UnitMeter;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.state.InitialState.UnitState;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What its meters tell of a unit's past. Where they have gaps, what is carried counts as far as they allow it. */
final class MeteredRun {
    private final Unit unit;
    private final UnitMeter meter;
    private final Clock clock;
    private final double dt;
    private final int last;

    MeteredRun(Unit unit, Profile meters) {
        this.unit = unit;
        meter = new UnitMeter(unit, meters);
        clock = Clock.of(meters);
        dt = meters.dt();
        last = meters.periods() - 1;
    }

    /** At the meters' end; null where the last period has no reading. */
    @Nullable
    UnitState state(@Nullable UnitState carried, Faults at) {
        Boolean on = meter.on(last);
        if (on == null) {
            return null;
        }
        if (!on && carried != null && startsUnseen(carried)) {
            at.warn(
                    "",
                    "unit " + Wording.quoted(unit.id())
                            + " is to be in a phase of its start that its meters cannot show, so it stays as carried; meter its fuel, or give it in initialState if it was not lit");
            return carried;
        }
        Double hours = hoursInState(on, carried, at);
        Double hoursOff = null;
        if (on && unit.startsSlowly()) {
            hoursOff = hoursOffBeforeStart(carried);
            double atLeast =
                    Math.min(Limits.MAGNITUDE, dt * meter.leastPeriodsLit(unit.trajectoryAfter(hoursOff), last));
            hours = hours == null ? null : Double.valueOf(Math.max(hours, atLeast));
        }
        return Copy.of(UnitState.OFF)
                .set(UnitState::on)
                .to(on)
                .set(UnitState::hoursInState)
                .to(hours)
                .set(UnitState::hoursOffBeforeStart)
                .to(hoursOff)
                .set(UnitState::outputMw)
                .to(on ? meter.output(last) : null)
                .set(UnitState::startsToday)
                .to(startsToday(carried))
                .build();
    }

    private boolean startsUnseen(UnitState carried) {
        Trajectory start = carried.startUnderWay(unit, dt);
        return start != null
                && !meter.wouldShow(start.mean(Math.max(0, requireNonNull(carried.hoursInState()) - dt), dt), last);
    }

    /** Between its last two runs. Where the meters do not show both, as carried. */
    private @Nullable Double hoursOffBeforeStart(@Nullable UnitState carried) {
        int lastOff = last - periodsBack(last, t -> !Objects.equals(meter.on(t), false));
        int off = periodsBack(lastOff, t -> !Objects.equals(meter.on(t), true));
        if (off <= lastOff) {
            return off * dt;
        }
        return carried == null ? null : carried.on() ? carried.hoursOffBeforeStart() : carried.hoursInState();
    }

    private @Nullable Double hoursInState(boolean on, @Nullable UnitState carried, Faults at) {
        double atLeast = hoursBack(t -> Objects.equals(meter.on(t), on));
        double atMost = hoursBack(t -> !Objects.equals(meter.on(t), !on));
        boolean changed = atMost < (last + 1) * dt;
        if (carried != null && carried.on() == on) {
            Double hours = carried.hoursInState();
            if (hours == null) {
                return changed ? Double.valueOf(atMost) : null;
            }
            return Math.max(atLeast, changed ? Math.min(hours, atMost) : hours);
        }
        if (atLeast < atMost && atLeast < requireNonNullElse(on ? unit.minUpHours() : unit.minDownHours(), 0.0)) {
            at.warn(
                    "",
                    "the readings of unit " + Wording.quoted(unit.id()) + " go back only " + Wording.number(atLeast)
                            + " h without a gap, so it is taken to have been " + (on ? "on" : "off")
                            + " for that long");
        }
        return atLeast;
    }

    private double hoursBack(IntPredicate holds) {
        return dt * periodsBack(last, holds);
    }

    private static int periodsBack(int from, IntPredicate holds) {
        return (int) IntStream.iterate(from, t -> t >= 0 && holds.test(t), t -> t - 1)
                .count();
    }

    private int startsToday(@Nullable UnitState carried) {
        LocalDate today = clock.at(last + 1).toLocalDate();
        int starts = 0;
        boolean complete = true;
        boolean onLater = false;
        for (int t = last; t >= 0 && clock.at(t + 1).toLocalDate().equals(today); t--) {
            Boolean on = meter.on(t);
            complete &= on != null;
            if (on != null) {
                starts += (onLater && !on) ? 1 : 0;
                onLater = on;
            }
        }
        return (complete || carried == null) ? starts : Math.max(starts, requireNonNullElse(carried.startsToday(), 0));
    }
}
