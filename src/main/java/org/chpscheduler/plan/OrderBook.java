package org.chpscheduler.plan;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A plan's bids in an auction's ticks and lots, and what they clear. */
final class OrderBook {
    private static final Set<Integer> TRADED_STEPS = Set.of(15, 30, 60);

    private final Auction auction;
    private final PlannedBids planned;
    private final Profile profile;
    private final Notes notes = new Notes();
    private final List<LotCurve> curves;
    private final Plan.@Nullable Blocks blocks;

    OrderBook(PlannedBids planned, Auction auction) {
        this.auction = auction;
        this.planned = planned;
        profile = planned.profile();
        List<Plan.Bid> bids = planned.plan().bids();
        Plan.Blocks group = planned.plan().blocks();
        List<LotCurve> own = group == null
                ? bids.stream().map(bid -> LotCurve.of(bid, auction, notes)).toList()
                : planned.bidPeriods().stream()
                        .map(t -> LotCurve.level(t, auction.lots(group.baseMw().get(t)), auction))
                        .toList();
        curves = auction.layout() == Auction.Layout.MATRIX ? PriceMatrix.of(own, bids, auction, notes) : own;
        blocks = group == null
                ? null
                : new Plan.Blocks(
                        group.baseMw(),
                        group.orders().stream()
                                .flatMap(order -> rounded(order, group.baseMw()).stream())
                                .toList(),
                        group.costIfRejected());
        if (!curves.isEmpty()) {
            warnOfRules();
        }
    }

    /** With the base, each period lies within half a lot of the block's schedule. */
    private Optional<Plan.Order> rounded(Plan.Order order, List<Double> base) {
        Permit.check();
        List<Double> volumes = IntStream.range(0, base.size())
                .mapToObj(t -> auction.volumeMw(Math.max(
                        0,
                        auction.lots(base.get(t))
                                - auction.lots(base.get(t) + order.volumeMw().get(t)))))
                .toList();
        if (volumes.stream().allMatch(volume -> volume == 0)) {
            notes.add("These blocks differ from the base by less than a lot, and are left out", order.name());
            return Optional.empty();
        } else if (order.pricePerMwh() > auction.most()) {
            notes.add("These blocks cost more than maxPrice, and are left out", order.name());
            return Optional.empty();
        } else if (order.pricePerMwh() < auction.least()) {
            notes.add(
                    "These blocks would be sold below minPrice, and are offered at it, so the auction may prefer a dearer one",
                    order.name());
        }
        return Optional.of(new Plan.Order(
                order.name(),
                auction.price(Math.max(auction.lowest(), Math.round(auction.ticks(order.pricePerMwh())))),
                volumes));
    }

    private void warnOfRules() {
        String currency = planned.plan().currency();
        if (!currency.equalsIgnoreCase("EUR") && (auction.minPrice() == null || auction.maxPrice() == null)) {
            notes.add("The default minPrice and maxPrice are in euros (EUR), and the plan is in "
                    + Wording.quoted(currency) + "; give the auction's limits in that currency");
        }
        if (!TRADED_STEPS.contains(profile.minutesPerPeriod())) {
            notes.add("No exchange trades a step of " + profile.minutesPerPeriod()
                    + " minutes; plan in periods of 15, 30 or 60");
        }
    }

    Curves document() {
        return new Curves(
                curves.stream().map(this::written).toList(),
                blocks == null
                        ? null
                        : blocks.orders().stream()
                                .map(order -> new Curves.BlockOrder(
                                        order.name(),
                                        order.pricePerMwh(),
                                        order.volumeMw().stream()
                                                .map(sold -> 0 - sold)
                                                .toList()))
                                .toList(),
                notes.list());
    }

    private Curves.BidCurve written(LotCurve curve) {
        Permit.check();
        return new Curves.BidCurve(
                curve.period(),
                time(curve.period()),
                time(curve.period() + 1),
                curve.lots().entrySet().stream()
                        .map(point ->
                                new Curves.BidPoint(auction.price(point.getKey()), auction.volumeMw(point.getValue())))
                        .toList());
    }

    /** When a period begins; null without a start. */
    @Nullable
    String time(int period) {
        return profile.start() == null
                ? null
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        Clock.of(profile).at(period));
    }

    /** The net export in each period that has one of these prices; null in those that were not bid for. */
    List<@Nullable Double> clear(List<Double> prices) {
        Optional<Plan.Order> block = Optional.ofNullable(blocks).flatMap(group -> group.accepted(prices));
        List<@Nullable Double> positions = new ArrayList<>(Collections.<@Nullable Double>nCopies(prices.size(), null));
        for (LotCurve curve : curves) {
            int t = curve.period();
            if (!auction.allows(prices.get(t))) {
                notes.add(
                        "The price lies outside minPrice to maxPrice, and is read as the nearest, in the periods",
                        Integer.toString(t));
            }
            positions.set(
                    t,
                    Rounding.of(block.map(order -> order.volumeMw().get(t)).orElse(0.0)
                            - curve.lotsAt(auction.ticks(prices.get(t))) * auction.volumeMw(1)));
        }
        return positions;
    }

    List<String> warnings() {
        return notes.list();
    }
}
