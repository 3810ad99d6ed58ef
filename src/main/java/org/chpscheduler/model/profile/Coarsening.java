package org.chpscheduler.model.profile;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Takes a profile that has a start to periods that each hold a whole number of its own. {@code at} is for its warnings. */
public record Coarsening(Profile fine, Periods coarse, OwnFigures figures, Faults at) {

    public Profile profile() {
        return coarse.stepMinutes() == fine.minutesPerPeriod()
                ? fine
                : coarse.place(fine, fine.series().stream().map(this::series).toList());
    }

    private Series.Column series(Series.Column column) {
        int times = coarse.stepMinutes() / fine.minutesPerPeriod();
        ByPeriod.Coarser rule = column.kind().declared().coarser();
        Object own = figures.of(column);
        @Nullable Object[] values = new Object[coarse.count()];
        boolean warned = false;
        for (int t = 0; t < values.length; t++) {
            Permit.check();
            List<? extends @Nullable Object> within = column.values().subList(t * times, (t + 1) * times);
            if (within.stream().allMatch(Objects::isNull)) {
                continue;
            }
            List<Object> given = within.stream()
                    .map(value -> value == null ? own : value)
                    .filter(Objects::nonNull)
                    .toList();
            values[t] = given.stream().allMatch(given.get(0)::equals) ? given.get(0) : of(given, rule);
            if (rule == ByPeriod.Coarser.MEAN && given.size() < times && !warned) {
                warned = true;
                at.warn(
                        "",
                        column.name() + " has values for only a part of the period at "
                                + Clock.of(fine).format(coarse.at(t)) + ". Their mean holds for all of such a period");
            }
        }
        return column.with(Arrays.asList(values));
    }

    /** Of values that differ. */
    private static Object of(List<Object> values, ByPeriod.Coarser rule) {
        if (values.get(0) instanceof Boolean) {
            return rule != ByPeriod.Coarser.LEAST;
        }
        DoubleSummaryStatistics all =
                values.stream().mapToDouble(Double.class::cast).summaryStatistics();
        return switch (rule) {
            case MEAN -> all.getAverage();
            case LEAST -> all.getMin();
            case GREATEST -> all.getMax();
            case LAST -> values.get(values.size() - 1);
        };
    }
}
