package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.schema.Element;
import org.jspecify.annotations.Nullable;

/** An element that gives and takes heat in a zone or, where it has none, power at a bus. */
public interface Sited extends Element {
    @Nullable
    String zone();

    @Nullable
    String bus();

    default boolean heats() {
        return zone() != null;
    }

    /** The id of its zone, or else of its bus. */
    default String place() {
        return requireNonNullElse(zone(), requireNonNullElse(bus(), ChpSystem.SINGLE_BUS));
    }
}
