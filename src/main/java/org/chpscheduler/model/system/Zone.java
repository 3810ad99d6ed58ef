package org.chpscheduler.model.system;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

@Doc(
        "A heating zone: efficiency × (heat of units and renewables + discharge − charge + heat from other zones − heat to them) = load + dumped − unserved.")
public record Zone(
        @Doc("Unique among zones.") String id,

        @Doc("The fraction of heat fed in that reaches the load. Default 1.") @Range(aboveMin = true, max = 1) @Nullable
        Double efficiency,

        @Doc("Most heat that may be dumped, MW. Absent: no limit.") @Range @Nullable
        Double dumpLimitMw)
        implements Element {}
