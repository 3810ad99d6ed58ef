package org.chpscheduler.model.check;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.History;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** Takes a request's initial state from the schedule before it. */
final class Continuation {
    private static final String AT = "/previousScheduleId";

    private Continuation() {}

    /** Null, with a fault, where the profile starts outside that schedule. */
    static @Nullable InitialState from(
            History previous, ChpSystem system, Profile profile, Options options, Faults faults) {
        Duration elapsed = previous.length();
        OffsetDateTime first = previous.start();
        if (first != null && profile.start() != null) {
            elapsed = Duration.between(first, Profile.parseStart(profile.start()));
            if (!previous.covers(elapsed)) {
                faults.add(
                        AT,
                        "that schedule runs from " + first + " to " + first.plus(previous.length())
                                + ", and the profile's start, " + profile.start()
                                + ", is outside it; give an initialState instead");
                return null;
            }
        } else if (first != null || profile.start() != null) {
            faults.warn(
                    AT,
                    "only one of the two profiles has a start, so this one is taken to begin where that schedule ends");
        }
        InitialState state = previous.stateAfter(elapsed);
        return new InitialState(
                units(state, system, faults), options.usesStorage() ? storages(state, system, faults) : Map.of());
    }

    private static Map<String, InitialState.UnitState> units(InitialState state, ChpSystem system, Faults faults) {
        Map<String, InitialState.UnitState> units = new LinkedHashMap<>();
        for (Unit unit : system.units()) {
            InitialState.UnitState known = state.units().get(unit.id());
            if (known == null) {
                faults.warn(AT, "unit " + Wording.quoted(unit.id()) + " is not in that schedule, so it begins off");
            } else {
                units.put(unit.id(), known);
            }
        }
        return units;
    }

    private static Map<String, InitialState.StorageState> storages(
            InitialState state, ChpSystem system, Faults faults) {
        Map<String, InitialState.StorageState> storages = new LinkedHashMap<>();
        for (Storage storage : system.storages()) {
            InitialState.StorageState known = state.storages().get(storage.id());
            String name = "storage " + Wording.quoted(storage.id());
            if (known == null) {
                faults.add(AT, name + " has no level in that schedule; give an initialState instead");
            } else if (known.levelMwh() < storage.lowestMwh() || known.levelMwh() > storage.highestMwh()) {
                faults.add(
                        AT,
                        name + " holds " + Wording.number(known.levelMwh())
                                + " MWh there, which is outside its range in this system; give an initialState instead");
            } else {
                storages.put(storage.id(), known);
            }
        }
        return storages;
    }
}
