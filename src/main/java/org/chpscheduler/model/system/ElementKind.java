package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Records;

/** A kind of element: one for each list of {@link ChpSystem}. */
public final class ElementKind {
    private static final List<ElementKind> ALL = Records.fields(ChpSystem.class).stream()
            .flatMap(field -> Records.elementsIn(field).map(type -> new ElementKind(field, type)).stream())
            .toList();

    private final RecordComponent field;
    private final Class<? extends Element> type;

    private ElementKind(RecordComponent field, Class<? extends Element> type) {
        this.field = field;
        this.type = type;
    }

    public static List<ElementKind> all() {
        return ALL;
    }

    public static ElementKind of(Class<? extends Element> type) {
        return ALL.stream().filter(kind -> kind.type == type).findFirst().orElseThrow();
    }

    /** The name of its list, in a system and in a schedule. */
    public String field() {
        return field.getName();
    }

    public Class<? extends Element> type() {
        return type;
    }

    /** What messages call one of them. */
    public String name() {
        return type.getSimpleName().replaceAll("(?<=.)(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    }

    @SuppressWarnings("unchecked") // the field's declaration says so
    public List<? extends Element> in(ChpSystem system) {
        return (List<? extends Element>) requireNonNull(Records.get(system, field));
    }

    public List<String> ids(ChpSystem system) {
        return type == Bus.class
                ? system.busIds()
                : in(system).stream().map(Element::id).toList();
    }
}
