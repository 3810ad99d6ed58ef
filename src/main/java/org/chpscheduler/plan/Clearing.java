package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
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

@Doc("The prices at which an auction cleared: give one of the two.")
public record Clearing(
        @Doc("Money per MWh, for each period that is bid for, or for each of the horizon.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(min = -Limits.MAGNITUDE)
        @Nullable
        List<Double> powerPricePerMwh,

        @Doc(
                "The id of a stored profile with the bid market's prices. Where both have a start, the auction's periods are taken out of it.")
        @Nullable
        String profileId) {
    private static final String STORED = "/profileId";

    /** A profile of these prices, and of the positions that the bids get at them. Throws {@code faults} and its own. */
    Profile of(PlannedBids planned, Auction auction, StoredDocuments stored, Faults faults) {
        PlanRequest.Bids bids = planned.bids();
        if (bids == null) {
            throw faults.stopAt("id", "this plan has no bids to clear; ask for them with bids in its request");
        }
        if ((powerPricePerMwh == null) == (profileId == null)) {
            faults.add(
                    "/powerPricePerMwh",
                    profileId == null
                            ? "is required, or profileId in its place"
                            : "give powerPricePerMwh or profileId, not both");
        }
        faults.throwIfAny();
        Profile day = planned.profile();
        List<Double> prices = powerPricePerMwh != null
                ? powerPricePerMwh
                : stored(requireNonNull(profileId), planned, bids, stored, faults);
        if (prices.size() != bids.periodsOf(day) && prices.size() != day.periods()) {
            throw faults.stopAt(
                    profileId == null ? "/powerPricePerMwh" : STORED,
                    "has " + prices.size() + " prices, and the bids have " + bids.periodsOf(day) + " periods of "
                            + day.minutesPerPeriod() + " minutes");
        }
        OrderBook book = new OrderBook(planned, auction);
        List<@Nullable Double> positions = book.clear(prices);
        return Copy.of(bids.priced(
                        Profile.of(null, day.start(), day.timeZone(), day.minutesPerPeriod(), List.of(), null), prices))
                .set(Profile::currency)
                .to(planned.plan().currency())
                .set(Profile::positionMw)
                .to(Map.of(bids.market(), positions))
                .set(Profile::warnings)
                .to(book.warnings())
                .build();
    }

    private static List<Double> stored(
            String id, PlannedBids planned, PlanRequest.Bids bids, StoredDocuments stored, Faults faults) {
        Profile day = planned.profile();
        int step = day.minutesPerPeriod();
        Periods auctioned = day.start() == null ? null : Periods.of(day).slice(0, bids.periodsOf(day));
        Profile profile = (auctioned == null
                        ? stored.profile(id)
                        : stored.profile(id, auctioned.start(), auctioned.end()))
                .orElseThrow(() -> faults.stopAt(STORED, "no stored profile has the id " + Wording.quoted(id)));
        String currency = planned.plan().currency();
        if (profile.currency() != null && !profile.currency().equalsIgnoreCase(currency)) {
            faults.add(
                    STORED,
                    "has prices in the currency " + Wording.quoted(profile.currency()) + ", and the bids are in "
                            + Wording.quoted(currency));
        }
        if (!profile.powerPricePerMwh().containsKey(bids.market())) {
            faults.add(STORED, "has no powerPricePerMwh for market " + Wording.quoted(bids.market()));
        }
        boolean placed = auctioned != null && profile.start() != null;
        if (profile.minutesPerPeriod() % step != 0
                || (auctioned != null
                        && placed
                        && !auctioned.hasBorderAt(Periods.of(profile).start()))) {
            faults.add(
                    STORED,
                    "has periods of " + profile.minutesPerPeriod() + " minutes that do not fit the bids' of " + step);
        }
        faults.throwIfAny();
        List<Double> prices = (auctioned != null && placed)
                ? bids.pricesIn(auctioned.cut(profile))
                : bids.pricesIn(profile).stream()
                        .flatMap(price -> Collections.nCopies(profile.minutesPerPeriod() / step, price).stream())
                        .toList();
        int gap = IntStream.range(0, prices.size())
                .filter(t -> prices.get(t) == null)
                .findFirst()
                .orElse(-1);
        if (gap >= 0) {
            throw faults.stopAt(
                    STORED,
                    "has no price for period " + gap
                            + (auctioned == null ? "" : ", at " + Clock.of(day).format(auctioned.at(gap))));
        }
        return prices;
    }
}
