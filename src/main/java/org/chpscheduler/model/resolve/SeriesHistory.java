package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.forecast.Statistics;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.resolve.ProfileSources.Source;
import org.chpscheduler.model.schema.Faults;

/** Some series of a request's profiles as plain numbers, from as far back as a forecast looks to the end of its window. */
final class SeriesHistory {
    private final List<Profile> layers;
    private final Profile heading;
    private final Periods span;
    private final Periods window;
    private final Faults faults;
    private final int fillMinutes;

    /** Throws where a profile's periods do not fit the window's. */
    SeriesHistory(
            ProfileSources sources,
            Predicate<Series.Column> wanted,
            Profile heading,
            Periods window,
            Instant knownUntil) {
        this.heading = heading;
        this.window = window;
        faults = sources.faults();
        fillMinutes = (int) Math.round(60
                * requireNonNullElse(requireNonNull(sources.request().window()).fillGapsHours(), 0.0));
        Instant from = knownUntil.minus(Duration.ofDays(Forecaster.MOST_DAYS));
        List<Source> parts =
                sources.between(from, window.end().plusSeconds(60L * fillMinutes + 60L * Clock.DAY_MINUTES), wanted);
        int known = faults.count();
        Placement placement = new Placement(parts, true, faults);
        parts.forEach(source -> placement.checkFits(source, window, source.at()));
        if (faults.count() > known) {
            throw faults.refusal();
        }
        layers = parts.stream().map(Source::profile).toList();
        Instant first = layers.stream()
                .map(layer -> Periods.of(layer).start())
                .min(Comparator.naturalOrder())
                .filter(from::isBefore)
                .orElse(from);
        span = window.slice(Math.min(0, window.indexOf(first)), window.count());
    }

    /** At the window's step. */
    Periods span() {
        return span;
    }

    /** The mean of each period, and NaN in a gap. Gaps in the window are filled where {@code fill} and the window say so. */
    double[] values(String name, boolean fill) {
        List<Profile> having = layers.stream()
                .map(layer -> layer.keeping(column -> column.name().equals(name)))
                .filter(layer -> layer.periods() > 0)
                .toList();
        int step = Layers.commonStep(IntStream.concat(
                IntStream.of(span.stepMinutes()), having.stream().mapToInt(Profile::minutesPerPeriod)));
        int each = span.stepMinutes() / step;
        Profile laid = Layers.lay(
                having, new Periods(span.start(), step, span.count() * each + fillMinutes / step + 1), heading);
        List<Series.Column> columns = (fill ? Gaps.filled(laid, fillMinutes / step, window, faults) : laid)
                .keeping(column -> column.name().equals(name))
                .series();
        double[] fine = IntStream.range(0, span.count() * each)
                .mapToDouble(
                        t -> columns.isEmpty() ? Double.NaN : columns.get(0).number(t))
                .toArray();
        return IntStream.range(0, span.count())
                .mapToDouble(t -> Statistics.mean(fine, t * each, (t + 1) * each))
                .toArray();
    }
}
