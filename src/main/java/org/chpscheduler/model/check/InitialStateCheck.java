package org.chpscheduler.model.check;

import java.util.DoubleSummaryStatistics;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** What must hold between an initial state and its system. */
final class InitialStateCheck {
    private static final String UNITS = "/initialState/units";
    private static final String STORAGES = "/initialState/storages";

    private InitialStateCheck() {}

    static void check(InitialState state, ChpSystem system, Options options, SystemIds ids, Faults faults) {
        ids.units().checkKeys(UNITS, state.units());
        ids.storages().checkKeys(STORAGES, state.storages());
        system.units().forEach(unit -> warnOfReading(unit, state.unit(unit.id()), faults));
        if (options.usesStorage()) {
            system.storages().stream()
                    .filter(storage -> !storage.id().isBlank())
                    .forEach(storage -> checkLevels(storage, state.storages().get(storage.id()), faults));
        }
    }

    private static void warnOfReading(Unit unit, InitialState.UnitState state, Faults faults) {
        Double reading = state.outputMw();
        DoubleSummaryStatistics range = unit.outputRange();
        if (reading == null || reading.isNaN() || !Double.isFinite(range.getMin())) {
            return;
        }
        double used = state.on() ? Math.max(range.getMin(), Math.min(range.getMax(), reading)) : 0;
        if (used != reading) {
            String why = state.on() ? "is outside its range" : "is off";
            faults.warn(
                    Faults.child(UNITS, unit.id()) + "/outputMw",
                    "unit " + Wording.quoted(unit.id()) + " " + why + ", so " + Wording.number(reading)
                            + " MW is taken as " + Wording.number(used) + " MW");
        }
    }

    private static void checkLevels(Storage storage, InitialState.@Nullable StorageState state, Faults faults) {
        String at = Faults.child(STORAGES, storage.id());
        if (state == null) {
            faults.add(at, "is required: every storage needs its levelMwh");
            return;
        }
        if (state.levelMwh() > storage.highestMwh()) {
            faults.add(at + "/levelMwh", "is above capacityMwh, " + Wording.number(storage.highestMwh()));
        } else if (state.levelMwh() < storage.lowestMwh()) {
            faults.add(at + "/levelMwh", "is below minLevelMwh, " + Wording.number(storage.lowestMwh()));
        }
        if (state.finalLevelMwh() != null && state.finalLevelMwh() > storage.highestMwh()) {
            faults.add(at + "/finalLevelMwh", "is above capacityMwh, " + Wording.number(storage.highestMwh()));
        }
    }
}
