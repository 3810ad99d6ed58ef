package org.chpscheduler.model.system;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.jspecify.annotations.Nullable;

@Doc("A line: flow = baseMva × (angle at from − angle at to − phase shift) / reactancePu.")
public record Line(
        @Doc("Unique among lines.") String id,

        @Doc("The bus that a positive flow leaves.") @RefersTo(Bus.class)
        String from,

        @Doc("The bus that a positive flow reaches.") @RefersTo(Bus.class)
        String to,

        @Doc("Reactance, per unit on `baseMva`. Not zero; negative for a series capacitor.")
        @Range(min = -1e6, max = 1e6)
        double reactancePu,

        @Doc("Most flow in either direction, MW. Absent: no limit.") @Range @Nullable
        Double limitMw,

        @Doc("The angle of a phase shifter in the line, degrees. Default 0.") @Range(min = -360, max = 360) @Nullable
        Double phaseShiftDeg,

        @Doc("Most flow after the loss of another line, MW, under N-1. Default: its ordinary limit.") @Range @Nullable
        Double emergencyLimitMw,

        @Doc("False: under N-1 it is never the line that is lost. Default true.") @Nullable
        Boolean contingency)
        implements Link {

    public double shiftRadians() {
        return phaseShiftDeg == null ? 0 : Math.toRadians(phaseShiftDeg);
    }
}
