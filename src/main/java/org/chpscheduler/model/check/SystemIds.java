package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.RefersTo;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.permit.Permit;

/** A system's ids, kind by kind. */
public final class SystemIds {
    private final Map<Class<?>, Ids> byType = new LinkedHashMap<>();

    public SystemIds(ChpSystem system, String at, Faults faults) {
        ElementKind.all()
                .forEach(kind -> byType.put(
                        kind.type(), new Ids(kind.name(), at + "/" + kind.field(), kind.ids(system), faults)));
    }

    Ids of(Class<? extends Element> type) {
        return requireNonNull(byType.get(type));
    }

    /** Checks every field that {@link RefersTo} an element, in a record and in the lists of records that it holds. */
    void checkReferences(Object record, String at) {
        Permit.check();
        for (RecordComponent field : Records.fields(record.getClass())) {
            RefersTo target = field.getAnnotation(RefersTo.class);
            Object value = Records.get(record, field);
            String pointer = at + "/" + field.getName();
            List<?> entries = value instanceof List<?> list ? list : Collections.singletonList(value);
            for (int i = 0; i < entries.size(); i++) {
                Object entry = entries.get(i);
                if (target != null && entry instanceof String id) {
                    of(target.value()).checkReference(value instanceof List<?> ? pointer + "/" + i : pointer, id);
                } else if (entry instanceof Record && !(entry instanceof Point)) {
                    checkReferences(entry, value instanceof List<?> ? pointer + "/" + i : pointer);
                }
            }
        }
    }
}
