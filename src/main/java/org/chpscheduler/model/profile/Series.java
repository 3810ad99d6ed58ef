package org.chpscheduler.model.profile;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A kind of series: one for each field of {@link Profile} that is marked {@link ByPeriod}. */
public final class Series {
    private static final List<Series> ALL = Records.fields(Profile.class).stream()
            .filter(field -> field.isAnnotationPresent(ByPeriod.class))
            .map(Series::new)
            .toList();

    private final RecordComponent field;
    private final ByPeriod declared;

    /** One series. Its values are Doubles, or Booleans where its kind has flags. {@code id} is null without keys. */
    public record Column(Series kind, @Nullable String id, List<? extends @Nullable Object> values) {
        public Column {
            Permit.check();
        }

        public String name() {
            return id == null ? kind.field() : kind.field() + "." + id;
        }

        /** Where it lies in its profile. */
        public String pointer() {
            return id == null ? "/" + kind.field() : Faults.child("/" + kind.field(), id);
        }

        public boolean hasValues() {
            return values.stream().anyMatch(Objects::nonNull);
        }

        public Column with(List<? extends @Nullable Object> others) {
            return new Column(kind, id, others);
        }

        /** The same series with these values, as {@link #number} gives them. The array must not change any more. */
        public Column withNumbers(double[] numbers) {
            boolean flags = kind.flags();
            return with(new AbstractList<@Nullable Object>() {
                @Override
                public @Nullable Object get(int t) {
                    return Double.isNaN(numbers[t]) ? null : flags ? (Object) (numbers[t] != 0) : (Object) numbers[t];
                }

                @Override
                public int size() {
                    return numbers.length;
                }
            });
        }

        /** A period's value as a plain number: NaN for a gap, and 1 or 0 for a flag. */
        public double number(int period) {
            Object value = values.get(period);
            return value instanceof Double number ? number : value == null ? Double.NaN : value.equals(true) ? 1 : 0;
        }

        /** Its first period without a value, where its kind needs one in each. */
        public OptionalInt firstGap() {
            Permit.check();
            return kind.allowsNull()
                    ? OptionalInt.empty()
                    : IntStream.range(0, values.size())
                            .filter(t -> values.get(t) == null)
                            .findFirst();
        }
    }

    private Series(RecordComponent field) {
        this.field = field;
        this.declared = field.getAnnotation(ByPeriod.class);
    }

    public static List<Series> all() {
        return ALL;
    }

    public static Optional<Series> named(String field) {
        return ALL.stream().filter(kind -> kind.field().equals(field)).findFirst();
    }

    public static Series of(Accessor<Profile, ?> field) {
        return named(Records.field(Profile.class, field).getName()).orElseThrow();
    }

    public String field() {
        return field.getName();
    }

    public ByPeriod declared() {
        return declared;
    }

    public boolean keyed() {
        return field.getType() == Map.class;
    }

    /** The kind of element whose ids are its keys; nothing where it has no keys, or any names. */
    public Optional<ElementKind> keys() {
        return declared.of() == Element.class ? Optional.empty() : Optional.of(ElementKind.of(declared.of()));
    }

    /** What messages call one of its keys; null for a series of the whole system. */
    public @Nullable String keyedBy() {
        return keyed() ? keys().map(ElementKind::name).orElse("name") : null;
    }

    /** Whether its values are true and false. */
    public boolean flags() {
        return value().getType() == Boolean.class;
    }

    /** Whether a value may be null, which is as if the series were absent in that period. */
    public boolean allowsNull() {
        return value().isAnnotationPresent(Nullable.class);
    }

    public @Nullable Range range() {
        return field.getAnnotation(Range.class);
    }

    public Stream<Column> in(Profile profile) {
        Object held = Records.get(profile, field);
        if (held instanceof Map<?, ?> byId) {
            return byId.entrySet().stream()
                    .map(entry -> new Column(this, (String) entry.getKey(), (List<?>) entry.getValue()));
        }
        return held == null ? Stream.of() : Stream.of(new Column(this, null, (List<?>) held));
    }

    /** Sets its field from these columns. Of two with one name, the later counts. */
    void gather(List<Column> columns, Copy<Profile> profile) {
        Map<@Nullable String, Object> byId = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> column.kind().equals(this))
                .forEach(column -> byId.put(column.id(), column.values()));
        profile.put(field, !keyed() ? byId.get(null) : byId.isEmpty() ? Absent.MAP : Collections.unmodifiableMap(byId));
    }

    private AnnotatedType value() {
        AnnotatedType type = field.getAnnotatedType();
        while (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            type = arguments[arguments.length - 1];
        }
        return type;
    }

    @Override
    public String toString() {
        return field();
    }
}
