package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

@Doc("A node of the grid.")
public record Bus(
        @Doc("Unique among buses.") String id,

        @Doc("This bus's weight, on any scale, when `electricLoadMw` is split. Default 0.") @Range @Nullable
        Double loadShare)
        implements Element {

    public double share() {
        return requireNonNullElse(loadShare, 0.0);
    }
}
