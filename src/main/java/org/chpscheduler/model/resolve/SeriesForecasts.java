package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.forecast.Prediction;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Wording;

/** Forecasts series of a request's profiles in its window, and says in {@code faults} why not, or how well. */
final class SeriesForecasts {
    static final Series CONDITIONS = Series.of(Profile::conditions);

    /** What meters measure. The other series that can be forecast may stand still, or at zero, for a reason. */
    private static final Set<Series> METERED =
            Set.of(Series.of(Profile::electricLoadMw), Series.of(Profile::heatLoadMw), Series.of(Profile::availableMw));

    private static final Set<Series> OTHERS = Set.of(
            Series.of(Profile::busLoadMw),
            Series.of(Profile::powerPricePerMwh),
            Series.of(Profile::fuelPricePerMwh),
            Series.of(Profile::reservePricePerMw),
            Series.of(Profile::co2PricePerTonneByPeriod),
            CONDITIONS);

    private static final double PER_UNIT = 1e4;

    private final SeriesHistory history;
    private final Profile heading;
    private final Periods window;
    private final Faults faults;
    /** The window's first period in the history's span. */
    private final int opens;

    private final boolean chosen;
    private final Map<String, double[]> conditions = new TreeMap<>();

    /** One series in the window, with the edges of its band. What was known of it there stands as it is. */
    record Result(Series.Column values, Series.Column low, Series.Column high, ForecastWarnings words) {}

    /** {@code chosen} tells whether the user has named the conditions, so that all of them count. */
    SeriesForecasts(
            ProfileSources sources,
            Profile heading,
            Periods window,
            Instant knownUntil,
            List<Series.Column> series,
            List<Series.Column> weather,
            boolean chosen) {
        this.heading = heading;
        this.window = window;
        this.chosen = chosen;
        faults = sources.faults();
        Set<String> names = Stream.concat(series.stream(), weather.stream())
                .map(Series.Column::name)
                .collect(Collectors.toSet());
        history = new SeriesHistory(sources, column -> names.contains(column.name()), heading, window, knownUntil);
        opens = history.span().count() - window.count();
        weather.forEach(column -> conditions.put(requireNonNull(column.id()), history.values(column.name(), true)));
    }

    /** The columns of these names. Throws where one is not there, or cannot be forecast. */
    static List<Series.Column> named(List<String> names, List<Series.Column> present, Faults at) {
        int known = at.count();
        List<Series.Column> found = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Optional<Series> kind = Series.named(StringUtils.substringBefore(name, '.'));
            Optional<Series.Column> column =
                    present.stream().filter(each -> each.name().equals(name)).findFirst();
            if (kind.isPresent() && !METERED.contains(kind.get()) && !OTHERS.contains(kind.get())) {
                at.add("/" + i, kind.get() + " cannot be forecast; loads, prices, availableMw and conditions can");
            } else if (column.isEmpty()) {
                at.add(
                        "/" + i,
                        "no profile has the series " + Wording.quoted(name)
                                + Wording.suggestion(
                                        name,
                                        present.stream()
                                                .map(Series.Column::name)
                                                .toList()));
            } else if (names.indexOf(name) < i) {
                at.add("/" + i, "is named twice");
            }
            column.ifPresent(found::add);
        }
        if (at.count() > known) {
            throw at.refusal();
        }
        return found;
    }

    /** When a condition first lacks a value in the window. */
    Optional<String> lacks(String condition) {
        double[] values = requireNonNull(conditions.get(condition));
        return IntStream.range(0, window.count())
                .filter(t -> Double.isNaN(values[opens + t]))
                .mapToObj(t -> Clock.of(heading).format(window.at(t)))
                .findFirst();
    }

    /** Nothing, with a fault, where the history allows no forecast. */
    Optional<Result> forecast(Series.Column series, Instant knownUntil, String pointer) {
        Periods span = history.span();
        double[] all = history.values(series.name(), false);
        int[] given = IntStream.range(0, (int) Math.max(0, span.indexOf(knownUntil)))
                .filter(t -> !Double.isNaN(all[t]))
                .toArray();
        int first = given.length == 0 ? opens : Math.min(given[0], opens);
        int end = given.length == 0 ? first : given[given.length - 1] + 1;
        double[] known = Arrays.copyOfRange(all, first, end);
        Clock clock = new Clock(
                span.at(first).atZone(Clock.of(heading).start().getZone()), span.stepMinutes(), span.count() - first);
        int from = Math.max(opens, end);
        try {
            Prediction prediction = Forecaster.forecast(
                    clock,
                    known,
                    weather(series, given, first, pointer),
                    from - first,
                    !METERED.contains(series.kind()));
            ForecastWarnings words = new ForecastWarnings(series.name(), prediction, clock);
            words.doubts().forEach(doubt -> faults.warn(pointer, doubt));
            if (Duration.between(span.at(end), knownUntil).toDays() > 0) {
                faults.warn(pointer, series.name() + " has had no value since " + clock.format(span.at(end)));
            }
            DoubleUnaryOperator bounded = bounds(series.kind(), known);
            Function<double[], Series.Column> column = ahead -> series.withNumbers(IntStream.range(opens, span.count())
                    .mapToDouble(t -> t < from ? all[t] : Rounding.of(bounded.applyAsDouble(ahead[t - from]), PER_UNIT))
                    .toArray());
            return Optional.of(new Result(
                    column.apply(prediction.values()),
                    column.apply(prediction.low()),
                    column.apply(prediction.high()),
                    words));
        } catch (Forecaster.TooLittleHistory e) {
            faults.add(pointer, series.name() + " " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Keeps a value in its field's range. A renewable makes no more than it ever has, whatever the weather. */
    private static DoubleUnaryOperator bounds(Series kind, double[] known) {
        Range range = kind.range();
        double least = range == null ? -Limits.MAGNITUDE : range.min();
        double most = kind.equals(Series.of(Profile::availableMw))
                ? Arrays.stream(known).filter(Double::isFinite).max().orElseThrow()
                : range == null ? Limits.MAGNITUDE : range.max();
        return value -> Math.max(least, Math.min(most, value));
    }

    /** The conditions to learn from. Where none covers most of the history, some weeks of one are better than nothing. */
    private Map<String, double[]> weather(Series.Column series, int[] given, int first, String pointer) {
        Map<String, Long> shared = new TreeMap<>();
        conditions.forEach((name, values) -> lacks(name)
                .ifPresentOrElse(
                        time -> faults.warn(
                                pointer,
                                series.name() + " is forecast without " + Wording.quoted(name)
                                        + ", which has no value at " + time),
                        () -> shared.put(
                                name,
                                Arrays.stream(given)
                                        .filter(t -> !Double.isNaN(values[t]))
                                        .count())));
        long most = given.length / 2 + 1L;
        long needed = chosen
                ? 0
                : shared.values().stream().anyMatch(count -> count >= most)
                        ? most
                        : (long) Forecaster.FULL_DAYS * Clock.DAY_MINUTES / window.stepMinutes();
        Map<String, double[]> used = new TreeMap<>();
        shared.forEach((name, count) -> {
            if (count < needed) {
                faults.warn(
                        pointer,
                        series.name() + " is forecast without " + Wording.quoted(name)
                                + ", which covers too little of its history");
            } else {
                double[] values = requireNonNull(conditions.get(name));
                used.put(name, Arrays.copyOfRange(values, first, values.length));
            }
        });
        return used;
    }
}
