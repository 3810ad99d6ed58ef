package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.chpscheduler.model.resolve.ProfileSources.INLINE;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Coarsening;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.OwnFigures;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.profile.Window;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.resolve.ProfileSources.Source;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** Makes the one profile that is solved out of a request's: laid over one another, cut to its window, and at its step. */
final class ProfileResolution {
    private final ProfileSources sources;
    private final @Nullable Window window;
    private final ChpSystem system;
    private final Options options;
    private final List<Series.Column> replaced;
    private final Faults faults;

    /** How many faults were found before. */
    private final int known;

    /** The {@code replaced} series need no values, and come out as 0. */
    ProfileResolution(ProfileSources sources, ChpSystem system, Options options, List<Series.Column> replaced) {
        this.replaced = replaced;
        this.sources = sources;
        this.system = system;
        this.options = options;
        window = sources.request().window();
        faults = sources.faults();
        known = faults.count();
    }

    /** Null where a fault leaves none to check the rest against. */
    @Nullable
    Profile profile() {
        if (!sources.checkFields()) {
            return null;
        }
        Profile profile = sources.asGiven()
                ? sources.whole().stream().map(Source::profile).findFirst().orElse(null)
                : laid();
        if (profile == null) {
            return null;
        }
        for (Series.Column column : profile.series()) {
            if (column.values().size() > options.mostPeriods()) {
                throw faults.stopAt(
                        INLINE + column.pointer(),
                        "is past the limit of " + options.periodLimit() + "; take a window out of it");
            }
        }
        ProfileCheck.checkKeepingGaps(profile, INLINE, faults);
        return ProfileCheck.checkNoGaps(profile, INLINE, faults) ? profile : Gaps.withStandIns(profile);
    }

    private @Nullable Profile laid() {
        List<Source> parts = read();
        if (parts.isEmpty()) {
            return null;
        }
        if (!sources.layered()) {
            checkEachGivenOnce(parts);
        }
        Profile heading = heading(parts);
        Placement placement = new Placement(parts, sources.layered(), faults);
        Periods periods = window == null
                ? placement.whole(requireNonNull(heading.start()))
                : placement.in(
                        window,
                        column -> replaced.stream().anyMatch(one -> one.name().equals(column.name())));
        checkSize(parts, periods);
        if (faults.count() > known) {
            return null;
        }
        Profile fine = finest(parts, periods, heading);
        Gaps.refuse(fine, faults);
        if (faults.count() > known) {
            return null;
        }
        Profile solved =
                new Coarsening(fine, periods, new OwnFigures(system), faults.under("/window/stepMinutes")).profile();
        return parts.stream().allMatch(part -> part.profile().start() == null)
                ? Copy.of(solved).set(Profile::start).to(null).build()
                : solved;
    }

    /** None where one has a fault of its own, since only sound profiles can be cut. */
    private List<Source> read() {
        Profile inline = sources.request().profile();
        if (inline != null && sources.layered()) {
            ProfileCheck.checkEvenIfEmpty(inline, INLINE, faults);
        } else if (inline != null) {
            ProfileCheck.checkKeepingGaps(inline, INLINE, faults);
        }
        if (window != null) {
            ProfileCheck.checkTime(window.start(), "/window/start", faults);
        }
        if (!faults.soundAt(INLINE) || !faults.soundAt("/window")) {
            return List.of();
        }
        if (window == null) {
            return sources.whole();
        }
        Instant start = Profile.parseStart(window.start()).toInstant();
        Duration margin = Duration.ofMinutes(marginMinutes());
        return sources.between(
                start.minus(margin),
                start.plusSeconds(Math.round(window.hours() * 3600)).plus(margin));
    }

    private Profile heading(List<Source> parts) {
        List<Profile> profiles =
                new ArrayList<>(parts.stream().map(Source::profile).toList());
        if (window == null || !sources.layered()) {
            return new JointHeading(profiles, system.currencyOrDefault()).ofJoined();
        }
        Collections.reverse(profiles);
        return new JointHeading(profiles, system.currencyOrDefault()).ofLayers(window.start());
    }

    private long fillMinutes() {
        return window == null ? 0 : Math.round(60 * requireNonNullElse(window.fillGapsHours(), 0.0));
    }

    /** A gap at the window's edge is filled from the values on both its sides. */
    private long marginMinutes() {
        return fillMinutes() == 0 ? 0 : fillMinutes() + Clock.DAY_MINUTES;
    }

    /** The series that bind the schedule, in the window, at a step that divides all. */
    private Profile finest(List<Source> parts, Periods periods, Profile heading) {
        List<Profile> layers =
                parts.stream().map(source -> usable(source, heading)).toList();
        int step = Layers.commonStep(IntStream.concat(
                IntStream.of(periods.stepMinutes()),
                layers.stream().filter(layer -> layer.periods() > 0).mapToInt(Profile::minutesPerPeriod)));
        Periods fine = new Periods(periods.start(), step, periods.count() * (periods.stepMinutes() / step));
        long margin = marginMinutes() / step;
        Set<String> followed = system.units().stream()
                .map(Unit::dependence)
                .filter(Objects::nonNull)
                .map(Varying::with)
                .collect(Collectors.toSet());
        Series conditions = Series.of(Profile::conditions);
        Predicate<Series.Column> needed = column ->
                !column.kind().allowsNull() && (!column.kind().equals(conditions) || followed.contains(column.id()));

        Profile laid = Layers.lay(layers, fine.slice(-margin, fine.count() + margin), heading);
        List<Double> zeros = Collections.nCopies(Math.toIntExact(fine.count() + 2 * margin), 0.0);
        laid = laid.overlaidWith(laid.withSeries(
                replaced.stream().map(column -> column.with(zeros)).toList()));
        Profile filled =
                laid.overlaidWith(Gaps.filled(laid.keeping(needed), (int) (fillMinutes() / step), fine, faults));
        return Forecasts.fill(sources, fine.cut(filled), periods)
                .keeping(
                        needed.or(column -> column.firstGap().isEmpty() && (column.hasValues() || !sources.layered())));
    }

    /** Without its meters. A stored layer outlives the plant's elements, so it may have series for those that are gone. */
    private Profile usable(Source source, Profile heading) {
        Profile profile = source.profile().keeping(ProfileSources.METERED.negate());
        if (!sources.layered() || source.inline()) {
            return profile.start() != null
                    ? profile
                    : Copy.of(profile).set(Profile::start).to(heading.start()).build();
        }
        Map<ElementKind, Set<String>> ids = new HashMap<>();
        return profile.keeping(column -> column.kind()
                .keys()
                .map(kind -> {
                    Set<String> own = ids.computeIfAbsent(kind, unused -> new LinkedHashSet<>(kind.ids(system)));
                    String id = requireNonNull(column.id());
                    if (!own.contains(id) && column.hasValues()) {
                        faults.warn(
                                source.at(),
                                Wording.quoted(column.name()) + " is left out, since the system has no such "
                                        + kind.name() + Wording.suggestion(id, own));
                    }
                    return own.contains(id);
                })
                .orElse(true));
    }

    private void checkSize(List<Source> parts, Periods periods) {
        if (periods.count() > options.mostPeriods()) {
            faults.add(
                    window == null ? "/profileIds" : "/window/hours",
                    (window == null ? "joined, they have " : "gives ") + periods.count() + " periods; the limit is "
                            + options.periodLimit());
        } else if (parts.stream()
                                .flatMap(part -> part.profile().series().stream())
                                .map(Series.Column::name)
                                .distinct()
                                .count()
                        * periods.count()
                > Limits.VALUES) {
            faults.add(
                    sources.layered() ? "/layers" : "/profileIds",
                    "joined, they are past the limit of " + Wording.count(Limits.VALUES) + " values in a document");
        }
    }

    private void checkEachGivenOnce(List<Source> parts) {
        String co2 = Series.of(Profile::co2PricePerTonneByPeriod).field();
        Map<String, String> givenBy = new HashMap<>();
        for (Source source : parts) {
            Profile part = source.profile();
            Stream.concat(
                            part.series().stream().map(Series.Column::name).filter(name -> !name.equals(co2)),
                            part.pricesCo2() ? Stream.of("co2PricePerTonne") : Stream.empty())
                    .forEach(name -> {
                        String earlier = givenBy.putIfAbsent(name, source.at());
                        if (earlier != null) {
                            faults.add(
                                    source.at(),
                                    "gives " + name + ", as " + earlier + " does; give it once, or use layers");
                        }
                    });
        }
    }
}
