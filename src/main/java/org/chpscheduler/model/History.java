package org.chpscheduler.model;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A schedule as the past of a later one: the plant's state at any time within it. */
public record History(Problem problem, List<Dispatch.UnitSchedule> units, List<Dispatch.StorageSchedule> storages) {
    private static final double SECONDS_PER_HOUR = 3600;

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

    /** The state this long after its start, from 0 to {@link #length()}. Within a period a level moves in a straight line. */
    public InitialState stateAfter(Duration elapsed) {
        double periods = (double) elapsed.toSeconds() / step().toSeconds();
        Map<String, InitialState.UnitState> ofUnits = new LinkedHashMap<>();
        for (int u = 0; u < units.size(); u++) {
            ofUnits.put(units.get(u).id(), unitAfter(problem.system().units().get(u), units.get(u), periods));
        }
        Map<String, InitialState.StorageState> ofStorages = new LinkedHashMap<>();
        for (Dispatch.StorageSchedule storage : storages) {
            double from = storage.levelMwh().get((int) periods);
            double to = storage.levelMwh().get((int) Math.ceil(periods));
            ofStorages.put(storage.id(), new InitialState.StorageState(from + (periods % 1) * (to - from), null));
        }
        return new InitialState(ofUnits, ofStorages);
    }

    private InitialState.UnitState unitAfter(Unit unit, Dispatch.UnitSchedule run, double periods) {
        int last = (int) Math.ceil(periods) - 1;
        InitialState initial = problem.initialState();
        if (last < 0 && initial != null) {
            return initial.unit(unit.id());
        }
        int now = Math.floorMod(last, run.on().size());
        boolean on = run.on().get(now);
        DoubleSummaryStatistics range = unit.outputRange();
        double output = (unit.makesPower() ? run.powerMw() : run.heatMw()).get(now);
        return new InitialState.UnitState(
                on,
                hoursInState(run, on, periods),
                on ? Double.valueOf(Math.max(range.getMin(), Math.min(range.getMax(), output))) : null);
    }

    /** Null where the state has lasted for ever. */
    private @Nullable Double hoursInState(Dispatch.UnitSchedule run, boolean on, double periods) {
        InitialState initial = problem.initialState();
        int length = run.on().size();
        double dt = step().toSeconds() / SECONDS_PER_HOUR;
        for (int t = (int) Math.ceil(periods) - 1; t >= (initial == null ? -length : 0); t--) {
            if (run.on().get(Math.floorMod(t, length)) != on) {
                return (periods - t - 1) * dt;
            }
        }
        if (initial == null) {
            return null;
        }
        InitialState.UnitState before = initial.unit(run.id());
        Double carried = before.on() == on ? before.hoursInState() : Double.valueOf(0);
        return carried == null ? null : Double.valueOf(Math.min(Limits.MAGNITUDE, carried + periods * dt));
    }

    private Duration step() {
        return Duration.ofMinutes(problem.profile().minutesPerPeriod());
    }
}
