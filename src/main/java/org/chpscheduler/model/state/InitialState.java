package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

@Doc("The state of the plant just before a horizon's first period.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record InitialState(
        @Doc("By unit id. A unit left out is off.") Map<String, UnitState> units,

        @Doc("By storage id. Every storage needs its level.")
        Map<String, StorageState> storages,

        @Doc("By constraint id: what a DAY constraint has counted since midnight.")
        Map<String, Double> usedToday,

        @Doc(
                "By constraint id: what a HORIZON constraint has counted already, where this is the rest of an earlier horizon.")
        Map<String, Double> usedInHorizon,

        @Doc("By pipe id, for those with a delay. In one that is left out, no heat is under way.")
        Map<String, PipeState> pipes) {

    /** A stored state leaves out what it has none of. */
    public InitialState {
        usedToday = usedToday == null ? Absent.map() : usedToday;
        usedInHorizon = usedInHorizon == null ? Absent.map() : usedInHorizon;
        pipes = pipes == null ? Absent.map() : pipes;
    }

    @Doc("A unit's state.")
    public record UnitState(
            @Doc("Whether it is running. A unit that has tripped is off.")
            boolean on,

            @Doc("Hours that it has been on, from ignition, or off. Absent: long enough for everything.")
            @Range
            @Nullable
            Double hoursInState,

            @Doc(
                    "Its output, MW. Absent: no ramp limit into the first period. A reading outside its range is moved to the nearest end. It plays no part during a start.")
            @Nullable
            Double outputMw,

            @Doc("Starts made since midnight. With it, `maxStartsPerDay` counts calendar days by the profile's clock.")
            @Range(max = Integer.MAX_VALUE)
            @Nullable
            Integer startsToday,

            @Doc("True lets it be off in the first period, whatever its output. Default false.") @Nullable
            Boolean mayStop,

            @Doc("Hours that it had been off when it was lit, which say what trajectory it follows. Absent: long.")
            @Range
            @Nullable
            Double hoursOffBeforeStart) {
        public static final UnitState OFF = Records.blank(UnitState.class);

        /** The trajectory of a start that has not yet brought it to its shape, before a period of {@code dt} hours; else null. */
        public @Nullable Trajectory startUnderWay(Unit unit, double dt) {
            Trajectory followed = unit.trajectoryAfter(hoursOffBeforeStart);
            return on && hoursInState != null && followed.periodsLeft(Math.max(0, hoursInState - dt), dt) > 0
                    ? followed
                    : null;
        }
    }

    @Doc("A storage's state.")
    public record StorageState(
            @Doc(
                    "Its level, MWh; required unless `previousScheduleId` gives it. A reading above the capacity is moved to it. One below the minimum is the minimum until the horizon's end.")
            @Range
            @Nullable
            Double levelMwh,

            @Doc(
                    "The least level at the horizon's end, MWh. Default: the storage's own, else its minimum where it has a `finalValuePerMwh`, else `levelMwh`.")
            @Range
            @Nullable
            Double finalLevelMwh,

            @Doc("The minimum until the horizon's end, MWh, where an earlier reading was below the storage's own.")
            @Range
            @Nullable
            Double minLevelMwh) {}

    @Doc("The heat that is under way in a pipe.")
    public record PipeState(
            @Doc("What it has sent, the newest first. The last entry holds for all time before.")
            List<Sent> sent,

            @Doc("Its limit in the period before, MW, where a series gave it. Default: the pipe's own.")
            @Range
            @Nullable
            Double limitMw,

            @Doc("False lets it run empty at the horizon's end, where it would otherwise go on sending. Default true.")
            @Nullable
            Boolean keepFull) {
        public static final PipeState EMPTY = Records.blank(PipeState.class);

        public boolean mayRunEmpty() {
            return Boolean.FALSE.equals(keepFull);
        }
    }

    @Doc("A time in which a pipe sent one flow.")
    public record Sent(
            @Doc("How long it lasted, hours; required of all but the last.") @Range @Nullable
            Double hours,

            @Doc("Heat at the sending end, MW.") @Range double flowMw) {}

    public PipeState pipe(String id) {
        return pipes.getOrDefault(id, PipeState.EMPTY);
    }

    public UnitState unit(String id) {
        return units.getOrDefault(id, UnitState.OFF);
    }

    /** What a constraint has counted towards its first span. */
    public double used(Constraint constraint) {
        return switch (constraint.per()) {
            case PERIOD -> 0;
            case DAY -> usedToday.getOrDefault(constraint.id(), 0.0);
            case HORIZON -> usedInHorizon.getOrDefault(constraint.id(), 0.0);
        };
    }

    public double firstLevel(Storage storage) {
        return Math.min(storage.highestMwh(), requireNonNull(of(storage).levelMwh()));
    }

    /** The storage's minimum before the horizon's end. */
    public double lowestLevel(Storage storage) {
        return Math.min(
                Math.min(storage.lowestMwh(), firstLevel(storage)),
                requireNonNullElse(of(storage).minLevelMwh(), Double.POSITIVE_INFINITY));
    }

    /** The storage's least level at the horizon's end. */
    public double floor(Storage storage) {
        double unstated = requireNonNullElse(
                storage.finalLevelMwh(), storage.finalValuePerMwh() == null ? firstLevel(storage) : 0);
        return Math.max(storage.lowestMwh(), requireNonNullElse(of(storage).finalLevelMwh(), unstated));
    }

    private StorageState of(Storage storage) {
        return requireNonNull(storages.get(storage.id()), storage.id());
    }
}
