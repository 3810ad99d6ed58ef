package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** Takes a request's initial state from the schedule before it, with the corrections that the request gives. */
public record Continuation(ChpSystem system, Options options, InitialState given, Faults faults) {
    private static final String AT = "/previousScheduleId";

    /** Null, with a fault, where the profile starts outside that schedule. */
    public @Nullable InitialState from(History previous, Profile profile) {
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
        Duration end = elapsed.plusMinutes((long) profile.periods() * profile.minutesPerPeriod());
        InitialState carried = previous.stateAfter(elapsed, end.equals(previous.length()));
        return new InitialState(
                units(carried),
                storages(carried),
                used(Constraint.Per.DAY, carried.usedToday(), given.usedToday()),
                used(Constraint.Per.HORIZON, carried.usedInHorizon(), given.usedInHorizon()));
    }

    private Map<String, InitialState.UnitState> units(InitialState carried) {
        Map<String, InitialState.UnitState> units = new LinkedHashMap<>();
        for (Unit unit : system.units()) {
            InitialState.UnitState known = carried.units().get(unit.id());
            if (known != null) {
                units.put(unit.id(), known);
            } else if (!given.units().containsKey(unit.id())) {
                faults.warn(AT, "unit " + Wording.quoted(unit.id()) + " is not in that schedule, so it begins off");
            }
        }
        given.units()
                .forEach((id, state) -> units.merge(
                        id,
                        state,
                        (known, read) -> read.startsToday() == null
                                ? Copy.of(read)
                                        .set(InitialState.UnitState::startsToday)
                                        .to(known.startsToday())
                                        .build()
                                : read));
        return units;
    }

    private Map<String, InitialState.StorageState> storages(InitialState carried) {
        Map<String, InitialState.StorageState> storages = new LinkedHashMap<>();
        for (Storage storage : options.usesStorage() ? system.storages() : List.<Storage>of()) {
            InitialState.StorageState known = carried.storages().get(storage.id());
            if (known != null) {
                Double floor = known.finalLevelMwh();
                storages.put(
                        storage.id(),
                        floor == null
                                ? known
                                : Copy.of(known)
                                        .set(InitialState.StorageState::finalLevelMwh)
                                        .to(Math.min(floor, storage.highestMwh()))
                                        .build());
            } else if (!given.storages().containsKey(storage.id())) {
                faults.add(
                        AT,
                        "storage " + Wording.quoted(storage.id())
                                + " has no level in that schedule; give it in initialState");
                storages.put(storage.id(), new InitialState.StorageState(storage.lowestMwh(), null, null));
            }
        }
        given.storages()
                .forEach((id, state) -> storages.merge(
                        id,
                        state,
                        (known, read) -> new InitialState.StorageState(
                                read.levelMwh() == null ? known.levelMwh() : read.levelMwh(),
                                read.finalLevelMwh() == null ? known.finalLevelMwh() : read.finalLevelMwh(),
                                read.minLevelMwh() == null ? known.minLevelMwh() : read.minLevelMwh())));
        return storages;
    }

    private Map<String, Double> used(Constraint.Per per, Map<String, Double> carried, Map<String, Double> read) {
        Map<String, Double> used = new LinkedHashMap<>();
        system.constraints().stream()
                .filter(constraint -> constraint.per() == per && carried.containsKey(constraint.id()))
                .forEach(constraint -> used.put(constraint.id(), requireNonNull(carried.get(constraint.id()))));
        used.putAll(read);
        return used.isEmpty() ? Absent.map() : used;
    }
}
