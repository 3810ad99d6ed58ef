package org.chpscheduler.model.schema;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Reads and copies records by the names of their fields, so that code which treats all fields alike lists none. */
public final class Records {
    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> record) {
            List<RecordComponent> fields = List.of(record.getRecordComponents());
            try {
                return new Layout(
                        fields,
                        record.getDeclaredConstructor(
                                fields.stream().map(RecordComponent::getType).toArray(Class<?>[]::new)));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private record Layout(List<RecordComponent> fields, Constructor<?> constructor) {}

    private Records() {}

    public static List<RecordComponent> fields(Class<?> record) {
        return LAYOUTS.get(record).fields();
    }

    public static @Nullable Object get(Object record, RecordComponent field) {
        try {
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The record with these values, in the order of its fields. */
    public static <R> R build(Class<R> record, @Nullable Object[] values) {
        Permit.check();
        try {
            return record.cast(LAYOUTS.get(record).constructor().newInstance(values));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A record in which every field is absent. */
    public static <R> R blank(Class<R> record) {
        return build(record, fields(record).stream().map(field -> absent(field)).toArray());
    }

    /** A copy in which the named fields have other values. */
    @SuppressWarnings("unchecked") // records are final
    public static <R extends Record> R with(R record, Map<String, ? extends @Nullable Object> changes) {
        List<RecordComponent> fields = fields(record.getClass());
        if (fields.stream()
                        .filter(field -> changes.containsKey(field.getName()))
                        .count()
                < changes.size()) {
            throw new IllegalArgumentException(record.getClass() + " lacks one of " + changes.keySet());
        }
        return build(
                (Class<R>) record.getClass(),
                fields.stream()
                        .map(field -> changes.containsKey(field.getName())
                                ? changes.get(field.getName())
                                : get(record, field))
                        .toArray());
    }

    public static <R extends Record> R with(R record, String field, @Nullable Object value) {
        return with(record, Collections.<String, @Nullable Object>singletonMap(field, value));
    }

    /** The type of a list's entries, where they are elements. */
    public static Optional<Class<? extends Element>> elementsIn(RecordComponent field) {
        return field.getGenericType() instanceof ParameterizedType list
                        && list.getActualTypeArguments()[0] instanceof Class<?> entry
                        && Element.class.isAssignableFrom(entry)
                ? Optional.of(entry.asSubclass(Element.class))
                : Optional.empty();
    }

    private static @Nullable Object absent(RecordComponent field) {
        Class<?> type = field.getType();
        if (field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            return null;
        } else if (type.isPrimitive()) {
            return Array.get(Array.newInstance(type, 1), 0);
        }
        return type == List.class ? Absent.LIST : type == Map.class ? Absent.MAP : null;
    }
}
