package org.chpscheduler.model.schema;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A reference to a record's field, such as {@code Schedule::gap}. It is serializable only so that its name can be read. */
@FunctionalInterface
public interface Accessor<R extends Record, V> extends Serializable {
    @Nullable
    V of(R record);
}
