package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Schedule;
import org.jspecify.annotations.Nullable;

/** A time within a schedule. */
final class Moment {
    final Problem problem;

    /** Null where the schedule is cyclic. */
    final @Nullable InitialState initial;

    final double dt;

    /** The periods gone by, and those begun. */
    final double periods;

    final int begun;

    /** The first period of the moment's day, and whether the initial state is of that day too. */
    final int firstOfDay;

    final boolean firstDay;

    /** Whether what follows ends when the schedule does, and so takes over what that owes at its end. */
    final boolean sameEnd;

    private final Map<String, UnitData> data = new HashMap<>();
    private final Map<String, Schedule.UnitSchedule> units = new HashMap<>();
    private final Map<String, Schedule.StorageSchedule> storages = new HashMap<>();
    private final Map<String, Schedule.PipeSchedule> pipes = new HashMap<>();

    Moment(History history, Duration elapsed, boolean sameEnd) {
        this.sameEnd = sameEnd;
        problem = history.problem();
        initial = problem.initialState();
        dt = problem.profile().dt();
        periods = elapsed.toSeconds() / (60.0 * problem.profile().minutesPerPeriod());
        begun = (int) Math.ceil(periods);
        Clock clock = Clock.of(problem.profile());
        LocalDate today = clock.start().plus(elapsed).toLocalDate();
        firstOfDay = (int) IntStream.range(0, begun)
                .filter(t -> clock.at(t).toLocalDate().isBefore(today))
                .count();
        firstDay = clock.start().toLocalDate().equals(today);
        problem.unitData().forEach(unit -> data.put(unit.unit().id(), unit));
        history.units().forEach(run -> units.put(run.id(), run));
        history.storages().forEach(run -> storages.put(run.id(), run));
        history.pipes().forEach(run -> pipes.put(run.id(), run));
    }

    UnitData data(String unit) {
        return requireNonNull(data.get(unit));
    }

    Schedule.UnitSchedule unit(String id) {
        return requireNonNull(units.get(id));
    }

    /** Null where storages took no part. */
    Schedule.@Nullable StorageSchedule storage(String id) {
        return storages.get(id);
    }

    Schedule.PipeSchedule pipe(String id) {
        return requireNonNull(pipes.get(id));
    }

    boolean starts(Schedule.UnitSchedule run, int t) {
        return run.on().get(t) && !wasOn(run, t);
    }

    boolean wasOn(Schedule.UnitSchedule run, int t) {
        return (t == 0 && initial != null)
                ? initial.unit(run.id()).on()
                : run.on().get(Math.floorMod(t - 1, run.on().size()));
    }
}
