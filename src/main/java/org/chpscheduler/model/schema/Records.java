package org.chpscheduler.model.schema;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Reads and builds records field by field, so that code which treats all fields alike lists none. */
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

    private static final Map<Class<?>, RecordComponent> REFERRED_TO = new ConcurrentHashMap<>();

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

    /** A record in which each field that is null is taken from another. */
    public static <R extends Record> R filled(R record, R other) {
        Copy<R> copy = Copy.of(record);
        fields(record.getClass()).stream()
                .filter(field -> get(record, field) == null)
                .forEach(field -> copy.put(field, get(other, field)));
        return copy.build();
    }

    /** A record in which each list or map that is null, and may not be, is absent instead; so too in its elements. */
    public static <R extends Record> R withBlanks(R record) {
        Copy<R> copy = Copy.of(record);
        for (RecordComponent field : fields(record.getClass())) {
            Object value = get(record, field);
            if (value == null) {
                copy.put(field, absent(field));
            } else if (value instanceof List<?> list && elementsIn(field).isPresent()) {
                copy.put(
                        field,
                        list.stream().map(entry -> withBlanks((Record) entry)).toList());
            }
        }
        return copy.build();
    }

    /** The field that a method reference reads. */
    public static <R extends Record> RecordComponent field(Class<R> record, Accessor<R, ?> accessor) {
        return REFERRED_TO.computeIfAbsent(accessor.getClass(), unused -> {
            String name = nameOf(accessor);
            return fields(record).stream()
                    .filter(field -> field.getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(name + " is no field of " + record));
        });
    }

    private static String nameOf(Accessor<?, ?> accessor) {
        try {
            Method serialized = accessor.getClass().getDeclaredMethod("writeReplace");
            serialized.setAccessible(true);
            return ((SerializedLambda) serialized.invoke(accessor)).getImplMethodName();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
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
