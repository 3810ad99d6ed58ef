package org.chpscheduler.model.system;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.shape.Phase;
import org.chpscheduler.model.shape.Trajectory;
import org.jspecify.annotations.Nullable;

@Doc("A unit's costs beside its fuel. Each is 0 if absent.")
public record UnitCosts(
        @Doc("Money for a start.") @Range @Nullable Double start,

        @Doc("Operation and maintenance, money for a start.") @Range @Nullable
        Double omPerStart,

        @Doc("Operation and maintenance, money per hour on.") @Range @Nullable
        Double omPerHour,

        @Doc("Operation and maintenance, money per MWh of fuel.") @Range @Nullable
        Double omPerMwhFuel,

        @Doc(
                "Hot and cold starts, rising in hours and in cost. A start also pays the last tier that its time off has reached.")
        @Size(max = Limits.START_TIERS, of = "start tiers")
        @Nullable
        List<StartTier> startTiers,

        @Doc("Money for a stop.") @Range @Nullable Double stop,

        @Doc("Money per MWh of power made or used: negative for a subsidy; on a consumer, a tax or a grid tariff.")
        @Nullable
        Double perMwhPower,

        @Doc("Money per MWh of heat made; negative for a subsidy.") @Nullable
        Double perMwhHeat) {

    static final UnitCosts NONE = new UnitCosts(null, null, null, null, null, null, null, null);

    @Doc("What a start costs on top of `start` once the unit has been off for some time.")
    public record StartTier(
            @Doc("The least time off, hours.") @Range double afterHoursOff,
            @Doc("Money for such a start.") @Range double cost,

            @Doc(
                    "The phases of a start from this time off onwards, in place of the unit's `startTrajectory` or an earlier tier's.")
            @Size(max = Trajectory.MOST_PHASES, of = "phases")
            @Nullable
            List<Phase> trajectory) {}

    public List<StartTier> tiers() {
        return startTiers == null ? List.of() : startTiers;
    }
}
