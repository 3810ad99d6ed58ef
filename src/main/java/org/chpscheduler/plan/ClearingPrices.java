package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;

/**
 * An auction's prices in the periods of a plan, from its first on.
 *
 * @param prices NaN where there is none
 * @param averaged whether some period had several prices, and has their mean
 */
record ClearingPrices(List<Double> prices, boolean averaged) {
    /** Prices by count alone: of the horizon, of the auction, or, where times can place them, of the periods that were bid for. */
    static ClearingPrices counted(List<Double> given, PlannedBids planned, Faults at) {
        Profile day = planned.profile();
        int first = day.start() == null ? 0 : planned.firstBid();
        if (given.size() == planned.auctionPeriods() || given.size() == day.periods()) {
            return new ClearingPrices(given, false);
        } else if (day.start() == null || given.size() != planned.endOfBids() - first) {
            throw otherLength(given.size() + " prices", planned, at);
        }
        List<Double> prices = new ArrayList<>(Collections.nCopies(planned.auctionPeriods(), Double.NaN));
        IntStream.range(0, given.size()).forEach(t -> prices.set(first + t, given.get(t)));
        return new ClearingPrices(prices, false);
    }

    /** Those of a profile: by time where it and the plan have a start, and else by count. */
    static ClearingPrices of(Profile profile, PlannedBids planned, Faults at) {
        Profile day = planned.profile();
        String market = requireNonNull(planned.bids()).market();
        String currency = planned.plan().currency();
        if (profile.currency() != null && !profile.currency().equalsIgnoreCase(currency)) {
            at.add(
                    "",
                    "has prices in the currency " + Wording.quoted(profile.currency()) + ", and the bids are in "
                            + Wording.quoted(currency));
        }
        Profile own = profile.keeping(
                column -> column.kind().equals(Series.of(Profile::powerPricePerMwh)) && market.equals(column.id()));
        if (own.series().isEmpty()) {
            at.add("", "has no powerPricePerMwh for market " + Wording.quoted(market));
        }
        int step = day.minutesPerPeriod();
        int ownStep = profile.minutesPerPeriod();
        int finer = Math.min(step, ownStep);
        boolean timed = day.start() != null && profile.start() != null;
        if (Math.max(step, ownStep) % finer != 0
                || (timed
                        && !new Periods(Periods.of(day).start(), finer, 0)
                                .hasBorderAt(Periods.of(profile).start()))) {
            at.add("", "has periods of " + ownStep + " minutes that do not fit the bids' of " + step);
        }
        at.throwIfAny();
        long minutes = (long) own.periods() * ownStep;
        if (!timed && (minutes % step != 0 || minutes / step > day.periods())) {
            throw otherLength(own.periods() + " prices of " + ownStep + " minutes", planned, at);
        }
        int each = step / finer;
        int periods = timed ? planned.auctionPeriods() : (int) (minutes / step);
        Series.Column column = (timed ? new Periods(Periods.of(day).start(), finer, periods * each).cut(own) : own)
                .series()
                .get(0);
        int repeats = timed ? 1 : ownStep / finer;
        List<DoubleSummaryStatistics> byPeriod = IntStream.range(0, periods)
                .mapToObj(t -> IntStream.range(t * each, (t + 1) * each)
                        .mapToDouble(i -> column.number(i / repeats))
                        .summaryStatistics())
                .toList();
        List<Double> means = byPeriod.stream()
                .map(DoubleSummaryStatistics::getAverage)
                .map(mean -> mean.isNaN() ? mean : Double.valueOf(Rounding.of(mean)))
                .toList();
        return new ClearingPrices(
                timed ? means : counted(means, planned, at).prices,
                byPeriod.stream().anyMatch(within -> within.getMin() < within.getMax()));
    }

    private static InvalidInputException otherLength(String given, PlannedBids planned, Faults at) {
        return at.stopAt(
                "",
                "has " + given + ", and the bids have "
                        + (planned.profile().start() == null
                                ? planned.auctionPeriods()
                                : planned.endOfBids() - planned.firstBid())
                        + " periods of " + planned.profile().minutesPerPeriod() + " minutes");
    }

    /** The first period without a price, from {@code from} up to {@code to}. */
    OptionalInt gap(int from, int to) {
        return IntStream.range(from, to).filter(t -> prices.get(t).isNaN()).findFirst();
    }
}
