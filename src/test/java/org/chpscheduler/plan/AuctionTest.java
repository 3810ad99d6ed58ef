package org.chpscheduler.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanProblem.Offer;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.planning.Optima;
import org.chpscheduler.support.RandomScenarios;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Exported curves, cleared as an exchange clears them. */
class AuctionTest {
    private static final Auction USUAL = new Auction(-600, 4000, 0.01, 0.1);

    private static Auction.Curves curves(Auction auction, List<Offer> offers) {
        return auction.curves(List.of(new Plan.Bid(0, null, offers)));
    }

    private static void assertClears(Auction auction, Auction.BidCurve curve, double price, double netExportMw) {
        List<Auction.BidPoint> points = curve.points();
        assertThat(points).hasSizeBetween(2, 200);
        assertThat(points.stream().map(Auction.BidPoint::pricePerMwh).toList())
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(auction.minPrice())
                .endsWith(auction.maxPrice());
        assertThat(points.stream().map(Auction.BidPoint::volumeMw).toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        int above = IntStream.range(1, points.size())
                .filter(i -> points.get(i).pricePerMwh() >= price)
                .findFirst()
                .orElseThrow();
        Auction.BidPoint from = points.get(above - 1);
        Auction.BidPoint to = points.get(above);
        double share = (price - from.pricePerMwh()) / (to.pricePerMwh() - from.pricePerMwh());
        assertThat(from.volumeMw() + share * (to.volumeMw() - from.volumeMw()))
                .as("bought at %s", price)
                .isCloseTo(-netExportMw, within(auction.lotMw() / 2 + 1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "2026-01-15T01:00:00+01:00, 2026-01-15T02:00:00+01:00, 2026-01-15T03:00:00+01:00",
        "2026-03-29T01:00:00+01:00, 2026-03-29T03:00:00+02:00, 2026-03-29T04:00:00+02:00",
        "2026-10-25T01:00:00+02:00, 2026-10-25T02:00:00+02:00, 2026-10-25T02:00:00+01:00"
    })
    void eachScenariosPriceClearsItsOwnPosition(String first, String second, String third) {
        List<String> starts = List.of(first, second, third);
        double planned = Optima.forSeeds(5, seed -> {
            ObjectNode body = RandomScenarios.generate(seed + first.hashCode(), 4, starts.size());
            body.putObject("bids").put("market", "spot");
            body.withObject("/request/options").put("relativeGap", 0.05);
            body.withObject("/request/profile")
                    .put("start", first)
                    .put("timeZone", "Europe/Berlin")
                    .put("stepMinutes", 60)
                    .remove("positionMw");
            PlanProblem problem = Requests.planProblem(body);
            Plan plan = Requests.plan(problem).plan();
            if (plan == null) {
                return false;
            }

            Auction.Curves curves = USUAL.curves(plan.bids());

            assertThat(curves.warnings()).isEmpty();
            assertThat(curves.bids()).extracting(Auction.BidCurve::start).isEqualTo(starts);
            for (int s = 0; s < plan.scenarios().size(); s++) {
                Schedule.MarketSchedule spot =
                        plan.scenarios().get(s).schedule().markets().get(0);
                for (int t = 0; t < starts.size(); t++) {
                    assertClears(
                            USUAL,
                            curves.bids().get(t),
                            body.at("/scenarios/" + s + "/profile/powerPricePerMwh/spot/" + t)
                                    .asDouble(),
                            spot.exportMw().get(t)
                                    - spot.importMw().get(t)
                                    - spot.deviationMw().get(t));
                }
            }
            return true;
        });
        assertThat(planned).isGreaterThan(0.3);
    }

    /** Prices a tick apart, at the auction's ends, and too many for a step each. */
    @Test
    void crowdedCurvesClearToo() {
        Auction narrow = new Auction(-2, 2, 0.01, 0.1);
        Optima.forSeeds(60, seed -> {
            Random random = new Random(seed);
            int[] ticks = random.ints(-200, 201)
                    .distinct()
                    .limit(1 + seed % 60 * 3L)
                    .sorted()
                    .toArray();
            double[] volumes = random.doubles(ticks.length, -90, 90).sorted().toArray();
            List<Offer> offers = IntStream.range(0, ticks.length)
                    .mapToObj(i -> new Offer(ticks[i] / 100.0, volumes[i]))
                    .toList();
            Auction.Curves curves = curves(narrow, offers);
            assertThat(curves.warnings()).isEmpty();
            offers.forEach(
                    offer -> assertClears(narrow, curves.bids().get(0), offer.pricePerMwh(), offer.netExportMw()));
            return true;
        });
    }

    @Test
    void aStepLiesMidwayAndBuyingIsPositive() {
        assertThat(curves(USUAL, List.of(new Offer(20, -2), new Offer(100, 8)))
                        .bids()
                        .get(0)
                        .points())
                .extracting(Auction.BidPoint::pricePerMwh, Auction.BidPoint::volumeMw)
                .containsExactly(tuple(-600.0, 2.0), tuple(59.99, 2.0), tuple(60.0, -8.0), tuple(4000.0, -8.0));
    }

    @ParameterizedTest
    @CsvSource({"20, 4500, lies outside", "20.001, 20.002, no whole tick between"})
    void aPriceThatCannotClearItsPositionIsWarnedOf(double lower, double higher, String words) {
        assertThat(curves(USUAL, List.of(new Offer(lower, 0), new Offer(higher, 8)))
                        .warnings())
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void aCurveOfTooManyPointsAsksForALargerLot() {
        List<Offer> offers =
                IntStream.range(0, 200).mapToObj(i -> new Offer(i, i)).toList();
        assertThatThrownBy(() -> curves(USUAL, offers))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("larger lot");
        Auction coarse = new Auction(-600, 4000, 0.01, 5);
        assertClears(coarse, curves(coarse, offers).bids().get(0), 123, 123);
    }
}
