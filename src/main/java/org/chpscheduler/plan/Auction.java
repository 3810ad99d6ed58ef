package org.chpscheduler.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** What a European day-ahead auction allows. It interpolates between the points of a curve, so a step is two points one tick apart. */
record Auction(double minPrice, double maxPrice, double tick, double lotMw) {
    private static final int MOST_POINTS = 200;

    /** In ticks or lots; what floating point makes of whole. */
    private static final double WHOLE = 1e-6;

    @Doc("A plan's bids as an exchange takes them.")
    record Curves(
            @Doc("One for each period that is bid for.") List<BidCurve> bids,

            @Doc("Where a scenario's price does not clear just its own position.")
            List<String> warnings) {}

    @Doc("One period's curve, from the least price to the greatest. Its volume never rises with the price.")
    record BidCurve(
            @Doc("The period, counted from 0.") int period,

            @Doc("When it begins, ISO 8601; absent where the profile has no start.") @Nullable
            String start,

            @Doc("From 2 to 200 points.") List<BidPoint> points) {}

    @Doc("A point of a curve for the exchange.")
    record BidPoint(
            @Doc("Money per MWh, a multiple of the tick.") double pricePerMwh,

            @Doc("MW, a multiple of the lot: positive to buy, negative to sell.")
            double volumeMw) {}

    /** Throws with each parameter that is wrong. */
    void check() {
        Faults faults = new Faults();
        Map.of("tick", tick, "lotMw", lotMw).forEach((name, value) -> {
            if (!(value >= WHOLE && value <= Limits.MEGAWATTS)) {
                faults.add(name, "must be from " + Wording.number(WHOLE) + " to " + Wording.number(Limits.MEGAWATTS));
            }
        });
        faults.throwIfAny();
        Map.of("minPrice", minPrice, "maxPrice", maxPrice).forEach((name, price) -> {
            if (!(Math.abs(price) <= Limits.MEGAWATTS && Math.abs(price / tick - Math.rint(price / tick)) < 1e-3)) {
                faults.add(name, "must be a multiple of the tick, of a size up to " + Wording.number(Limits.MEGAWATTS));
            }
        });
        if (minPrice >= maxPrice) {
            faults.add("maxPrice", "must be above minPrice");
        }
        faults.throwIfAny();
    }

    Curves curves(List<Plan.Bid> bids) {
        Notes notes = new Notes();
        return new Curves(bids.stream().map(bid -> curve(bid, notes)).toList(), notes.list());
    }

    private BidCurve curve(Plan.Bid bid, Notes notes) {
        if (bid.points().stream().anyMatch(offer -> offer.pricePerMwh() < minPrice || offer.pricePerMwh() > maxPrice)) {
            notes.add(
                    "A scenario's price lies outside minPrice to maxPrice, and cannot clear, in the periods",
                    Integer.toString(bid.period()));
        }
        NavigableMap<Long, Long> lots = points(bid, true, notes);
        if (lots.size() > MOST_POINTS) {
            lots = points(bid, false, notes);
        }
        if (lots.size() > MOST_POINTS) {
            throw new InvalidInputException(
                    "lotMw",
                    "gives period " + bid.period() + " a curve of " + lots.size() + " points, and an auction takes "
                            + MOST_POINTS + "; choose a larger lot");
        }
        return new BidCurve(
                bid.period(),
                bid.start(),
                lots.entrySet().stream()
                        .map(point -> new BidPoint(times(point.getKey(), tick), times(point.getValue(), lotMw)))
                        .toList());
    }

    /** Lots by price in ticks. Between two scenarios the volume changes in one step half way, or else, in fewer points, along a slope. */
    private NavigableMap<Long, Long> points(Plan.Bid bid, boolean steps, Notes notes) {
        long lowest = Math.round(minPrice / tick);
        long highest = Math.round(maxPrice / tick);
        List<PlanProblem.Offer> offers = bid.points();
        NavigableMap<Long, Long> lots = new TreeMap<>(Map.of(lowest, lots(offers.get(0))));
        long last = lots(offers.get(0));
        for (int i = 1; i < offers.size() && offers.get(i).pricePerMwh() <= maxPrice; i++) {
            long next = lots(offers.get(i));
            if (offers.get(i).pricePerMwh() <= minPrice) {
                lots.put(lowest, next);
            } else if (next != last) {
                long from = Math.max(lowest, (long) Math.ceil(offers.get(i - 1).pricePerMwh() / tick - WHOLE));
                long to = (long) Math.floor(offers.get(i).pricePerMwh() / tick + WHOLE);
                if (from >= to) {
                    notes.add(
                            "Two scenarios' prices have no whole tick between them, so one may clear the other's position, in the periods",
                            Integer.toString(bid.period()));
                }
                if (steps || from >= to) {
                    from = Math.max(lots.lastKey(), Math.floorDiv(from + to - 1, 2));
                    to = Math.min(highest, from + 1);
                }
                lots.putIfAbsent(from, last);
                lots.put(to, next);
            }
            last = next;
        }
        lots.put(highest, last);
        return lots;
    }

    private long lots(PlanProblem.Offer offer) {
        return Math.round(-offer.netExportMw() / lotMw);
    }

    private static double times(long count, double size) {
        return BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(count)).doubleValue();
    }
}
