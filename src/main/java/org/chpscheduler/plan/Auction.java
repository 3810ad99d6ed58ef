package org.chpscheduler.plan;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.Map;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** What a European day-ahead auction allows, and how the curves are to be written for it. These are query parameters. */
record Auction(
        @Parameter(
                description = "The auction's least price, money per MWh. The default is in euros.",
                schema = @Schema(type = "number", format = "double", defaultValue = "-600"))
        @Nullable
        Double minPrice,

        @Parameter(
                description = "The auction's greatest price, money per MWh. The default is in euros.",
                schema = @Schema(type = "number", format = "double", defaultValue = "4000"))
        @Nullable
        Double maxPrice,

        @Parameter(
                description = "Prices are multiples of this.",
                schema = @Schema(type = "number", format = "double", defaultValue = "0.01"))
        @Nullable
        Double tick,

        @Parameter(
                description = "Volumes are multiples of this, MW.",
                schema = @Schema(type = "number", format = "double", defaultValue = "0.1"))
        @Nullable
        Double lotMw,

        @Parameter(
                description =
                        "Default COSTS: beyond the scenarios' prices, a curve follows the plant's own costs. LEVEL keeps its last volume.")
        @Nullable
        Ends ends,

        @Parameter(
                description =
                        "Default POINTS: each curve has its own prices. MATRIX gives all the same ones, at most 200.")
        @Nullable
        Layout layout) {
    static final int MOST_POINTS = 200;

    /** In ticks or lots; what floating point makes of whole. */
    private static final double WHOLE = 1e-6;

    enum Ends {
        COSTS,
        LEVEL
    }

    enum Layout {
        POINTS,
        MATRIX
    }

    double least() {
        return requireNonNullElse(minPrice, -600.0);
    }

    double most() {
        return requireNonNullElse(maxPrice, 4000.0);
    }

    private double tickSize() {
        return requireNonNullElse(tick, 0.01);
    }

    private double lotSize() {
        return requireNonNullElse(lotMw, 0.1);
    }

    /** Throws with each parameter that is wrong. */
    void check() {
        Faults faults = new Faults();
        Map.of("tick", tickSize(), "lotMw", lotSize()).forEach((name, value) -> {
            if (!(value >= WHOLE && value <= Limits.MEGAWATTS)) {
                faults.add(name, "must be from " + Wording.number(WHOLE) + " to " + Wording.number(Limits.MEGAWATTS));
            }
        });
        faults.throwIfAny();
        Map.of("minPrice", least(), "maxPrice", most()).forEach((name, price) -> {
            if (!(Math.abs(price) <= Limits.MEGAWATTS && Math.abs(ticks(price) - Math.rint(ticks(price))) < 1e-3)) {
                faults.add(name, "must be a multiple of the tick, of a size up to " + Wording.number(Limits.MEGAWATTS));
            }
        });
        if (least() >= most()) {
            faults.add("maxPrice", "must be above minPrice");
        }
        faults.throwIfAny();
    }

    boolean allows(double price) {
        return price >= least() && price <= most();
    }

    double ticks(double price) {
        return price / tickSize();
    }

    long lowest() {
        return Math.round(ticks(least()));
    }

    long highest() {
        return Math.round(ticks(most()));
    }

    long tickAtOrBelow(double price) {
        return (long) Math.floor(ticks(price) + WHOLE);
    }

    long tickAtOrAbove(double price) {
        return -tickAtOrBelow(-price);
    }

    double price(long ticks) {
        return times(ticks, tickSize());
    }

    /** Buying is positive. */
    long lots(double netExportMw) {
        return Math.round(-netExportMw / lotSize());
    }

    double volumeMw(long lots) {
        return times(lots, lotSize());
    }

    private static double times(long count, double size) {
        return BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(count)).doubleValue();
    }
}
