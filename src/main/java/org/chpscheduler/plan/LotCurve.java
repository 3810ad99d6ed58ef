package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.request.PlanProblem.Offer;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** One period's lots by price in ticks. An auction interpolates between the points, so a step is two points one tick apart. */
record LotCurve(int period, NavigableMap<Long, Long> lots) {

    /** The same volume at any price. */
    static LotCurve level(int period, long lots, Auction auction) {
        return new LotCurve(period, new TreeMap<>(Map.of(auction.lowest(), lots, auction.highest(), lots)));
    }

    static LotCurve of(Plan.Bid bid, Auction auction, Notes notes) {
        Permit.check();
        String period = Integer.toString(bid.period());
        List<Offer> offers = bid.points();
        if (!offers.stream().allMatch(offer -> auction.allows(offer.pricePerMwh()))) {
            notes.add("A scenario's price lies outside minPrice to maxPrice, and cannot clear, in the periods", period);
        }
        NavigableMap<Long, Long> lots = throughScenarios(bid, true, auction, notes);
        if (lots.size() > Auction.MOST_POINTS) {
            lots = throughScenarios(bid, false, auction, notes);
        }
        if (lots.size() > Auction.MOST_POINTS) {
            throw new InvalidInputException(
                    "lotMw",
                    "gives period " + period + " a curve of " + lots.size() + " points, and an auction takes "
                            + Auction.MOST_POINTS + "; choose a larger lot");
        }
        LotCurve curve = new LotCurve(bid.period(), lots);
        if (auction.ends() != Auction.Ends.LEVEL) {
            int room = (Auction.MOST_POINTS - lots.size()) / 4;
            if (!bid.hasEnds() || room == 0) {
                notes.add(
                        "The curve stays level beyond the scenarios' prices, whatever the plant's own costs, since "
                                + (room == 0 ? "it has no points to spare" : "the plan has no ends; solve it again")
                                + ". This holds in the periods",
                        period);
            }
            curve.addEnd(-1, offers.get(0), fewer(bid.below(), room), auction);
            curve.addEnd(1, offers.get(offers.size() - 1), fewer(bid.above(), room), auction);
        }
        return curve;
    }

    /** Between two scenarios the volume changes in one step half way, or else, in fewer points, along a slope. */
    private static NavigableMap<Long, Long> throughScenarios(
            Plan.Bid bid, boolean steps, Auction auction, Notes notes) {
        List<Offer> offers = bid.points();
        long last = auction.lots(offers.get(0).netExportMw());
        NavigableMap<Long, Long> lots = new TreeMap<>(Map.of(auction.lowest(), last));
        for (int i = 1; i < offers.size() && offers.get(i).pricePerMwh() <= auction.most(); i++) {
            long next = auction.lots(offers.get(i).netExportMw());
            if (offers.get(i).pricePerMwh() <= auction.least()) {
                lots.put(auction.lowest(), next);
            } else if (next != last) {
                long from = Math.max(
                        auction.lowest(),
                        auction.tickAtOrAbove(offers.get(i - 1).pricePerMwh()));
                long to = auction.tickAtOrBelow(offers.get(i).pricePerMwh());
                if (from >= to) {
                    notes.add(
                            "Two scenarios' prices have no whole tick between them, so one may clear the other's position, in the periods",
                            Integer.toString(bid.period()));
                }
                if (steps || from >= to) {
                    from = Math.max(lots.lastKey(), Math.floorDiv(from + to - 1, 2));
                    to = Math.min(auction.highest(), from + 1);
                }
                lots.putIfAbsent(from, last);
                lots.put(to, next);
            }
            last = next;
        }
        lots.put(auction.highest(), last);
        return lots;
    }

    /** At most so many of the steps, evenly, and the outermost among them. */
    private static List<Offer> fewer(@Nullable List<Offer> steps, int most) {
        int count = steps == null ? 0 : Math.min(most, steps.size());
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> requireNonNull(steps).get(i * steps.size() / count - 1))
                .toList();
    }

    /** {@code way} is 1 towards high prices and -1 towards low ones, and here all ticks count that way. */
    private void addEnd(int way, Offer edge, List<Offer> steps, Auction auction) {
        NavigableMap<Long, Long> outwards = way > 0 ? lots : lots.descendingMap();
        long limit = outwards.lastKey();
        long level = outwards.lastEntry().getValue();
        long reached = Math.max(
                way * requireNonNull(outwards.lowerKey(limit)), auction.tickAtOrAbove(way * edge.pricePerMwh()));
        for (Offer step : steps) {
            long from = Math.max(reached, auction.tickAtOrBelow(way * step.pricePerMwh()));
            long next = auction.lots(step.netExportMw());
            if (from < way * limit && next != level) {
                lots.put(way * from, level);
                lots.put(way * (from + 1), next);
                lots.put(limit, next);
                level = next;
                reached = from + 1;
            }
        }
    }

    /** As an exchange reads it: on the straight line between its points. */
    double lotsAt(double ticks) {
        double within = Math.min(Math.max(ticks, lots.firstKey()), lots.lastKey());
        Map.Entry<Long, Long> from = requireNonNull(lots.floorEntry((long) Math.floor(within)));
        Map.Entry<Long, Long> to = requireNonNull(lots.ceilingEntry((long) Math.ceil(within)));
        return from.getKey().equals(to.getKey())
                ? from.getValue()
                : from.getValue()
                        + (to.getValue() - from.getValue()) * (within - from.getKey()) / (to.getKey() - from.getKey());
    }
}
