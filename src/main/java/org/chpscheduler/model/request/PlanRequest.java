package org.chpscheduler.model.request;

import java.util.List;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc(
        "A request under uncertainty. Each scenario is a whole schedule of its own; they share only what must be decided before it is known which comes true.")
public record PlanRequest(
        @Doc("What the scenarios have in common, as for POST /schedules. HEAT_LED is refused.")
        ScheduleRequest request,

        @Doc("What may happen.") @Size(min = 1, max = Limits.SCENARIOS, of = "scenarios")
        List<Scenario> scenarios,

        @Doc(
                "The ids of the units that are on and off alike in all scenarios; an empty list is none. Default: every unit without `bids`, none with.")
        @Size(max = Limits.UNITS, of = "units")
        @Nullable
        List<String> commonUnits,

        @Doc("Asks for bid curves.") @Nullable Bids bids,

        @Doc("Gives weight to the dearest scenarios. Absent: the expected cost is minimised.") @Nullable
        Risk risk) {

    @Doc("One way in which the day may turn out.")
    public record Scenario(
            @Doc("Unique among scenarios.") String id,

            @Doc("Its probability, on any scale. Default 1.") @Range(aboveMin = true) @Nullable
            Double weight,

            @Doc(
                    "Series that replace the request's, id by id, from period 0 on. Its own `start` plays no part, so an earlier day's prices will do.")
            @Nullable
            Profile profile,

            @Doc("The id of a stored profile, in place of `profile`.") @Nullable
            String profileId) {}

    @Doc(
            "Each scenario takes a position in a market. A higher price never has a smaller one, and equal prices have equal ones.")
    public record Bids(
            @Doc("The market's id.") String market,

            @Doc("Bid for this many periods from the first; those with a `positionMw` are left out. Default: all.")
            @Range(min = 1, max = Limits.PERIODS)
            @Nullable
            Integer periods) {
        /** Whether a scenario bids in a period. */
        public boolean openIn(Profile profile, int t) {
            return (periods == null || t < periods)
                    && !Figure.of(profile.positionMw().get(market), null).givenAt(t);
        }
    }

    @Doc("The objective is (1 − weight) × the expected cost + weight × the mean cost of the dearest tail (CVaR).")
    public record Risk(
            @Doc("From 0 to 1.") @Range(max = 1) double weight,

            @Doc("The share of the probability that counts as the tail, such as 0.1.") @Range(aboveMin = true, max = 1)
            double tail) {}
}
