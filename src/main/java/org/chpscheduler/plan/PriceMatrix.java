package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;

/** Gives all curves the same prices. Where they have too many, those go that change the curves least. */
final class PriceMatrix {
    private final List<LotCurve> curves;
    private final NavigableSet<Long> prices = new TreeSet<>();
    private final Map<Long, Double> losses = new HashMap<>();
    private final NavigableSet<Long> byLoss =
            new TreeSet<>(Comparator.<Long, Double>comparing(price -> requireNonNull(losses.get(price)))
                    .thenComparing(price -> price));

    /** Of the scenarios' prices, in ticks. The further a price lies from them, the less it counts. */
    private final double middle;

    private final double spread;

    private PriceMatrix(List<LotCurve> curves, double[] likely) {
        this.curves = curves;
        middle = Arrays.stream(likely).average().orElse(0);
        spread = 1
                + 2
                        * Math.sqrt(Arrays.stream(likely)
                                .map(price -> (price - middle) * (price - middle))
                                .average()
                                .orElse(0));
        curves.forEach(curve -> prices.addAll(curve.lots().keySet()));
    }

    /** Notes by how much a scenario's price no longer clears what its curve does. */
    static List<LotCurve> of(List<LotCurve> curves, List<Plan.Bid> bids, Auction auction, Notes notes) {
        PriceMatrix matrix = new PriceMatrix(
                curves,
                bids.stream()
                        .flatMap(bid -> bid.points().stream())
                        .mapToDouble(offer -> auction.ticks(offer.pricePerMwh()))
                        .toArray());
        boolean thinned = matrix.thin();
        List<LotCurve> rows = curves.stream().map(matrix::row).toList();
        DoubleSummaryStatistics misses = IntStream.range(0, bids.size())
                .boxed()
                .flatMapToDouble(i -> bids.get(i).points().stream()
                        .mapToDouble(offer -> auction.ticks(offer.pricePerMwh()))
                        .map(price -> Math.abs(rows.get(i).lotsAt(price)
                                        - curves.get(i).lotsAt(price))
                                * auction.volumeMw(1)))
                .summaryStatistics();
        if (thinned) {
            notes.add("The curves have more than " + Auction.MOST_POINTS
                    + " prices between them, so the matrix has slopes in place of some steps. At the scenarios' prices it differs from them by "
                    + Wording.number(Math.ceil(misses.getMax() * 1e3) / 1e3) + " MW at most, and by "
                    + Wording.number(Rounding.of(misses.getAverage(), 1e3)) + " MW on average");
        }
        return rows;
    }

    private boolean thin() {
        if (prices.size() <= Auction.MOST_POINTS) {
            return false;
        }
        prices.forEach(this::weigh);
        while (prices.size() > Auction.MOST_POINTS) {
            long gone = requireNonNull(byLoss.pollFirst());
            prices.remove(gone);
            weigh(requireNonNull(prices.lower(gone)));
            weigh(requireNonNull(prices.higher(gone)));
        }
        return true;
    }

    /** The area that the curves would lose with this price (Visvalingam and Whyatt, 1993). The auction's limits stay. */
    private void weigh(long price) {
        Permit.check();
        Long before = prices.lower(price);
        Long after = prices.higher(price);
        if (before == null || after == null) {
            return;
        }
        if (losses.containsKey(price)) {
            byLoss.remove(price);
        }
        double area = curves.stream()
                .mapToDouble(curve ->
                        Math.abs((curve.lotsAt((double) price) - curve.lotsAt((double) before)) * (after - before)
                                - (curve.lotsAt((double) after) - curve.lotsAt((double) before)) * (price - before)))
                .sum();
        losses.put(price, area / (1 + Math.pow((price - middle) / spread, 2)));
        byLoss.add(price);
    }

    private LotCurve row(LotCurve curve) {
        Permit.check();
        NavigableMap<Long, Long> lots = new TreeMap<>();
        prices.forEach(price -> lots.put(price, Math.round(curve.lotsAt((double) price))));
        return new LotCurve(curve.period(), lots);
    }
}
