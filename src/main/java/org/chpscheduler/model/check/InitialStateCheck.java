package org.chpscheduler.model.check;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What must hold between an initial state and its system. */
public final class InitialStateCheck {
    private static final String AT = "/initialState";

    private InitialStateCheck() {}

    public static void check(InitialState state, ChpSystem system, Options options, SystemIds ids, Faults faults) {
        ids.of(Unit.class).checkKeys(AT + "/units", state.units().keySet());
        ids.of(Storage.class).checkKeys(AT + "/storages", state.storages().keySet());
        checkUsed("/usedToday", state.usedToday(), Constraint.Per.DAY, system, faults);
        checkUsed("/usedInHorizon", state.usedInHorizon(), Constraint.Per.HORIZON, system, faults);
        if (options.usesStorage()) {
            system.storages().stream()
                    .filter(storage -> !storage.id().isBlank())
                    .forEach(storage -> checkLevels(storage, state.storages().get(storage.id()), faults));
        }
    }

    /** For a problem that has passed its checks, since a unit's range may follow the profile. */
    public static void warnOfReadings(Problem problem, InitialState state, Faults faults) {
        for (UnitData data : problem.unitData()) {
            String id = data.unit().id();
            InitialState.UnitState unit = state.unit(id);
            Double reading = unit.outputMw();
            double used = reading != null && unit.on() ? data.withinRange(reading) : 0;
            if (reading != null && Math.abs(used - reading) > Rounding.ERROR) {
                faults.warn(
                        Faults.child(AT + "/units", id) + "/outputMw",
                        "unit " + Wording.quoted(id) + " " + (unit.on() ? "is outside its range" : "is off") + ", so "
                                + Wording.number(reading) + " MW is taken as " + Wording.number(used) + " MW");
            }
        }
    }

    private static void checkUsed(
            String field, Map<String, Double> used, Constraint.Per per, ChpSystem system, Faults faults) {
        List<String> known = system.constraints().stream()
                .filter(constraint -> constraint.per() == per)
                .map(Constraint::id)
                .toList();
        new Ids(per + " constraint", "/system/constraints", known, faults).checkKeys(AT + field, used.keySet());
    }

    private static void checkLevels(Storage storage, InitialState.@Nullable StorageState state, Faults faults) {
        String at = Faults.child(AT + "/storages", storage.id());
        if (state == null || state.levelMwh() == null) {
            faults.add(state == null ? at : at + "/levelMwh", "is required: every storage needs its levelMwh");
            return;
        }
        double level = state.levelMwh();
        String reading = "storage " + Wording.quoted(storage.id()) + " reads ";
        if (level > storage.highestMwh() + Rounding.ERROR) {
            faults.warn(
                    at + "/levelMwh",
                    reading + Wording.number(level) + " MWh, above its capacityMwh, so it is taken as "
                            + Wording.number(storage.highestMwh()) + " MWh");
        } else if (level < storage.lowestMwh() - Rounding.ERROR) {
            faults.warn(
                    at + "/levelMwh",
                    reading + Wording.number(level) + " MWh, below its minLevelMwh of "
                            + Wording.number(storage.lowestMwh()) + ", which holds again at the horizon's end");
        }
        Double floor = state.finalLevelMwh();
        if (floor != null) {
            faults.checkAtMost(
                    at + "/finalLevelMwh", floor - Rounding.allowance(floor), "capacityMwh", storage.capacityMwh());
        }
    }
}
