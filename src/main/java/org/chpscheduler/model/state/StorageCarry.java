package org.chpscheduler.model.state;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState.StorageState;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Storage;
import org.jspecify.annotations.Nullable;

/** A storage carries its level and, towards the same end, its floor there and a minimum that a low reading has lowered. */
final class StorageCarry implements Carry<Storage, StorageState> {
    @Override
    public Accessor<InitialState, Map<String, StorageState>> field() {
        return InitialState::storages;
    }

    @Override
    public Class<Storage> type() {
        return Storage.class;
    }

    @Override
    public List<Storage> assets(ChpSystem system) {
        return system.storages();
    }

    /** Within a period a level moves in a straight line. */
    @Override
    public @Nullable StorageState at(Moment moment, Storage storage) {
        Schedule.StorageSchedule run = moment.storage(storage.id());
        if (run == null) {
            return null;
        }
        List<Double> levels = run.levelMwh();
        double from = levels.get((int) moment.periods);
        double level = from + (moment.periods % 1) * (levels.get(moment.begun) - from);
        if (!moment.sameEnd) {
            return new StorageState(level, null, null);
        } else if (moment.initial == null) {
            return new StorageState(level, levels.get(levels.size() - 1), null);
        }
        double lowest = moment.initial.lowestLevel(storage);
        return new StorageState(
                level, moment.initial.floor(storage), lowest < storage.lowestMwh() ? Double.valueOf(lowest) : null);
    }

    @Override
    public StorageState fitted(Storage storage, StorageState carried, Faults at) {
        Double floor = carried.finalLevelMwh();
        if (floor == null || floor <= storage.highestMwh() + Rounding.allowance(floor)) {
            return carried;
        }
        at.warn(
                "",
                "storage " + Wording.quoted(storage.id()) + " was to end at " + Wording.number(floor)
                        + " MWh, above its capacityMwh, so it ends full");
        return Copy.of(carried)
                .set(StorageState::finalLevelMwh)
                .to(storage.highestMwh())
                .build();
    }

    @Override
    public StorageState corrected(StorageState carried, StorageState reading) {
        return Records.filled(reading, carried);
    }

    @Override
    public boolean hasMeters() {
        return true;
    }

    @Override
    public @Nullable StorageState metered(Storage storage, Profile meters, @Nullable StorageState carried, Faults at) {
        Figure read = Figure.of(meters.meteredLevelMwh().get(storage.id()), null);
        int last = meters.periods() - 1;
        if (!read.givenAt(last)) {
            return null;
        }
        if (read.at(last) < 0) {
            at.warn(
                    "",
                    "storage " + Wording.quoted(storage.id()) + " reads " + Wording.number(read.at(last))
                            + " MWh, so it is taken as empty");
        }
        return new StorageState(Math.max(0, read.at(last)), null, null);
    }

    @Override
    public @Nullable StorageState ofNew(Storage storage, Options options, Faults at) {
        if (!options.usesStorage()) {
            return null;
        }
        at.add("", "storage " + Wording.quoted(storage.id()) + " has no level to begin from; give it in initialState");
        return new StorageState(storage.lowestMwh(), null, null);
    }

    @Override
    public void check(Storage storage, @Nullable StorageState state, Options options, Faults at) {
        if (!options.usesStorage()) {
            return;
        }
        if (state == null || state.levelMwh() == null) {
            at.add(state == null ? "" : "/levelMwh", "is required: every storage needs its levelMwh");
            return;
        }
        double level = state.levelMwh();
        String reading = "storage " + Wording.quoted(storage.id()) + " reads ";
        if (level > storage.highestMwh() + Rounding.ERROR) {
            at.warn(
                    "/levelMwh",
                    reading + Wording.number(level) + " MWh, above its capacityMwh, so it is taken as "
                            + Wording.number(storage.highestMwh()) + " MWh");
        } else if (level < storage.lowestMwh() - Rounding.ERROR) {
            at.warn(
                    "/levelMwh",
                    reading + Wording.number(level) + " MWh, below its minLevelMwh of "
                            + Wording.number(storage.lowestMwh()) + ", which holds again at the horizon's end");
        }
        Double floor = state.finalLevelMwh();
        if (floor != null) {
            at.checkAtMost("/finalLevelMwh", floor - Rounding.allowance(floor), "capacityMwh", storage.capacityMwh());
        }
    }
}
