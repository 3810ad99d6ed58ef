package org.chpscheduler.model.schema;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A copy of a record with some fields changed. The compiler checks the name and the type of each. */
public final class Copy<R extends Record> {
    private final Class<R> type;
    private final List<RecordComponent> fields;
    private final @Nullable Object[] values;

    /** A field that awaits its value. */
    public interface Setter<R extends Record, V> {
        Copy<R> to(@Nullable V value);
    }

    @SuppressWarnings("unchecked") // records are final
    private Copy(R record) {
        type = (Class<R>) record.getClass();
        fields = Records.fields(type);
        values = fields.stream().map(field -> Records.get(record, field)).toArray();
    }

    public static <R extends Record> Copy<R> of(R record) {
        return new Copy<>(record);
    }

    /** Of a record in which every field is absent. */
    public static <R extends Record> Copy<R> blank(Class<R> type) {
        return of(Records.blank(type));
    }

    public <V> Setter<R, V> set(Accessor<R, V> field) {
        return value -> put(Records.field(type, field), value);
    }

    /** For code that treats all of {@link Records#fields} alike. */
    public Copy<R> put(RecordComponent field, @Nullable Object value) {
        values[fields.indexOf(field)] = value;
        return this;
    }

    public R build() {
        return Records.build(type, values);
    }
}
