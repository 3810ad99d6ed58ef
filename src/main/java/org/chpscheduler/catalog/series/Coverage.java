package org.chpscheduler.catalog.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.platform.web.QueryTimes;
import org.jspecify.annotations.Nullable;

@Doc("How far each series of a stored profile reaches, and where its gaps are.")
public record Coverage(
        @Doc("The profile's id.") String id,
        @Doc("Its name, where it has one.") @Nullable String name,

        @Doc("When the first period that was looked at begins. Absent where the profile has no start.") @Nullable
        String start,

        @Doc("When the last one ends.") @Nullable String end,

        @Doc("The zone of its clock, where it has one.") @Nullable
        String timeZone,

        @Doc("The length of a period, minutes.") int stepMinutes,

        @Doc("The currency of its prices, where it has one.") @Nullable
        String currency,

        @Doc("How many periods were looked at.") int periods,
        @Doc("Each of its series.") List<SeriesCoverage> series) {
    private static final int MOST_GAPS = 100;

    @Doc("How far one series reaches.")
    public record SeriesCoverage(
            @Doc("Its field, and after a point its id, as in `heatLoadMw.town`.")
            String name,

            @Doc("When its first value begins. Absent where it has none, or the profile no start.") @Nullable
            String from,

            @Doc("When its last value ends.") @Nullable String to,
            @Doc("How many periods have a value.") int values,

            @Doc("How many gaps lie between its first value and its last.")
            int gapCount,

            @Doc("The latest 100 of those, in the order of time.")
            List<Gap> gaps) {}

    @Doc("Periods in a row that have no value.")
    public record Gap(
            @Doc("When it begins.") String from,
            @Doc("When it ends.") String to) {}

    static Coverage of(StoredProfile stored, QueryTimes.Span within) {
        Outline outline = stored.outline();
        Profile heading = outline.heading();
        if (!outline.placed()) {
            return of(
                    heading,
                    null,
                    null,
                    outline.periods(),
                    stored.whole().series().stream()
                            .map(column -> new SeriesCoverage(
                                    column.name(),
                                    null,
                                    null,
                                    (int) column.values().stream()
                                            .filter(Objects::nonNull)
                                            .count(),
                                    0,
                                    List.of()))
                            .toList());
        }
        Periods part = outline.span().overlapping(within.from(), within.to());
        Clock clock = Clock.of(heading);
        IntFunction<String> time = t -> clock.format(part.at(t));
        List<BitSet> given = stored.given(part);
        return of(
                heading,
                time.apply(0),
                time.apply(part.count()),
                part.count(),
                IntStream.range(0, given.size())
                        .mapToObj(n -> reach(outline.series().get(n).name(), given.get(n), time))
                        .toList());
    }

    private static Coverage of(
            Profile heading, @Nullable String start, @Nullable String end, int periods, List<SeriesCoverage> series) {
        return new Coverage(
                requireNonNull(heading.id()),
                heading.name(),
                start,
                end,
                heading.timeZone(),
                heading.minutesPerPeriod(),
                heading.currency(),
                periods,
                series);
    }

    private static SeriesCoverage reach(String name, BitSet given, IntFunction<String> time) {
        Permit.check();
        if (given.isEmpty()) {
            return new SeriesCoverage(name, null, null, 0, 0, List.of());
        }
        int first = given.nextSetBit(0);
        Deque<Gap> gaps = new ArrayDeque<>();
        int count = 0;
        for (int last = given.previousClearBit(given.length() - 1); last > first; count++) {
            int before = given.previousSetBit(last);
            if (count < MOST_GAPS) {
                gaps.addFirst(new Gap(time.apply(before + 1), time.apply(last + 1)));
            }
            last = given.previousClearBit(before);
        }
        return new SeriesCoverage(
                name, time.apply(first), time.apply(given.length()), given.cardinality(), count, List.copyOf(gaps));
    }
}
