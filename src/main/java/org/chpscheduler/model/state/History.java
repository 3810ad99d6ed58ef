package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.jspecify.annotations.Nullable;

/** A schedule as the past of a later one: the plant's state at any time within it. */
public record History(
        Problem problem,
        List<Schedule.UnitSchedule> units,
        List<Schedule.StorageSchedule> storages,
        List<Schedule.PipeSchedule> pipes) {

    public History(Problem problem, Schedule schedule) {
        this(problem, schedule.units(), schedule.storages(), schedule.pipes());
    }

    /** The part of a schedule that its history needs, of which the first release stored no pipes. */
    public record Past(
            List<Schedule.UnitSchedule> units,
            List<Schedule.StorageSchedule> storages,
            @Nullable List<Schedule.PipeSchedule> pipes) {
        public History of(Problem problem) {
            return new History(problem, units, storages, requireNonNullElse(pipes, List.of()));
        }
    }

    public Duration length() {
        return step().multipliedBy(problem.periods());
    }

    public boolean covers(Duration elapsed) {
        return !elapsed.isNegative() && elapsed.compareTo(length()) <= 0;
    }

    /** Null where its profile has no start. */
    public @Nullable OffsetDateTime start() {
        String start = problem.profile().start();
        return start == null ? null : Profile.parseStart(start);
    }

    /** The state this long after its start, from 0 to {@link #length()}, for planning the rest of it where any is left. */
    public InitialState stateAfter(Duration elapsed) {
        return stateAfter(elapsed, elapsed.compareTo(length()) < 0);
    }

    /** A horizon with the {@code sameEnd} also takes over what this one owes at its end. */
    public InitialState stateAfter(Duration elapsed, boolean sameEnd) {
        return States.at(new Moment(this, elapsed, sameEnd));
    }

    private Duration step() {
        return Duration.ofMinutes(problem.profile().minutesPerPeriod());
    }
}
