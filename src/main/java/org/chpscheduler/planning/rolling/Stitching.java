package org.chpscheduler.planning.rolling;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Records;
import org.jspecify.annotations.Nullable;

/** Cuts and joins the series of schedules. It goes by the records' shape, so that a new series needs no code here. */
final class Stitching {
    private static final RecordComponent COST_PER_HOUR =
            Records.field(Schedule.UnitSchedule.class, Schedule.UnitSchedule::costPerHour);
    private static final RecordComponent CONSTRAINTS = Records.field(Schedule.class, Schedule::constraints);

    /** For each source, the periods that it has, and how many of them are taken. */
    private final int[] lengths;

    private final int[] taken;

    private Stitching(int[] lengths, int[] taken) {
        this.lengths = lengths;
        this.taken = taken;
    }

    static Schedule first(int periods, Piece piece) {
        return new Stitching(new int[] {piece.to() - piece.from()}, new int[] {periods})
                .schedule(List.of(piece.schedule()));
    }

    /** With the first one's figures, and without what is summed over its periods. */
    static Schedule joined(List<Piece> pieces) {
        int[] lengths =
                pieces.stream().mapToInt(piece -> piece.to() - piece.from()).toArray();
        return new Stitching(lengths, lengths)
                .schedule(pieces.stream().map(Piece::schedule).toList());
    }

    private Schedule schedule(List<Schedule> sources) {
        Copy<Schedule> joined = Copy.of(sources.get(0));
        Records.fields(Schedule.class).stream()
                .filter(field -> Records.elementsIn(field).isPresent())
                .forEach(field -> joined.put(field, field.equals(CONSTRAINTS) ? List.of() : field(field, sources)));
        return joined.set(Schedule::periodStarts)
                .to(null)
                .set(Schedule::overloads)
                .to(List.of())
                .set(Schedule::finalState)
                .to(null)
                .build();
    }

    /** A series that one source lacks is absent. But a unit lacks its {@code costPerHour} only where that is 0. */
    private @Nullable Object field(RecordComponent field, List<?> owners) {
        if (owners.stream().allMatch(owner -> Records.get(owner, field) == null)) {
            return null;
        }
        List<Object> values = new ArrayList<>();
        for (int s = 0; s < owners.size(); s++) {
            Object value = Records.get(owners.get(s), field);
            if (value == null && !field.equals(COST_PER_HOUR)) {
                return null;
            }
            values.add(value == null ? Collections.nCopies(lengths[s], 0.0) : value);
        }
        Object first = values.get(0);
        if (Records.elementsIn(field).isPresent()) {
            return IntStream.range(0, ((List<?>) first).size())
                    .mapToObj(e -> entry(values.stream()
                            .map(list -> (Record) ((List<?>) list).get(e))
                            .toList()))
                    .toList();
        } else if (first instanceof Map<?, ?> byId) {
            Map<Object, Object> joined = new LinkedHashMap<>();
            byId.keySet()
                    .forEach(id -> joined.put(
                            id,
                            series(values.stream()
                                    .map(map -> requireNonNull(((Map<?, ?>) map).get(id)))
                                    .toList())));
            return joined;
        }
        return first instanceof List ? series(values) : first instanceof Double ? null : first;
    }

    private Record entry(List<Record> sources) {
        Copy<Record> joined = Copy.of(sources.get(0));
        Records.fields(sources.get(0).getClass()).forEach(field -> joined.put(field, field(field, sources)));
        return joined.build();
    }

    /** Levels have a value more than there are periods, which the next source begins with again. */
    private List<?> series(List<?> sources) {
        List<@Nullable Object> all = new ArrayList<>();
        for (int s = 0; s < sources.size(); s++) {
            List<?> values = (List<?>) sources.get(s);
            int more = values.size() - lengths[s];
            all.addAll(values.subList(s == 0 ? 0 : more, taken[s] + more));
        }
        return all.get(0) instanceof Double ? Doubles.of(all.size(), t -> (Double) requireNonNull(all.get(t))) : all;
    }
}
