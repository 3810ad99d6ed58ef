package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Storage;
import org.jspecify.annotations.Nullable;

/** A schedule as the past of a later one: the plant's state at any time within it. */
public record History(Problem problem, List<Schedule.UnitSchedule> units, List<Schedule.StorageSchedule> storages) {
    /** The part of a schedule that its history needs, and that every release has stored. */
    public record Past(List<Schedule.UnitSchedule> units, List<Schedule.StorageSchedule> storages) {}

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
        Moment moment = new Moment(elapsed);
        Map<String, InitialState.UnitState> ofUnits = new LinkedHashMap<>();
        for (int u = 0; u < units.size(); u++) {
            ofUnits.put(units.get(u).id(), moment.unit(u));
        }
        Map<String, InitialState.StorageState> ofStorages = new LinkedHashMap<>();
        for (int s = 0; s < storages.size(); s++) {
            ofStorages.put(
                    storages.get(s).id(),
                    moment.storage(problem.storages().get(s), storages.get(s).levelMwh(), sameEnd));
        }
        return new InitialState(
                ofUnits,
                ofStorages,
                moment.used(Constraint.Per.DAY),
                sameEnd ? moment.used(Constraint.Per.HORIZON) : Absent.map());
    }

    private Duration step() {
        return Duration.ofMinutes(problem.profile().minutesPerPeriod());
    }

    private final class Moment {
        private final @Nullable InitialState initial = problem.initialState();
        private final List<UnitData> data = problem.unitData();
        private final double dt = problem.profile().dt();

        /** The periods gone by, and those begun. */
        private final double periods;

        private final int begun;

        /** The first period of the moment's day, and whether the initial state is of that day too. */
        private final int firstOfDay;

        private final boolean firstDay;

        Moment(Duration elapsed) {
            periods = (double) elapsed.toSeconds() / step().toSeconds();
            begun = (int) Math.ceil(periods);
            Clock clock = Clock.of(problem.profile());
            LocalDate today = clock.start().plus(elapsed).toLocalDate();
            firstOfDay = (int) IntStream.range(0, begun)
                    .filter(t -> clock.at(t).toLocalDate().isBefore(today))
                    .count();
            firstDay = clock.start().toLocalDate().equals(today);
        }

        InitialState.UnitState unit(int u) {
            Schedule.UnitSchedule run = units.get(u);
            InitialState.UnitState before = initial == null ? InitialState.UnitState.OFF : initial.unit(run.id());
            int starts = (firstDay ? requireNonNullElse(before.startsToday(), 0) : 0)
                    + (int) IntStream.range(firstOfDay, begun)
                            .filter(t -> starts(run, t))
                            .count();
            boolean on = wasOn(run, begun);
            boolean stopsNow = on
                    && periods == begun
                    && begun < run.on().size()
                    && !run.on().get(begun);
            Boolean mayStop = stopsNow ? Boolean.TRUE : null;
            if (begun == 0 && initial != null) {
                return new InitialState.UnitState(
                        on,
                        before.hoursInState(),
                        before.outputMw(),
                        starts,
                        mayStop == null ? before.mayStop() : mayStop);
            }
            int last = Math.floorMod(begun - 1, run.on().size());
            DoubleSummaryStatistics range = data.get(u).at(last).range();
            double output = data.get(u)
                    .output()
                    .of(run.powerMw().get(last), run.heatMw().get(last));
            return new InitialState.UnitState(
                    on,
                    hoursInState(run, on, before),
                    on ? Double.valueOf(Math.max(range.getMin(), Math.min(range.getMax(), output))) : null,
                    starts,
                    mayStop);
        }

        /** Within a period a level moves in a straight line. */
        InitialState.StorageState storage(Storage storage, List<Double> levels, boolean sameEnd) {
            double from = levels.get((int) periods);
            double level = from + (periods % 1) * (levels.get(begun) - from);
            if (!sameEnd) {
                return new InitialState.StorageState(level, null, null);
            } else if (initial == null) {
                return new InitialState.StorageState(level, levels.get(levels.size() - 1), null);
            }
            double lowest = initial.lowestLevel(storage);
            return new InitialState.StorageState(
                    level, initial.floor(storage), lowest < storage.lowestMwh() ? Double.valueOf(lowest) : null);
        }

        Map<String, Double> used(Constraint.Per per) {
            Map<String, Integer> index = new HashMap<>();
            units.forEach(run -> index.put(run.id(), index.size()));
            Map<String, Double> used = new LinkedHashMap<>();
            boolean daily = per == Constraint.Per.DAY;
            for (Constraint constraint : problem.system().constraints()) {
                if (constraint.per() == per) {
                    double sum = initial != null && (firstDay || !daily) ? initial.used(constraint) : 0;
                    for (Constraint.Term term : constraint.terms()) {
                        for (int t = daily ? firstOfDay : 0; t < begun; t++) {
                            sum += term.weight() * amount(term.quantity(), requireNonNull(index.get(term.unit())), t);
                        }
                    }
                    // Not to the watt: that would hide what the rounding of each period has added up to.
                    used.put(constraint.id(), Rounding.of(sum, 1e9));
                }
            }
            return used.isEmpty() ? Absent.map() : used;
        }

        private double amount(Constraint.Quantity quantity, int u, int t) {
            Schedule.UnitSchedule run = units.get(u);
            double hours = Math.min(1, periods - t) * dt;
            double starts = starts(run, t) ? 1 : 0;
            double fuel =
                    hours * run.fuelMw().get(t) + starts * data.get(u).unit().fuelPerStart();
            return switch (quantity) {
                case FUEL -> fuel;
                case POWER -> hours * run.powerMw().get(t);
                case HEAT -> hours * run.heatMw().get(t);
                case CO2 -> fuel * data.get(u).co2TonnesPerMwh();
                case ON -> run.on().get(t) ? hours : 0;
                case STARTS -> starts;
            };
        }

        private boolean starts(Schedule.UnitSchedule run, int t) {
            return run.on().get(t) && !wasOn(run, t);
        }

        private boolean wasOn(Schedule.UnitSchedule run, int t) {
            return (t == 0 && initial != null)
                    ? initial.unit(run.id()).on()
                    : run.on().get(Math.floorMod(t - 1, run.on().size()));
        }

        /** Null where the state has lasted for ever. */
        private @Nullable Double hoursInState(Schedule.UnitSchedule run, boolean on, InitialState.UnitState before) {
            int length = run.on().size();
            for (int t = begun - 1; t >= (initial == null ? -length : 0); t--) {
                if (run.on().get(Math.floorMod(t, length)) != on) {
                    return (periods - t - 1) * dt;
                }
            }
            Double carried = initial == null || before.on() == on ? before.hoursInState() : Double.valueOf(0);
            return carried == null ? null : Double.valueOf(Math.min(Limits.MAGNITUDE, carried + periods * dt));
        }
    }
}
