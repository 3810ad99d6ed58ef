package org.chpscheduler.model.system;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.jspecify.annotations.Nullable;

@Doc("A heat pipe, one way between two zones. Two in opposite directions never both carry heat in one period.")
public record Pipe(
        @Doc("Unique among pipes.") String id,
        @Doc("The zone that sends.") @RefersTo(Zone.class) String from,

        @Doc("The zone that receives.") @RefersTo(Zone.class)
        String to,

        @Doc("Most flow at the sending end, MW. Absent: no limit.") @Range @Nullable
        Double limitMw,

        @Doc("The fraction of the flow that arrives. Default 1.") @Range(aboveMin = true, max = 1) @Nullable
        Double efficiency)
        implements Link {}
