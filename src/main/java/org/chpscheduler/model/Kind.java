package org.chpscheduler.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;

/** A kind of element: one for each list of {@link ChpSystem}. */
public final class Kind {
    private static final List<Kind> ALL = Records.fields(ChpSystem.class).stream()
            .flatMap(field -> Records.elementsIn(field).map(type -> new Kind(field, type)).stream())
            .toList();

    private final RecordComponent field;
    private final Class<? extends Element> type;

    private Kind(RecordComponent field, Class<? extends Element> type) {
        this.field = field;
        this.type = type;
    }

    public static List<Kind> all() {
        return ALL;
    }

    public static Kind of(Class<? extends Element> type) {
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
