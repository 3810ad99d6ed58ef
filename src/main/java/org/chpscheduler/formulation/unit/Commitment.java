package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.IntFunction;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.formulation.core.Slacks;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/**
 * When a unit is on, starts and stops: the rules commitment, min-up, min-down and max-starts.
 *
 * @param heldOn 1 in a period in which the start of an earlier one keeps it on
 * @param heldOff the same for a stop
 */
public record Commitment(
        List<Expr> on,
        List<Expr> start,
        List<Expr> stop,
        int minUpPeriods,
        int minDownPeriods,
        IntFunction<Expr> heldOn,
        IntFunction<Expr> heldOff) {

    static Commitment add(UnitData data, Frame frame) {
        Unit unit = data.unit();
        Horizon horizon = frame.horizon();
        LinearModel model = frame.model();
        double minUpHours = requireNonNullElse(unit.minUpHours(), 0.0);
        double minDownHours = requireNonNullElse(unit.minDownHours(), 0.0);
        // A window of one period is what keeps a start and a stop from falling together.
        int up = Math.max(1, horizon.periodsIn(minUpHours));
        int down = Math.max(1, horizon.periodsIn(minDownHours));
        List<Expr> on = horizon.series(t -> frame.choices().note(t, true, model::binary));
        List<Expr> start = horizon.series(t -> model.binary());

        InitialState.UnitState before =
                horizon.initial() == null ? null : horizon.initial().unit(unit.id());

        IntFunction<Expr> wasOn = t -> (t == 0 && before != null && before.on()) ? Expr.ONE : horizon.at(on, t - 1);
        List<Expr> stop = horizon.series(t -> start.get(t).minus(on.get(t)).plus(wasOn.apply(t)));
        List<Expr> started = horizon.movingSums(start, 0, up, model, Rule.MIN_UP);
        List<Expr> stopped = horizon.movingSums(stop, 0, down, model, Rule.MIN_DOWN);
        for (int t = 0; t < horizon.periods(); t++) {
            model.atMost(Rule.COMMITMENT.label(), Expr.ZERO, stop.get(t));
            model.atMost(Rule.MIN_UP.label(), started.get(t), on.get(t));
            model.atMost(Rule.MIN_DOWN.label(), stopped.get(t), Expr.ONE.minus(on.get(t)));
            if (Math.max(up, down) > Horizon.LONGEST_SUM) { // implied, but these let a start be read off who is on
                model.atMost(Rule.MIN_UP.label(), start.get(t), on.get(t));
                model.atMost(Rule.MIN_DOWN.label(), stop.get(t), Expr.ONE.minus(on.get(t)));
            }
        }
        boolean beganOn = before != null && before.on();
        int held = before == null || before.hoursInState() == null
                ? 0
                : horizon.periodsIn((beganOn ? minUpHours : minDownHours) - before.hoursInState());
        for (int t = 0; t < held; t++) {
            model.equal((beganOn ? Rule.MIN_UP : Rule.MIN_DOWN).label(), on.get(t), beganOn ? Expr.ONE : Expr.ZERO);
        }
        if (unit.maxStartsPerDay() != null) {
            limitStarts(start, unit.maxStartsPerDay(), before == null ? null : before.startsToday(), horizon, model);
        }
        obeyOrders(data, on, frame);
        return new Commitment(
                on,
                start,
                stop,
                up,
                down,
                t -> t < held && beganOn ? Expr.ONE : started.get(t).minus(start.get(t)),
                t -> t < held && !beganOn ? Expr.ONE : stopped.get(t).minus(stop.get(t)));
    }

    /** An outage is a fact, so an elastic model breaks any number of orders to run before it breaks one to stand still. */
    private static void obeyOrders(UnitData data, List<Expr> on, Frame frame) {
        for (int t = 0; t < on.size(); t++) {
            Boolean order = data.at(t).order();
            if (order != null) {
                Expr against = order ? Expr.ONE.minus(on.get(t)) : on.get(t);
                frame.model()
                        .atMost(
                                Rule.COMMITMENT.label(),
                                against,
                                frame.slacks().upTo(Slacks.Tier.OWN, 1, order ? 1 : on.size()));
            }
        }
    }

    private static void limitStarts(
            List<Expr> start, int most, @Nullable Integer made, Horizon horizon, LinearModel model) {
        for (Clock.Span day :
                made == null ? horizon.clock().daysFromStart() : horizon.clock().days()) {
            model.atMost(
                    Rule.MAX_STARTS.label(),
                    Expr.sum(start.subList(day.from(), day.to())),
                    Expr.constant(day.from() == 0 && made != null ? Math.max(0, most - made) : most));
        }
    }
}
