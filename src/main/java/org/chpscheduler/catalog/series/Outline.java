package org.chpscheduler.catalog.series;

import java.util.Arrays;
import java.util.List;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;

/**
 * A stored profile without its values.
 *
 * @param heading its fields but the series
 * @param series each without values, in the order of their numbers
 */
record Outline(Profile heading, List<Series.Column> series, int periods) {
    static Outline of(Profile profile) {
        return new Outline(
                profile.withSeries(List.of()),
                profile.series().stream().map(column -> column.with(List.of())).toList(),
                profile.periods());
    }

    /** Of series that are named as {@link Series.Column#name} names them. */
    static Outline of(Profile heading, String[] names, int periods) {
        return new Outline(
                heading,
                Arrays.stream(names)
                        .map(name -> name.split("\\.", 2))
                        .map(name -> new Series.Column(
                                Series.named(name[0]).orElseThrow(), name.length > 1 ? name[1] : null, List.of()))
                        .toList(),
                periods);
    }

    List<String> names() {
        return series.stream().map(Series.Column::name).toList();
    }

    /** Whether it has periods, and a start that places them in time. */
    boolean placed() {
        return periods > 0 && heading.start() != null;
    }

    Periods span() {
        return Periods.of(heading).slice(0, periods);
    }
}
