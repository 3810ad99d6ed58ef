package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Faults;
import org.jspecify.annotations.Nullable;

/** The periods without a value in the series that need one in each. */
final class Gaps {
    private Gaps() {}

    /** Fills those of up to {@code longest} periods that reach into the window, in a straight line and with a warning. */
    static Profile filled(Profile profile, int longest, Periods window, Faults faults) {
        return profile.withSeries(profile.series().stream()
                .map(column -> column.firstGap().isEmpty() ? column : filled(column, profile, longest, window, faults))
                .toList());
    }

    private static Series.Column filled(
            Series.Column column, Profile profile, int longest, Periods window, Faults faults) {
        Periods periods = Periods.of(profile);
        long first = periods.indexOf(window.start());
        long end = periods.indexOf(window.end());
        List<@Nullable Object> values = new ArrayList<>(column.values());
        List<Integer> beginnings = new ArrayList<>();
        int known = -1;
        for (int t = 0; t < values.size(); t++) {
            if (values.get(t) instanceof Double after) {
                int length = t - known - 1;
                if (known >= 0 && length > 0 && length <= longest && known + 1 < end && t > first) {
                    double before = (Double) requireNonNull(values.get(known));
                    for (int i = 1; i <= length; i++) {
                        values.set(known + i, before + (after - before) * i / (length + 1));
                    }
                    beginnings.add(known + 1);
                }
                known = t;
            }
        }
        if (!beginnings.isEmpty()) {
            faults.warn(
                    "/window/fillGapsHours",
                    column.name() + " has "
                            + (beginnings.size() == 1 ? "a gap, at " : beginnings.size() + " gaps, the first at ")
                            + Clock.of(profile).format(periods.at(beginnings.get(0))) + ", filled in a straight line");
        }
        return column.with(values);
    }

    /** For the checks that go on after a gap has been refused. No comparison holds for the stand-in. */
    static Profile withStandIns(Profile profile) {
        return profile.withSeries(profile.series().stream()
                .map(column -> column.firstGap().isEmpty()
                        ? column
                        : column.with(IntStream.range(0, column.values().size())
                                .mapToObj(column::number)
                                .toList()))
                .toList());
    }

    /** Names the first gap of each series. */
    static void refuse(Profile profile, Faults faults) {
        Periods periods = Periods.of(profile);
        Clock clock = Clock.of(profile);
        profile.series()
                .forEach(column -> column.firstGap().ifPresent(from -> {
                    int to = IntStream.range(from, periods.count())
                            .filter(t -> column.values().get(t) != null)
                            .findFirst()
                            .orElse(periods.count());
                    faults.add(
                            ProfileSources.INLINE + column.pointer(),
                            column.name() + " has a gap in the window, from " + clock.format(periods.at(from)) + " to "
                                    + clock.format(periods.at(to))
                                    + "; give it values there, or name it in forecast. A short gap between two values is filled with window.fillGapsHours");
                }));
    }
}
