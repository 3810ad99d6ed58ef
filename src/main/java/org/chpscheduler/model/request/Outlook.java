package org.chpscheduler.model.request;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Storage;
import org.jspecify.annotations.Nullable;

/**
 * What one window of a long horizon knows of the rest. It steers the window and binds it to what was kept before, and is
 * no part of any schedule's cost. A request cannot give one.
 *
 * @param stocks by the name of a stock, what it costs later to end with some amount of it
 * @param handovers for the units that are on before the window
 * @param startLimits stand for {@code maxStartsPerDay} where its days are counted from the horizon's start
 */
public record Outlook(Map<String, CostToGo> stocks, List<Handover> handovers, List<StartLimit> startLimits) {
    /** A convex cost: {@code slopes} has one for each piece, below, between and above the rising {@code kinks}. It is 0 at {@code origin}. */
    public record CostToGo(double origin, List<Double> kinks, List<Double> slopes) {}

    /** A unit's last period before the window. Unlike a meter's reading, its output is not moved into the next shape. Within a start it has none. */
    public record Handover(String unit, @Nullable Double outputMw, boolean mayStop) {}

    /** The most starts in the periods that begin within these minutes of the window. */
    public record StartLimit(String unit, int fromMinute, int toMinute, int most) {}

    public static String stockOf(Storage storage) {
        return "storage " + storage.id();
    }

    public static String stockOf(Constraint constraint) {
        return "constraint " + constraint.id();
    }
}
