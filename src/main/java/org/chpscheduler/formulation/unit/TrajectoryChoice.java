package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The starts of a unit that follow one of its trajectories.
 *
 * <p>A colder start may be the cheaper or the quicker one, so the time off must decide exactly. A start may follow a
 * trajectory only where the unit has been off for that one's least time, and has stopped within the next one's. Once it is
 * whole who is on, that leaves each start one trajectory.
 *
 * @param leastOff periods
 * @param start 1 in the period of ignition
 */
record TrajectoryChoice(Trajectory trajectory, int leastOff, List<Expr> start) {
    private static final Rule RULE = Rule.TRAJECTORY;

    static List<TrajectoryChoice> addAll(Unit unit, Commitment commitment, Frame frame) {
        List<Trajectory> all = unit.trajectories();
        List<TrajectoryChoice> choices = IntStream.range(0, all.size())
                .mapToObj(k -> add(all.get(k), k + 1 < all.size() ? all.get(k + 1) : null, unit, commitment, frame))
                .toList();
        for (int t = 0; t < frame.horizon().periods(); t++) {
            int period = t;
            frame.model()
                    .equal(
                            RULE.label(),
                            Expr.sum(
                                    0,
                                    choices.size(),
                                    k -> choices.get(k).start().get(period)),
                            commitment.start().get(t));
        }
        if (choices.size() > 1) {
            keepOffBefore(choices, commitment, frame);
        }
        return choices;
    }

    private static TrajectoryChoice add(
            Trajectory own, @Nullable Trajectory colder, Unit unit, Commitment commitment, Frame frame) {
        Horizon horizon = frame.horizon();
        int from = Math.max(commitment.minDownPeriods(), horizon.periodsIn(own.afterHoursOff()));
        int to = colder == null ? Integer.MAX_VALUE : Math.max(from, horizon.periodsIn(colder.afterHoursOff()));
        List<Expr> stopped =
                colder == null ? List.of() : horizon.movingSums(commitment.stop(), from, to, frame.model(), RULE);
        InitialState.UnitState before =
                horizon.initial() == null ? null : horizon.initial().unit(unit.id());
        return new TrajectoryChoice(own, from, horizon.series(t -> {
            boolean asFirst = before != null
                    && !before.on()
                    && own.equals(unit.trajectoryAfter(
                            requireNonNullElse(before.hoursInState(), Double.POSITIVE_INFINITY) + t * horizon.dt()));
            boolean afterStop = from < to && (horizon.cyclic() || t >= from);
            Expr start = asFirst || afterStop ? frame.model().binary() : Expr.ZERO;
            if (afterStop && !asFirst && colder != null) {
                frame.model().atMost(RULE.label(), start, stopped.get(t));
            }
            return start;
        }));
    }

    /** Each start needs a time off of its own, so all that need one period add up in one row. */
    private static void keepOffBefore(List<TrajectoryChoice> choices, Commitment commitment, Frame frame) {
        List<List<Expr>> coming = choices.stream()
                .map(choice -> reversed(frame.horizon()
                        .movingSums(reversed(choice.start()), 1, choice.leastOff() + 1, frame.model(), RULE)))
                .toList();
        for (int t = 0; t < frame.horizon().periods(); t++) {
            int period = t;
            frame.model()
                    .atMost(
                            RULE.label(),
                            Expr.sum(0, coming.size(), k -> coming.get(k).get(period)),
                            Expr.ONE.minus(commitment.on().get(t)));
        }
    }

    private static List<Expr> reversed(List<Expr> series) {
        List<Expr> copy = new ArrayList<>(series);
        Collections.reverse(copy);
        return copy;
    }
}
