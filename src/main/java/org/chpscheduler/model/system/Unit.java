package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.shape.Phase;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.shape.Shaped;
import org.chpscheduler.model.shape.Surface;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.sheet.DataSheet;
import org.jspecify.annotations.Nullable;

@Doc(
        "A generator, boiler, heat pump or CHP unit, with a `curve`, a `surface`, `regions`, `varying` shapes, or a data `sheet`. Its output is its power if any point has positive power, else its heat, or, where it makes neither, the power that it uses.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record Unit(
        @Doc("Unique among units.") String id,

        @Doc("The id of its fuel; required where it burns any.") @RefersTo(Fuel.class) @Nullable
        String fuel,

        @Doc("Its bus; required where it makes or uses power and the system lists buses.")
        @RefersTo(Bus.class)
        @Nullable
        String bus,

        @Doc("The zones among which its heat is split freely; required where it makes heat.")
        @Size(max = Limits.ZONES, of = "zones")
        @RefersTo(Zone.class)
        List<String> zones,

        @Doc(
                "One degree of freedom: points in order of load. The unit runs on a segment between two neighbours; one point is a fixed output.")
        @Size(min = 1, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
        @Nullable
        List<Point> curve,

        @Doc("Two degrees of freedom, in place of `curve`.") @Nullable
        Surface surface,

        @Doc(
                "Lists of points, in place of `curve`. The unit runs in the convex hull of one list; several make a P-Q region that is not convex.")
        @Size(min = 1, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
        @Nullable
        List<List<Point>> regions,

        @Doc("Shapes that follow a condition, in place of one shape.") @Nullable
        Varying varying,

        @Doc("The figures of its data sheet, in place of a shape.") @Nullable
        DataSheet sheet,

        @Doc("Fastest rise of output between two periods on, MW per hour. Absent: no limit.") @Range @Nullable
        Double rampUpMwPerHour,

        @Doc("Fastest fall of output between two periods on, MW per hour. Absent: no limit.") @Range @Nullable
        Double rampDownMwPerHour,

        @Doc(
                "Most output in the first period on its shape, MW. Default: the larger of the minimum output and one period's ramp up.")
        @Range
        @Nullable
        Double startupLimitMw,

        @Doc(
                "Most output in the last period on, MW. Default: the larger of the minimum output and one period's ramp down.")
        @Range
        @Nullable
        Double shutdownLimitMw,

        @Doc("Least time on after a start, hours, rounded up to whole periods. The period of the start counts.")
        @Range
        @Nullable
        Double minUpHours,

        @Doc("Least time off after a stop, hours, rounded up to whole periods. The period of the stop counts.")
        @Range
        @Nullable
        Double minDownHours,

        @Doc(
                "Most starts in each 24 hours from the profile's start. A last hour or less joins the day before. With `startsToday` in its state, in each calendar day.")
        @Range(max = Integer.MAX_VALUE)
        @Nullable
        Integer maxStartsPerDay,

        @Doc("True keeps it on wherever the profile's `commitment` does not say otherwise. Default false.") @Nullable
        Boolean mustRun,

        @Doc(
                "Whether it may hold spinning reserve; only for a unit that makes power. Default: true where it makes no heat.")
        @Nullable
        Boolean providesReserve,

        @Doc(
                "Fuel burnt in each start, MWh. It counts in costs, CO2 and constraints, and is not in `fuelMw`. Default 0.")
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        Double startFuelMwh,

        @Doc(
                "The phases from ignition to its shape, in order. It is on in them, and cannot break them off. Absent: it is on its shape at once.")
        @Size(max = Trajectory.MOST_PHASES, of = "phases")
        @Nullable
        List<Phase> startTrajectory,

        @Doc("Its costs beside fuel.") @Nullable UnitCosts costs)
        implements Element, Shaped {

    /** What floating point makes of equal times. */
    private static final double HOURS_TOLERANCE = 1e-9;

    /** How its shape follows a condition, as given or as its sheet says. Null where it has one shape. */
    public @Nullable Varying dependence() {
        return sheet == null ? varying : sheet.varying();
    }

    @Override
    public Shape shape() {
        return sheet == null || sheet.shapes().isEmpty()
                ? Shaped.super.shape()
                : sheet.shapes().get(0).shape();
    }

    /** Its one shape, or those between which it varies. */
    public List<Shape> shapes() {
        Varying varies = dependence();
        return varies == null || varies.shapes().isEmpty()
                ? List.of(shape())
                : varies.shapes().stream().map(Shaped::shape).toList();
    }

    /** The points of all its shapes. */
    public List<Point> points() {
        return dependence() == null
                ? shape().points()
                : shapes().stream().flatMap(shape -> shape.points().stream()).toList();
    }

    /** Every way in which it starts, by rising time off. The first holds from 0 hours on. */
    public List<Trajectory> trajectories() {
        List<Trajectory> all =
                new ArrayList<>(List.of(new Trajectory(0, requireNonNullElse(startTrajectory, List.of()))));
        for (UnitCosts.StartTier tier : costsOrNone().tiers()) {
            if (tier.trajectory() != null && !tier.trajectory().isEmpty()) {
                all.removeIf(warmer -> warmer.afterHoursOff() >= tier.afterHoursOff());
                all.add(new Trajectory(tier.afterHoursOff(), tier.trajectory()));
            }
        }
        return all;
    }

    /** That of a start after these hours off, which are null where they are longer than is known. */
    public Trajectory trajectoryAfter(@Nullable Double hoursOff) {
        return trajectories().stream()
                .reduce((warmer, colder) ->
                        hoursOff == null || hoursOff >= colder.afterHoursOff() - HOURS_TOLERANCE ? colder : warmer)
                .orElseThrow();
    }

    /** Whether any of its starts has phases. */
    public boolean startsSlowly() {
        return !trajectoryAfter(null).phases().isEmpty();
    }

    /** The points of its shapes and of its phases: all that it ever does lies between these and 0. */
    public List<Point> pointsWithPhases() {
        return Stream.concat(
                        points().stream(),
                        trajectories().stream()
                                .flatMap(each -> each.phases().stream())
                                .map(Phase::point))
                .toList();
    }

    public Output output() {
        return makesPower() ? Output.POWER : makesHeat() ? Output.HEAT : Output.CONSUMPTION;
    }

    /** Whether it makes or uses power. */
    public boolean touchesGrid() {
        return points().stream().anyMatch(point -> Math.abs(point.power()) > 0);
    }

    public double fuelPerStart() {
        return requireNonNullElse(startFuelMwh, 0.0);
    }

    public boolean makesPower() {
        return points().stream().anyMatch(point -> point.power() > 0);
    }

    public boolean holdsReserve() {
        return makesPower() && requireNonNullElse(providesReserve, !makesHeat());
    }

    public boolean makesHeat() {
        return points().stream().anyMatch(point -> point.heat() > 0);
    }

    /** The least and the most output while on, MW. */
    public DoubleSummaryStatistics outputRange() {
        return points().stream().mapToDouble(output()::of).summaryStatistics();
    }

    public String busOrDefault() {
        return requireNonNullElse(bus, ChpSystem.SINGLE_BUS);
    }

    public UnitCosts costsOrNone() {
        return requireNonNullElse(costs, UnitCosts.NONE);
    }
}
