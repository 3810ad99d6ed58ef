package org.chpscheduler.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;

/**
 * What a schedule does that can make its cost look better than it is. It is stored as JSON.
 *
 * @param gainMwh by storage, its last level less its first
 */
record SideEffects(double unservedMwh, Map<String, Double> gainMwh) {
    /** Less than this is not worth a warning. */
    private static final double NOTABLE_MWH = 0.005;

    /** The fields of a stored schedule that are read; the rest is skipped. */
    private record Read(
            int stepMinutes,
            @Nullable List<Place> zones,
            @Nullable List<Place> buses,
            @Nullable List<Levels> storages) {}

    private record Place(@Nullable List<Double> unservedMw) {}

    private record Levels(String id, List<Double> levelMwh) {}

    static SideEffects of(Spool schedule) {
        Read read = Json.MAPPER.readValue(schedule.in(), Read.class);
        double unservedMw = Stream.concat(all(read.zones()), all(read.buses()))
                .flatMap(place -> all(place.unservedMw()))
                .mapToDouble(Double::doubleValue)
                .sum();
        Map<String, Double> gains = new LinkedHashMap<>();
        all(read.storages())
                .forEach(storage -> gains.put(
                        storage.id(),
                        storage.levelMwh().get(storage.levelMwh().size() - 1)
                                - storage.levelMwh().get(0)));
        return new SideEffects(unservedMw * read.stepMinutes() / 60, gains);
    }

    private static <T> Stream<T> all(@Nullable List<T> list) {
        return list == null ? Stream.of() : list.stream();
    }

    /** Beside the first variant's, where that has a schedule. A storage that takes no part keeps its level. */
    List<String> warnings(@Nullable SideEffects first) {
        List<String> warnings = new ArrayList<>();
        if (unservedMwh > NOTABLE_MWH) {
            warnings.add(
                    rounded(unservedMwh) + " MWh of load goes unserved, and counts only at the price set for that");
        }
        if (first != null) {
            Stream.concat(first.gainMwh.keySet().stream(), gainMwh.keySet().stream())
                    .distinct()
                    .forEach(id -> {
                        double more = gainMwh.getOrDefault(id, 0.0) - first.gainMwh.getOrDefault(id, 0.0);
                        if (Math.abs(more) > NOTABLE_MWH) {
                            warnings.add("storage " + Wording.quoted(id) + " is " + (more < 0 ? "drawn down" : "filled")
                                    + " by " + rounded(Math.abs(more))
                                    + " MWh more than in the first variant, so the next day begins "
                                    + (more < 0 ? "worse" : "better") + " off");
                        }
                    });
        }
        return warnings;
    }

    private static String rounded(double mwh) {
        return Wording.number(Math.rint(100 * mwh) / 100);
    }
}
