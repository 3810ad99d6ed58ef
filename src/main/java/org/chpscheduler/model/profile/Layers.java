package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Lays profiles over one another by time. */
public final class Layers {
    private Layers() {}

    /** The longest step that divides all of these. */
    public static int commonStep(IntStream steps) {
        return steps.reduce(
                0, (a, b) -> BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue());
    }

    /**
     * Each series of any layer, with the last value that one has in each period, and null where none has. Each period
     * lies within one of each layer's. One price of CO2 stands for all periods.
     *
     * @param like gives the name, the clock and the currency, and has a start
     */
    public static Profile lay(List<Profile> layers, Periods periods, Profile like) {
        Series co2 = Series.of(Profile::co2PricePerTonneByPeriod);
        Map<String, Series.Column> laid = new LinkedHashMap<>();
        Double co2Price = null;
        for (Profile layer : layers) {
            if (layer.co2PricePerTonne() != null) {
                co2Price = layer.co2PricePerTonne();
                laid.remove(co2.field());
            }
            if (layer.periods() > 0) {
                periods.cut(layer).series().forEach(column -> laid.merge(column.name(), column, Layers::over));
            }
        }
        Series.Column byPeriod = co2Price == null ? null : laid.remove(co2.field());
        if (byPeriod != null && byPeriod.hasValues()) {
            laid.put(co2.field(), over(byPeriod.with(Collections.nCopies(periods.count(), co2Price)), byPeriod));
            co2Price = null;
        }
        return Copy.of(periods.place(like, List.copyOf(laid.values())))
                .set(Profile::stepMinutes)
                .to(periods.stepMinutes())
                .set(Profile::co2PricePerTonne)
                .to(co2Price)
                .build();
    }

    private static Series.Column over(Series.Column below, Series.Column above) {
        Permit.check();
        @Nullable Object[] values = new Object[above.values().size()];
        Arrays.setAll(
                values,
                t -> (above.values().get(t) == null ? below : above).values().get(t));
        return above.with(Arrays.asList(values));
    }

    /**
     * The series of a scenario or a variant, in the periods of the profile whose own they replace. They count from
     * period 0, and have that profile's step unless they state one. Null, with faults, where they do not fit.
     */
    public static @Nullable Profile fitted(Profile own, Profile base, Faults at) {
        int known = at.count();
        int step = base.minutesPerPeriod();
        int ownStep = requireNonNullElse(own.stepMinutes(), step);
        if (ownStep % step != 0) {
            at.add("/stepMinutes", "must be the request's " + step + " minutes, or a multiple");
            return null;
        }
        for (Series.Column column : own.series()) {
            if ((long) column.values().size() * ownStep != (long) base.periods() * step) {
                at.add(
                        column.pointer(),
                        "has " + column.values().size() + " values of " + ownStep + " minutes; the request has "
                                + base.periods() + " periods of " + step);
            }
        }
        if (at.count() > known) {
            return null;
        }
        Profile placed = Copy.of(
                        Profile.of(null, Instant.EPOCH.toString(), null, ownStep, own.series(), own.co2PricePerTonne()))
                .set(Profile::currency)
                .to(own.currency())
                .build();
        return Copy.of(ownStep == step ? placed : new Periods(Instant.EPOCH, step, base.periods()).cut(placed))
                .set(Profile::start)
                .to(null)
                .build();
    }
}
