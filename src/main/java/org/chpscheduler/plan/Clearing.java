package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

@Doc("The prices at which an auction cleared: give one of the three.")
public record Clearing(
        @Doc(
                "Money per MWh: for each period from the first to the last that is bid for, or of `bids.periods`, or of the horizon.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(min = -Limits.MAGNITUDE)
        @Nullable
        List<Double> powerPricePerMwh,

        @Doc(
                "A profile with the bid market's prices. Where it and the plan have a start, the auction's periods are taken out of it.")
        @Nullable
        Profile profile,

        @Doc("The id of a stored one, in place of `profile`.") @Nullable
        String profileId) {

    /** A profile of these prices, and of the positions that the bids get at them. Throws {@code faults} and its own. */
    Profile of(PlannedBids planned, Auction auction, StoredDocuments stored, Faults faults) {
        PlanRequest.Bids bids = planned.bids();
        if (bids == null) {
            throw faults.stopAt("id", "this plan has no bids to clear; ask for them with bids in its request");
        } else if (planned.bidPeriods().isEmpty()) {
            throw faults.stopAt("id", "this plan has no bids to clear, since each period had a positionMw already");
        }
        long given = Stream.of(powerPricePerMwh, profile, profileId)
                .filter(Objects::nonNull)
                .count();
        if (given != 1) {
            faults.add(
                    "/powerPricePerMwh",
                    given == 0
                            ? "is required, or profile or profileId in its place"
                            : "give only one of powerPricePerMwh, profile and profileId");
        }
        if (profile != null) {
            ProfileCheck.checkKeepingGaps(profile, "/profile", faults);
        }
        faults.throwIfAny();
        Faults at = faults.under(
                powerPricePerMwh != null ? "/powerPricePerMwh" : profile != null ? "/profile" : "/profileId");
        ClearingPrices cleared = powerPricePerMwh != null
                ? ClearingPrices.counted(powerPricePerMwh, planned, at)
                : ClearingPrices.of(profile != null ? profile : stored(planned, stored, at), planned, at);
        return answer(cleared, planned, new OrderBook(planned, auction), at);
    }

    private Profile stored(PlannedBids planned, StoredDocuments stored, Faults at) {
        String id = requireNonNull(profileId);
        Profile day = planned.profile();
        return (day.start() == null
                        ? stored.profile(id)
                        : stored.profile(
                                id, Periods.of(day).start(), Periods.of(day).at(planned.auctionPeriods())))
                .orElseThrow(() -> at.stopAt("", "no stored profile has the id " + Wording.quoted(id)));
    }

    /** Periods that were traded before need no price. They keep their position, since a null in a patch would clear it. */
    private static Profile answer(ClearingPrices cleared, PlannedBids planned, OrderBook book, Faults at) {
        Profile day = planned.profile();
        PlanRequest.Bids bids = requireNonNull(planned.bids());
        List<Double> prices = cleared.prices();
        boolean whole = day.start() == null || cleared.gap(0, prices.size()).isEmpty();
        int from = whole ? 0 : planned.firstBid();
        int to = whole ? prices.size() : planned.endOfBids();
        cleared.gap(from, to).ifPresent(t -> {
            throw at.stopAt("", "has no price for period " + t + (day.start() == null ? "" : ", at " + book.time(t)));
        });
        List<@Nullable Double> positions = book.clear(prices.stream()
                .map(price -> price.isNaN() ? Double.valueOf(0) : price)
                .toList());
        Figure traded = Figure.of(day.positionMw().get(bids.market()), null);
        IntStream.range(from, to)
                .filter(t -> positions.get(t) == null && traded.givenAt(t))
                .forEach(t -> positions.set(t, traded.at(t)));
        List<String> warnings = new ArrayList<>(book.warnings());
        if (cleared.averaged()) {
            warnings.add("The prices are finer than the bids' " + day.minutesPerPeriod()
                    + " minutes, so each period clears at their mean.");
        }
        return Copy.of(bids.priced(
                        Profile.of(
                                null,
                                from == 0 ? day.start() : book.time(from),
                                day.timeZone(),
                                day.minutesPerPeriod(),
                                List.of(),
                                null),
                        prices.subList(from, to)))
                .set(Profile::currency)
                .to(planned.plan().currency())
                .set(Profile::positionMw)
                .to(Map.of(bids.market(), positions.subList(from, to)))
                .set(Profile::warnings)
                .to(warnings)
                .build();
    }
}
