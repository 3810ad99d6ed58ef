package org.chpscheduler.formats;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Records;
import org.jspecify.annotations.Nullable;

/** Builds records also from input that has faults. */
final class StandIns {
    private StandIns() {}

    /** The record with these values; a stand-in fills each gap where null is not allowed. */
    static Object build(Class<?> record, @Nullable Object[] values) {
        List<FieldSpec> fields = FieldSpec.of(record);
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && !fields.get(i).nullable()) {
                values[i] = standIn(FieldSpec.rawClass(fields.get(i).type()));
            }
        }
        return Records.build(record, values);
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
        } else if (type == int.class) {
            return 0;
        } else if (type == boolean.class) {
            return false;
        }
        return type == String.class ? "" : null;
    }
}
