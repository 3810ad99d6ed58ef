package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.forecast.Prediction;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.profile.Window;
import org.chpscheduler.model.request.ForecastRequest;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.resolve.ProfileSources.Source;
import org.chpscheduler.model.result.Forecast;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;

/** The two ways to a forecast: asked for by itself, and as a request's {@code forecast}. */
public final class Forecasts {
    private Forecasts() {}

    /** Throws {@code faults} and its own, if there are any. */
    public static Forecast of(ForecastRequest request, StoredDocuments stored, Faults faults) {
        Instant knownUntil = checkFields(request, faults);
        Window asked = request.window();
        ProfileSources sources = new ProfileSources(
                Copy.blank(ScheduleRequest.class)
                        .set(ScheduleRequest::layers)
                        .to(requireNonNullElse(request.layers(), List.of()))
                        .set(ScheduleRequest::profile)
                        .to(request.profile())
                        .set(ScheduleRequest::window)
                        .to(asked)
                        .build(),
                stored,
                faults);
        Instant start = Profile.parseStart(asked.start()).toInstant();
        List<Source> parts = sources.between(start, start.plusSeconds(1));
        faults.throwIfAny();
        List<Series.Column> present =
                parts.stream().flatMap(part -> part.profile().series().stream()).toList();
        List<Series.Column> series = SeriesForecasts.named(request.series(), present, faults.under("/series"));
        List<Series.Column> weather = request.with() == null
                ? conditions(present, request.series())
                : chosen(request.with(), conditions(present, request.series()), faults);
        Periods window = place(
                asked,
                parts,
                Stream.concat(series.stream(), weather.stream())
                        .map(Series.Column::name)
                        .collect(Collectors.toSet()),
                faults);
        List<Profile> topDown =
                new ArrayList<>(parts.stream().map(Source::profile).toList());
        Collections.reverse(topDown);
        Profile heading = Copy.of(new JointHeading(topDown, "").ofLayers(asked.start()))
                .set(Profile::stepMinutes)
                .to(window.stepMinutes())
                .build();
        ProfileCheck.warnOfUtc(heading, "the hours and weekends", ProfileSources.INLINE, faults);

        SeriesForecasts forecasts =
                new SeriesForecasts(sources, heading, window, knownUntil, series, weather, request.with() != null);
        for (int i = 0; request.with() != null && i < weather.size(); i++) {
            String pointer = "/with/" + i;
            String name = requireNonNull(weather.get(i).id());
            forecasts
                    .lacks(name)
                    .ifPresent(time -> faults.add(
                            pointer, Wording.quoted(name) + " does not cover the window: it has no value at " + time));
        }
        faults.throwIfAny();
        List<SeriesForecasts.Result> results = IntStream.range(0, series.size())
                .mapToObj(i -> forecasts.forecast(series.get(i), knownUntil, "/series/" + i))
                .flatMap(Optional::stream)
                .toList();
        faults.throwIfAny();
        return answer(results, window.place(heading, List.of()), faults.warnings());
    }

    private static Forecast answer(List<SeriesForecasts.Result> results, Profile heading, List<String> warnings) {
        Map<String, Forecast.ForecastError> errors = new LinkedHashMap<>();
        for (SeriesForecasts.Result result : results) {
            Prediction made = result.words().prediction();
            errors.put(
                    result.values().name(),
                    new Forecast.ForecastError(
                            Rounding.of(made.percent(), 100),
                            Rounding.of(made.naivePercent(), 100),
                            made.conditions()));
        }
        return new Forecast(
                heading.withSeries(
                        results.stream().map(SeriesForecasts.Result::values).toList()),
                heading.withSeries(
                        results.stream().map(SeriesForecasts.Result::low).toList()),
                heading.withSeries(
                        results.stream().map(SeriesForecasts.Result::high).toList()),
                errors,
                warnings);
    }

    /** Gives the time until which values are known. */
    private static Instant checkFields(ForecastRequest request, Faults faults) {
        if (request.profile() != null) {
            ProfileCheck.checkEvenIfEmpty(request.profile(), ProfileSources.INLINE, faults);
        } else if (request.layers() == null) {
            faults.add("/layers", "is required, or profile in its place");
        }
        ProfileCheck.checkTime(request.window().start(), "/window/start", faults);
        if (request.knownUntil() != null) {
            ProfileCheck.checkTime(request.knownUntil(), "/knownUntil", faults);
        }
        faults.throwIfAny();
        Instant start = Profile.parseStart(request.window().start()).toInstant();
        Instant end = start.plusSeconds(Math.round(request.window().hours() * 3600));
        Instant knownUntil = request.knownUntil() == null
                ? start
                : Profile.parseStart(request.knownUntil()).toInstant();
        if (!knownUntil.isBefore(end)) {
            throw faults.stopAt("/knownUntil", "must be before the window's end");
        }
        checkReach(start, end, "/window/hours", faults);
        checkReach(knownUntil, end, "/knownUntil", faults);
        return knownUntil;
    }

    private static void checkReach(Instant from, Instant end, String pointer, Faults faults) {
        if (Duration.between(from, end).compareTo(Duration.ofDays(Forecaster.MOST_DAYS_AHEAD)) > 0) {
            throw faults.stopAt(
                    pointer, "asks for more than the " + Forecaster.MOST_DAYS_AHEAD + " days that a forecast reaches");
        }
    }

    /** The window's periods, by default at the finest step of the series that are used. */
    private static Periods place(Window window, List<Source> parts, Set<String> used, Faults faults) {
        List<Source> binding = parts.stream()
                .map(part -> new Source(part.profile().keeping(column -> used.contains(column.name())), part.at()))
                .filter(part -> part.profile().periods() > 0)
                .toList();
        int finest = binding.stream()
                .mapToInt(part -> part.profile().minutesPerPeriod())
                .min()
                .orElseThrow();
        Periods periods = new Placement(binding, true, faults)
                .in(Copy.of(window)
                        .set(Window::stepMinutes)
                        .to(requireNonNullElse(window.stepMinutes(), finest))
                        .build());
        faults.throwIfAny();
        return periods;
    }

    /** Each once, and none that is to be forecast itself. */
    private static List<Series.Column> conditions(List<Series.Column> present, List<String> forecast) {
        Set<String> seen = new HashSet<>(forecast);
        return present.stream()
                .filter(column -> column.kind().equals(SeriesForecasts.CONDITIONS) && seen.add(column.name()))
                .toList();
    }

    private static List<Series.Column> chosen(List<String> names, List<Series.Column> conditions, Faults faults) {
        List<Series.Column> chosen = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            String pointer = "/with/" + i;
            conditions.stream()
                    .filter(column -> name.equals(column.id()) || name.equals(column.name()))
                    .findFirst()
                    .ifPresentOrElse(
                            chosen::add,
                            () -> faults.add(
                                    pointer,
                                    "no profile has a condition " + Wording.quoted(name) + " to learn from"
                                            + Wording.suggestion(
                                                    name,
                                                    conditions.stream()
                                                            .map(column -> requireNonNull(column.id()))
                                                            .toList())));
        }
        faults.throwIfAny();
        return chosen;
    }

    /**
     * A request's profile with a forecast in the gaps of the series that it names. Each is known up to its first gap.
     *
     * @param laid the window, at a step that divides that of its periods
     */
    static Profile fill(ProfileSources sources, Profile laid, Periods window) {
        List<String> names = sources.request().forecast();
        Faults faults = sources.faults();
        if (names == null) {
            return laid;
        } else if (!faults.soundAt("/forecast")) {
            throw faults.refusal();
        }
        List<Series.Column> series = SeriesForecasts.named(names, laid.series(), faults.under("/forecast"));
        Periods fine = Periods.of(laid);
        List<Optional<Instant>> gaps = series.stream()
                .map(column -> IntStream.range(0, fine.count())
                        .filter(t -> column.values().get(t) == null)
                        .mapToObj(fine::at)
                        .findFirst())
                .toList();
        Optional<Instant> earliest = gaps.stream().flatMap(Optional::stream).min(Comparator.naturalOrder());
        if (earliest.isEmpty()) {
            return laid;
        }
        checkReach(earliest.get(), window.end(), "/forecast", faults);
        SeriesForecasts forecasts = new SeriesForecasts(
                sources, laid, window, earliest.get(), series, conditions(laid.series(), names), false);
        int known = faults.count();
        List<Series.Column> made = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            Series.Column column = series.get(i);
            String pointer = "/forecast/" + i;
            gaps.get(i)
                    .ifPresent(gap -> forecasts.forecast(column, gap, pointer).ifPresent(result -> {
                        faults.warn(pointer, result.words().filled(gap));
                        made.add(result.values());
                    }));
        }
        if (faults.count() > known) {
            throw faults.refusal();
        }
        return Layers.lay(List.of(window.place(laid, made), laid), fine, laid);
    }
}
