package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;

/**
 * The phases between a unit's ignition and its shape: the rule trajectory.
 * They are fixed multiples of its start variables. What is left of its time on is a commitment of its own, {@link #onShape},
 * so the rules of the shape know nothing of phases.
 */
final class Trajectories {
    private static final Rule RULE = Rule.TRAJECTORY;

    /** Its starts are the first periods on the shape. For a unit without phases, it is the unit's commitment. */
    final Commitment onShape;

    /** The first period on the shape after a start that began before the horizon; empty without one. */
    final OptionalInt arrival;

    private final UnitData data;
    private final Horizon horizon;
    private final List<Course> courses;

    /** The points of a start that began before the horizon, from period 0 on. */
    private final List<Point> underWay;

    /** The points of the periods that follow each of some starts. */
    private record Course(List<Expr> start, List<Point> points) {}

    Trajectories(UnitData data, Commitment commitment, Frame frame) {
        Unit unit = data.unit();
        this.data = data;
        horizon = frame.horizon();
        InitialState.UnitState before = horizon.initial() == null
                ? InitialState.UnitState.OFF
                : horizon.initial().unit(unit.id());
        Trajectory begun = before.startUnderWay(unit, horizon.dt());
        double hoursLit = requireNonNullElse(before.hoursInState(), 0.0);
        underWay = begun == null ? List.of() : points(begun, hoursLit);
        arrival = begun == null ? OptionalInt.empty() : OptionalInt.of(underWay.size());
        courses = !unit.startsSlowly()
                ? List.of()
                : TrajectoryChoice.addAll(unit, commitment, frame).stream()
                        .map(choice -> new Course(choice.start(), points(choice.trajectory(), 0)))
                        .toList();
        onShape = courses.isEmpty() ? commitment : addOnShape(commitment, hoursLit, frame);
    }

    private List<Point> points(Trajectory trajectory, double hoursLit) {
        return IntStream.range(0, (int) Math.min(horizon.periods(), trajectory.periodsLeft(hoursLit, horizon.dt())))
                .mapToObj(i -> trajectory.mean(hoursLit + i * horizon.dt(), horizon.dt()))
                .toList();
    }

    private Commitment addOnShape(Commitment commitment, double hoursLit, Frame frame) {
        LinearModel model = frame.model();
        List<Expr> on = horizon.series(t -> model.binary());
        frame.choices().noteOnShape(on);
        // What is left of the minimum time after the phases, and at least one period.
        ToIntFunction<Course> stay = course ->
                Math.max(1, commitment.minUpPeriods() - course.points().size());
        List<List<Expr>> staying = courses.stream()
                .map(course -> horizon.movingSums(
                        course.start(),
                        course.points().size(),
                        course.points().size() + stay.applyAsInt(course),
                        model,
                        RULE))
                .toList();
        List<Expr> starting = sum((point, t) -> 1);
        IntFunction<Expr> arrives = t -> arrival.equals(OptionalInt.of(t)) ? Expr.ONE : Expr.ZERO;
        IntStream.range(0, on.size()).forEach(t -> {
            model.equal(
                    RULE.label(),
                    on.get(t).plus(starting.get(t)),
                    commitment.on().get(t));
            model.atMost(
                    RULE.label(),
                    Expr.sum(0, staying.size(), k -> staying.get(k).get(t)).plus(arrives.apply(t)),
                    on.get(t));
        });
        int leastStay = courses.stream().mapToInt(stay).min().orElseThrow();
        if (arrival.isPresent()) {
            int held = horizon.periodsIn(requireNonNullElse(data.unit().minUpHours(), 0.0) - hoursLit);
            leastStay = Math.min(leastStay, Math.max(1, held - arrival.getAsInt()));
        }
        return Copy.of(commitment)
                .set(Commitment::on)
                .to(on)
                .set(Commitment::start)
                .to(horizon.series(t -> Expr.sum(courses.stream()
                                .map(course -> horizon.at(
                                        course.start(), t - course.points().size()))
                                .toList())
                        .plus(arrives.apply(t))))
                .set(Commitment::minUpPeriods)
                .to(leastStay)
                .build();
    }

    /** Where the unit runs, on its shape or on the way there. */
    OperatingPoint addedTo(OperatingPoint shape) {
        return courses.isEmpty()
                ? shape
                : new OperatingPoint(
                        plus(shape.fuel(), (point, t) -> point.fuel()),
                        plus(shape.power(), (point, t) -> point.power()),
                        plus(shape.heat(), (point, t) -> point.heat()),
                        plus(shape.output(), (point, t) -> data.output().of(point)),
                        plus(
                                shape.costPerHour(),
                                (point, t) -> data.priced(point, t).cost()),
                        shape.control(),
                        shape.enveloped());
    }

    private interface Quantity {
        double of(Point point, int period);
    }

    private List<Expr> plus(List<Expr> onShape, Quantity quantity) {
        List<Expr> inPhases = sum(quantity);
        return horizon.series(t -> onShape.get(t).plus(inPhases.get(t)));
    }

    private List<Expr> sum(Quantity quantity) {
        return horizon.series(t -> Expr.sum(courses.stream()
                        .map(course -> Expr.sum(
                                0,
                                course.points().size(),
                                ago -> horizon.at(course.start(), t - ago)
                                        .times(quantity.of(course.points().get(ago), t))))
                        .toList())
                .plus(t < underWay.size() ? Expr.constant(quantity.of(underWay.get(t), t)) : Expr.ZERO));
    }
}
