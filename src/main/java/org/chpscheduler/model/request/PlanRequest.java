package org.chpscheduler.model.request;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Market;
import org.jspecify.annotations.Nullable;

@Doc(
        "A request under uncertainty. Each scenario is a whole schedule of its own; they share only what must be decided before it is known which comes true.")
public record PlanRequest(
        @Doc("What the scenarios have in common, as for POST /schedules. HEAT_LED is refused.")
        ScheduleRequest request,

        @Doc("What may happen; required without `pastDays`.")
        @Size(min = 1, max = Limits.SCENARIOS, of = "scenarios")
        @Nullable
        List<Scenario> scenarios,

        @Doc(
                "The ids of the units that are on and off alike in all scenarios; an empty list is none. Default: every unit without `bids`, none with.")
        @Size(max = Limits.UNITS, of = "units")
        @Nullable
        List<String> commonUnits,

        @Doc("Asks for bids.") @Nullable Bids bids,

        @Doc("Gives weight to the dearest scenarios. Absent: the expected cost is minimised.") @Nullable
        Risk risk,

        @Doc(
                "In place of `scenarios`: one for each of this many of the latest spans, whole days before the `window`, in which the bid market's prices are known. The window then needs no price.")
        @Range(min = 1, max = Limits.SCENARIOS)
        @Nullable
        Integer pastDays) {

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

    @Doc("What to bid in a day-ahead auction.")
    public record Bids(
            @Doc("The market's id.") String market,

            @Doc("Bid for this many periods from the first; those with a `positionMw` are left out. Default: all.")
            @Range(min = 1, max = Limits.PERIODS)
            @Nullable
            Integer periods,

            @Doc(
                    "Default CURVES: each scenario takes a position, and a higher price never has a smaller one. BLOCKS is an exclusive group of whole schedules, and needs a `deviationCostPerMwh`.")
            @Nullable
            Form form,

            @Doc("The most blocks in the group. Default 24.") @Range(min = 1, max = Limits.SCENARIOS) @Nullable
            Integer maxBlocks) {

        public enum Form {
            CURVES,
            BLOCKS
        }

        public boolean inBlocks() {
            return form == Form.BLOCKS;
        }

        public int mostBlocks() {
            return requireNonNullElse(maxBlocks, 24);
        }

        public Market marketIn(ChpSystem system) {
            return system.markets().stream()
                    .filter(each -> each.id().equals(market))
                    .findFirst()
                    .orElseThrow();
        }

        public Schedule.MarketSchedule tradedIn(Schedule schedule) {
            return schedule.markets().stream()
                    .filter(each -> each.id().equals(market))
                    .findFirst()
                    .orElseThrow();
        }

        /** The series of its market's prices, without values. */
        public Series.Column priceSeries() {
            return new Series.Column(Series.of(Profile::powerPricePerMwh), market, List.of());
        }

        public List<Double> pricesIn(Profile profile) {
            return requireNonNull(profile.powerPricePerMwh().get(market));
        }

        /** The same profile with other prices in this market. */
        public Profile priced(Profile profile, List<Double> prices) {
            return profile.overlaidWith(Copy.blank(Profile.class)
                    .set(Profile::powerPricePerMwh)
                    .to(Map.of(market, prices))
                    .build());
        }

        public Problem priced(Problem problem, List<Double> prices) {
            return Copy.of(problem)
                    .set(Problem::profile)
                    .to(priced(problem.profile(), prices))
                    .build();
        }

        /** How many periods, from the first, the auction covers. */
        public int periodsOf(Profile profile) {
            return requireNonNullElse(periods, profile.periods());
        }

        public List<Integer> openPeriods(Profile profile) {
            return IntStream.range(0, periodsOf(profile))
                    .filter(t -> openIn(profile, t))
                    .boxed()
                    .toList();
        }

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
