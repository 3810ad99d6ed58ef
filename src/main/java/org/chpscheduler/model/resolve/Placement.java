package org.chpscheduler.model.resolve;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.profile.Window;
import org.chpscheduler.model.resolve.ProfileSources.Source;
import org.chpscheduler.model.schema.Faults;

/** Finds the periods that a request is solved in, and checks that its profiles fit them. */
record Placement(List<Source> sources, boolean layered, Faults faults) {
    private static final int SHORTEST_STEP = 5;

    /** Periods; lets a third of an hour be written as 0.333. */
    private static final double WHOLE = 0.01;

    /** The one span that all of them have. Those without a start begin with the others. */
    Periods whole(String start) {
        int step = joinedStep();
        int minutes = minutes(sources.get(0).profile());
        for (Source source : sources) {
            Profile part = source.profile();
            if (part.start() != null && !Profile.parseStart(start).isEqual(Profile.parseStart(part.start()))) {
                faults.add(
                        source.at(),
                        "starts at " + part.start() + ", and an earlier one at " + start
                                + "; joined profiles need one span, or a window");
            }
            if (minutes(part) != minutes) {
                faults.add(
                        source.at(),
                        "covers " + minutes(part) + " minutes, and the first " + minutes
                                + "; joined profiles need one span, or a window");
            }
        }
        return new Periods(Profile.parseStart(start).toInstant(), step, minutes / step);
    }

    Periods in(Window window) {
        return in(window, column -> false);
    }

    /** The {@code replaced} series take their values from another time. Their step counts, and they need not cover the window. */
    Periods in(Window window, Predicate<Series.Column> replaced) {
        Instant start = Profile.parseStart(window.start()).toInstant();
        Instant end = start.plusSeconds(Math.round(window.hours() * 60) * 60);
        List<Source> placed = sources.stream()
                .filter(source -> source.profile().periods() > 0)
                .filter(this::checkStart)
                .toList();
        List<Source> binding = placed.stream()
                .filter(source -> !layered
                        || binds(source.profile(), start, end)
                        || source.profile().series().stream().anyMatch(replaced))
                .toList();
        int step = window.stepMinutes() != null
                ? window.stepMinutes()
                : !layered
                        ? joinedStep()
                        : (binding.isEmpty() ? sources : binding)
                                .stream()
                                        .mapToInt(source -> source.profile().minutesPerPeriod())
                                        .min()
                                        .orElseThrow();
        double length = window.hours() * 60 / step;
        Periods periods = new Periods(start, step, (int) Math.round(length));
        if (periods.count() == 0 || Math.abs(length - periods.count()) > WHOLE) {
            faults.add("/window/hours", "must be a whole number of periods of " + step + " minutes");
        }
        for (Source source : binding) {
            if (layered || source.profile().series().stream().allMatch(replaced) || checkCovers(source, periods)) {
                checkFits(source, periods, window.stepMinutes() == null ? source.at() : "/window/stepMinutes");
            }
        }
        return periods;
    }

    private int joinedStep() {
        int step = Layers.commonStep(
                sources.stream().mapToInt(source -> source.profile().minutesPerPeriod()));
        if (step < SHORTEST_STEP) {
            faults.add(
                    "/profileIds",
                    "the profiles' stepMinutes have no common step of " + SHORTEST_STEP + " minutes or more");
        }
        return step;
    }

    private boolean checkStart(Source source) {
        boolean placed = source.profile().start() != null;
        if (!placed && layered) {
            faults.add(
                    source.inline() ? source.at() + "/start" : source.at(),
                    source.inline()
                            ? "is required, to place the profile over the layers"
                            : "has no start, and a layer needs one");
        } else if (!placed) {
            faults.add("/window", "cannot be placed: " + name(source) + " has no start");
        }
        return placed;
    }

    /** Whether it has a value in this time that is not a meter's. */
    private static boolean binds(Profile profile, Instant from, Instant to) {
        return Periods.of(profile).overlapping(from, to).cut(profile).series().stream()
                .anyMatch(ProfileSources.METERED.negate().and(Series.Column::hasValues));
    }

    private boolean checkCovers(Source source, Periods window) {
        Periods own = Periods.of(source.profile());
        boolean late = window.start().isBefore(own.start());
        boolean covers = !late && !window.end().isAfter(own.end());
        if (!covers) {
            faults.add(
                    "/window",
                    "is not covered by " + name(source) + ", which " + (late ? "begins" : "ends") + " at "
                            + Clock.of(source.profile()).format(late ? own.start() : own.end()));
        }
        return covers;
    }

    void checkFits(Source source, Periods window, String pointer) {
        Periods own = Periods.of(source.profile());
        int finer = Math.min(own.stepMinutes(), window.stepMinutes());
        if (Math.max(own.stepMinutes(), window.stepMinutes()) % finer != 0) {
            faults.add(
                    pointer,
                    "the steps do not fit one another: " + name(source) + " has stepMinutes " + own.stepMinutes()
                            + " and the window " + window.stepMinutes() + ", and neither divides the other");
        } else if (!new Periods(own.start(), finer, 0).hasBorderAt(window.start())) {
            faults.add(
                    "/window/start",
                    "falls inside a period of " + name(source) + ", whose steps of " + finer + " minutes count from "
                            + source.profile().start());
        }
    }

    private String name(Source source) {
        return sources.size() == 1 ? "the profile" : "the profile at " + source.at();
    }

    private static int minutes(Profile profile) {
        return profile.periods() * profile.minutesPerPeriod();
    }
}
