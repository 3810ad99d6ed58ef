package org.chpscheduler.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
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
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Exported curves, cleared as an exchange clears them. */
class AuctionTest {
    private static final Auction USUAL = new Auction(null, null, null, null, null, null);

    private static Curves curves(Auction auction, List<Offer> offers) {
        return curves(auction, new Plan.Bid(0, null, offers, List.of(), List.of()));
    }

    private static Curves curves(Auction auction, Plan.Bid bid) {
        return new OrderBook(
                        new PlannedBids(
                                new PlannedBids.Planned("EUR", List.of(bid), null),
                                Requests.problem(Requests.tiny(1)).profile(),
                                null),
                        auction)
                .document();
    }

    static OrderBook book(PlanProblem problem, Plan plan, Auction auction) {
        return new OrderBook(
                new PlannedBids(
                        new PlannedBids.Planned(plan.currency(), plan.bids(), plan.blocks()),
                        problem.request().profile(),
                        problem.bids()),
                auction);
    }

    private static void assertClears(Auction auction, Curves.BidCurve curve, double price, double netExportMw) {
        List<Curves.BidPoint> points = curve.points();
        assertThat(points).hasSizeBetween(2, 200);
        assertThat(points.stream().map(Curves.BidPoint::pricePerMwh).toList())
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(auction.least())
                .endsWith(auction.most());
        assertThat(points.stream().map(Curves.BidPoint::volumeMw).toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        int above = IntStream.range(1, points.size())
                .filter(i -> points.get(i).pricePerMwh() >= price)
                .findFirst()
                .orElseThrow();
        Curves.BidPoint from = points.get(above - 1);
        Curves.BidPoint to = points.get(above);
        double share = (price - from.pricePerMwh()) / (to.pricePerMwh() - from.pricePerMwh());
        assertThat(from.volumeMw() + share * (to.volumeMw() - from.volumeMw()))
                .as("bought at %s", price)
                .isCloseTo(-netExportMw, within(auction.volumeMw(1) / 2 + 1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-29T01:00:00+01:00, 2026-03-29T03:00:00+02:00, 2026-03-29T04:00:00+02:00",
        "2026-10-25T01:00:00+02:00, 2026-10-25T02:00:00+02:00, 2026-10-25T02:00:00+01:00"
    })
    void eachScenariosPriceClearsItsOwnPosition(String first, String second, String third) {
        List<String> starts = List.of(first, second, third);
        double planned = Optima.forSeeds(3, seed -> {
            ObjectNode body = RandomScenarios.generate(seed + first.hashCode(), 4, starts.size());
            body.putObject("bids").put("market", "spot");
            body.withObject("/request/options").put("relativeGap", 0.05);
            body.withObject("/request/profile")
                    .put("start", first)
                    .put("timeZone", "Europe/Berlin")
                    .put("stepMinutes", 60)
                    .remove("positionMw");
            PlanProblem problem = Requests.planProblem(body);
            Plan plan = Requests.bid(problem).plan();
            if (plan == null) {
                return false;
            }

            Curves curves = book(problem, plan, USUAL).document();
            assertThat(curves.warnings()).isEmpty();
            assertThat(curves.bids().subList(0, 2))
                    .extracting(Curves.BidCurve::end)
                    .isEqualTo(starts.subList(1, 3));
            assertThat(curves.bids()).extracting(Curves.BidCurve::start).isEqualTo(starts);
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
        Auction narrow = new Auction(-2.0, 2.0, null, null, Auction.Ends.LEVEL, null);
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
            Curves curves = curves(narrow, offers);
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
                .extracting(Curves.BidPoint::pricePerMwh, Curves.BidPoint::volumeMw)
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
        Auction coarse = new Auction(null, null, null, 5.0, null, null);
        assertClears(coarse, curves(coarse, offers).bids().get(0), 123, 123);
    }

    @Test
    void aPlanWithoutEndsStaysLevelAndSaysSo() {
        Curves curves = curves(USUAL, new Plan.Bid(0, null, List.of(new Offer(20, -2)), null, null));

        assertClears(USUAL, curves.bids().get(0), 3000, -2);
        assertThat(curves.warnings()).singleElement().asString().contains("level");
    }

    /** The gas price differs by the hour, and a second consumer gives up at 700. */
    @Test
    void aCurveFollowsThePlantsCostsBeyondItsScenarios() {
        PlanProblem problem = Requests.planProblem(Requests.json("""
   {'request': {'system': {'fuels': [{'id': 'gas'}], 'zones': [{'id': 'z'}],
      'markets': [{'id': 'spot', 'importLimitMw': 99, 'exportLimitMw': 99}],
      'units': [{'id': 'electric', 'zones': ['z'], 'curve': [{}, {'powerMw': -40, 'heatMw': 40}]},
                {'id': 'gas', 'fuel': 'gas', 'zones': ['z'], 'curve': [{}, {'fuelMw': 29, 'heatMw': 29}]},
                {'id': 'oil', 'zones': ['z'], 'curve': [{}, {'heatMw': 10, 'costPerHour': 7000}]}]},
     'profile': {'heatLoadMw': {'z': [30, 30]}, 'fuelPricePerMwh': {'gas': [50, 80]}, 'powerPricePerMwh': {'spot': [0, 0]}}},
    'scenarios': [{'id': 'a', 'profile': {'powerPricePerMwh': {'spot': [10, 30]}}}], 'bids': {'market': 'spot'}}"""));
        Plan plan = Requests.bid(problem).plan();
        OrderBook book = book(problem, plan, USUAL);

        assertThat(book.clear(List.of(49.5, 79.5))).containsExactly(-30.0, -30.0);
        assertThat(book.clear(List.of(50.5, 80.5))).containsExactly(-1.0, -1.0);
        assertThat(book.clear(List.of(699.0, 701.0))).containsExactly(-1.0, 0.0);
        assertThat(book.clear(List.of(-1.0, 1.0))).containsExactly(-40.0, -30.0);
        assertThat(book(problem, plan, new Auction(null, null, null, null, Auction.Ends.LEVEL, null))
                        .clear(List.of(3000.0, -1.0)))
                .containsExactly(-30.0, -30.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 40})
    void aMatrixClearsAsItsCurvesDoOrSaysByHowMuchItDoesNot(int periods) {
        Random random = new Random(periods);
        List<Plan.Bid> bids = IntStream.range(0, periods)
                .mapToObj(t -> {
                    double[] prices = random.ints(20, 0, 20_000)
                            .sorted()
                            .distinct()
                            .mapToDouble(cents -> cents / 100.0)
                            .toArray();
                    double[] volumes =
                            random.doubles(prices.length, -20, 20).sorted().toArray();
                    return new Plan.Bid(
                            t,
                            null,
                            IntStream.range(0, prices.length)
                                    .mapToObj(i -> new Offer(prices[i], volumes[i]))
                                    .toList(),
                            List.of(),
                            List.of(new Offer(463, 28)));
                })
                .toList();
        Auction matrix = new Auction(null, null, null, null, null, Auction.Layout.MATRIX);
        OrderBook book = new OrderBook(
                new PlannedBids(
                        new PlannedBids.Planned("EUR", bids, null),
                        Requests.problem(Requests.tiny(1)).profile(),
                        null),
                matrix);
        Curves curves = book.document();
        double warned = curves.warnings().stream()
                .mapToDouble(warning -> Double.parseDouble(warning.replaceAll(".* by ([\\d.]+) MW at most.*", "$1")))
                .sum();

        assertThat(warned > 0).isEqualTo(periods == 40);
        assertThat(curves.matrix().toList())
                .hasSize(periods + 1)
                .allSatisfy(row -> assertThat(row)
                        .hasSameSizeAs(curves.matrix().findFirst().orElseThrow()));
        for (Plan.Bid bid : bids) {
            assertClears(matrix, curves.bids().get(bid.period()), 500, 28);
            bid.points()
                    .forEach(offer -> assertThat(book.clear(Collections.nCopies(periods, offer.pricePerMwh()))
                                    .get(bid.period()))
                            .isCloseTo(offer.netExportMw(), within(0.051 + warned)));
        }
    }
}
