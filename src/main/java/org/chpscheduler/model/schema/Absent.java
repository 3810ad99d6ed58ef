package org.chpscheduler.model.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An absent list or map reads as an empty one, and is left out again when its document is written, while one that was
 * sent empty stays. Jackson leaves out each value that an instance of this class says it equals.
 */
public final class Absent {
    public static final List<Object> LIST = Collections.unmodifiableList(new ArrayList<>());
    public static final Map<String, Object> MAP = Collections.unmodifiableMap(new HashMap<>());

    @SuppressWarnings("unchecked") // it is empty
    public static <V> Map<String, V> map() {
        return (Map<String, V>) MAP;
    }

    @Override
    @SuppressWarnings("EqualsBrokenForNull") // a filter, not a value
    public boolean equals(@Nullable Object value) {
        return value == null || value == LIST || value == MAP;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
