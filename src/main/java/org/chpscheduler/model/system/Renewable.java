package org.chpscheduler.model.system;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.RefersTo;
import org.jspecify.annotations.Nullable;

@Doc("Wind, sun or solar heat: free, between the profile's `mustTakeMw` and `availableMw`.")
public record Renewable(
        @Doc("Unique among renewables.") String id,

        @Doc("The bus that it feeds; required where it has no zone and the system lists buses.")
        @RefersTo(Bus.class)
        @Nullable
        String bus,

        @Doc("The zone that it heats, in place of `bus`.") @RefersTo(Zone.class) @Nullable
        String zone)
        implements Sited {}
