package org.chpscheduler.audit.summary;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A storage as its meter shows it. A level is read at a moment, whatever the step. */
final class MeteredStorage {
    final Storage storage;
    private final List<Double> planned;

    /** By the time since the schedule's start, in its periods. */
    private final NavigableMap<Double, Double> readings = new TreeMap<>();

    /** {@code meters} has its own step and start. */
    MeteredStorage(Storage storage, Schedule.StorageSchedule planned, Periods periods, Profile meters) {
        this.storage = storage;
        this.planned = planned.levelMwh();
        Periods read = Periods.of(meters);
        List<@Nullable Double> levels = meters.meteredLevelMwh().getOrDefault(storage.id(), List.of());
        for (int i = 0; i < levels.size(); i++) {
            Permit.check();
            Double level = levels.get(i);
            if (level != null) {
                long seconds = Duration.between(periods.start(), read.at(i + 1)).toSeconds();
                readings.put(seconds / (60.0 * periods.stepMinutes()), level);
            }
        }
    }

    /** Whether a reading tells where the level is at the end of this period. */
    boolean readsAt(int t) {
        return readings.ceilingKey(t + 1.0) != null && readings.floorKey(t + 1.0) != null;
    }

    boolean isMetered() {
        return readings.higherKey(0.0) != null;
    }

    /**
     * Its levels, from which the audit works out the flows. They move in a straight line between readings, and as
     * planned after the last. Unless a reading comes before it, the period {@code first} begins as planned.
     */
    Schedule.StorageSchedule schedule(int first) {
        NavigableMap<Double, Double> known = new TreeMap<>(readings);
        if (known.floorKey((double) first) == null) {
            known.put((double) first, planned.get(first));
        }
        double[] levels = new double[planned.size()];
        for (int t = 0; t < levels.length; t++) {
            Permit.check();
            Map.Entry<Double, Double> before = known.floorEntry((double) t);
            Map.Entry<Double, Double> after = known.ceilingEntry((double) t);
            if (before == null || (after == null && t == 0)) {
                levels[t] = planned.get(t);
            } else if (after == null) {
                levels[t] = levels[t - 1] + planned.get(t) - planned.get(t - 1);
            } else {
                double share = before.equals(after) ? 0 : (t - before.getKey()) / (after.getKey() - before.getKey());
                levels[t] = before.getValue() + share * (after.getValue() - before.getValue());
            }
        }
        return new Schedule.StorageSchedule(
                storage.id(), Doubles.of(levels.length, t -> levels[t]), List.of(), List.of());
    }
}
