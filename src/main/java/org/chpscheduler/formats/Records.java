package org.chpscheduler.formats;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.Absent;
import org.jspecify.annotations.Nullable;

/** Builds records by reflection, also from input that has faults. */
final class Records {
    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> record) {
            try {
                return record.getDeclaredConstructor(Arrays.stream(record.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private Records() {}

    /** The record with these values; a stand-in fills each gap where null is not allowed. */
    static Object build(Class<?> record, @Nullable Object[] values) {
        List<FieldSpec> fields = FieldSpec.of(record);
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && !fields.get(i).nullable()) {
                values[i] = standIn(FieldSpec.rawClass(fields.get(i).type()));
            }
        }
        try {
            return CONSTRUCTORS.get(record).newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What takes the place of a value that could not be read, so that the checks can go on. NaN fails no comparison. */
    static @Nullable Object standIn(Class<?> type) {
        if (type.isRecord()) {
            return build(type, new Object[FieldSpec.of(type).size()]);
        } else if (type == List.class) {
            return Absent.LIST;
        } else if (type == Map.class) {
            return Absent.MAP;
        } else if (type == double.class || type == Double.class) {
            return Double.NaN;
        } else if (type == boolean.class) {
            return false;
        }
        return type == String.class ? "" : null;
    }
}
