package org.chpscheduler.model;

import org.jspecify.annotations.Nullable;

@Doc("A line: flow = baseMva × (angle at from − angle at to − phase shift) / reactancePu.")
public record Line(
        @Doc("Unique among lines.") String id,
        @Doc("The bus that a positive flow leaves.") String from,
        @Doc("The bus that a positive flow reaches.") String to,

        @Doc("Reactance, per unit on `baseMva`. Not zero; negative for a series capacitor.")
        @Range(min = -1e6, max = 1e6)
        double reactancePu,

        @Doc("Most flow in either direction, MW. Absent: no limit.") @Range @Nullable
        Double limitMw,

        @Doc("The angle of a phase shifter in the line, degrees. Default 0.") @Range(min = -360, max = 360) @Nullable
        Double phaseShiftDeg) {

    public double shiftRadians() {
        return phaseShiftDeg == null ? 0 : Math.toRadians(phaseShiftDeg);
    }
}
