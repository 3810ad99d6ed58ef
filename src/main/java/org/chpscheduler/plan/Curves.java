package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("A plan's bids as an exchange takes them.")
record Curves(
        @Doc("A curve for each period that is bid for. Beside blocks, these are the base.")
        List<BidCurve> bids,

        @Doc("The exclusive group; absent for a plan of curves.") @Nullable
        List<BlockOrder> blocks,

        @Doc("Where the bids differ from the plan, or may not suit the auction.")
        List<String> warnings) {

    @Doc("One period's curve, from the least price to the greatest. Its volume never rises with the price.")
    record BidCurve(
            @Doc("The period, counted from 0.") int period,

            @Doc("When it begins, ISO 8601; absent where the profile has no start.") @Nullable
            String start,

            @Doc("When it ends, likewise.") @Nullable String end,
            @Doc("From 2 to 200 points.") List<BidPoint> points) {}

    @Doc("A point of a curve for the exchange.")
    record BidPoint(
            @Doc("Money per MWh, a multiple of the tick.") double pricePerMwh,

            @Doc("MW, a multiple of the lot: positive to buy, negative to sell.")
            double volumeMw) {}

    @Doc("A block of the exclusive group.")
    record BlockOrder(
            @Doc("Its name in the plan.") String name,
            @Doc("Money per MWh, a multiple of the tick.") double pricePerMwh,

            @Doc("MW in each period of the auction, multiples of the lot. Buying is positive, so none is above 0.")
            List<Double> volumeMw) {}

    /** A row for each point. */
    Stream<List<Object>> points() {
        return Stream.concat(
                Stream.of(List.of("period", "start", "pricePerMwh", "volumeMw")),
                bids.stream()
                        .flatMap(curve -> curve.points.stream()
                                .map(point -> List.of(
                                        curve.period,
                                        requireNonNullElse(curve.start, ""),
                                        point.pricePerMwh,
                                        point.volumeMw))));
    }

    /** For curves that all have the same prices: a row of those, and one of volumes for each period. */
    Stream<List<Object>> matrix() {
        boolean timed = bids.stream().allMatch(curve -> curve.start != null);
        return Stream.concat(
                Stream.of(row(
                        timed ? List.of("period", "start", "end") : List.of("period"),
                        bids.stream()
                                .limit(1)
                                .flatMap(curve -> curve.points.stream())
                                .map(BidPoint::pricePerMwh))),
                bids.stream()
                        .map(curve -> row(
                                timed
                                        ? List.of(curve.period, requireNonNull(curve.start), requireNonNull(curve.end))
                                        : List.of(curve.period),
                                curve.points.stream().map(BidPoint::volumeMw))));
    }

    /** A row for each block, under these names of the periods. */
    Stream<List<Object>> group(List<?> periods) {
        return Stream.concat(
                Stream.of(row(List.of("name", "pricePerMwh"), periods.stream())),
                requireNonNull(blocks).stream()
                        .map(block -> row(List.of(block.name, block.pricePerMwh), block.volumeMw.stream())));
    }

    private static List<Object> row(List<?> first, Stream<?> rest) {
        return Stream.<Object>concat(first.stream(), rest).toList();
    }
}
