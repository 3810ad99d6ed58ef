package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;

/**
 * What hot and cold starts cost. Every start pays the coldest tier, and gets a rebate where the unit stopped within a
 * warmer tier's window. Costs rise with the time off, so the last stop always gives the largest rebate.
 */
final class StartTiers {
    private StartTiers() {}

    /** The starts that come from {@code fromPeriods} off, up to and without {@code toPeriods}, pay {@code rebate} less. */
    private record Window(int fromPeriods, int toPeriods, double rebate) {}

    static Expr cost(Unit unit, Commitment commitment, Frame frame) {
        List<UnitCosts.StartTier> tiers = unit.costsOrNone().tiers();
        if (tiers.isEmpty()) {
            return Expr.ZERO;
        }
        Horizon horizon = frame.horizon();
        double coldest = tiers.get(tiers.size() - 1).cost();
        List<Window> windows = new ArrayList<>();
        int from = commitment.minDownPeriods();
        for (int k = 0; k < tiers.size(); k++) {
            int to = horizon.periodsIn(tiers.get(k).afterHoursOff());
            double rebate = coldest - (k == 0 ? 0 : tiers.get(k - 1).cost());
            if (to > from && rebate > 0) {
                windows.add(new Window(from, to, rebate));
            }
            from = Math.max(from, to);
        }
        return Expr.sum(
                0,
                horizon.periods(),
                t -> commitment
                        .start()
                        .get(t)
                        .times(coldest)
                        .minus(rebate(unit, windows, coldest, commitment, t, frame)));
    }

    private static Expr rebate(
            Unit unit, List<Window> windows, double coldest, Commitment commitment, int t, Frame frame) {
        LinearModel model = frame.model();
        Horizon horizon = frame.horizon();
        List<Expr> shares = new ArrayList<>();
        List<Expr> earned = new ArrayList<>();
        List<Double> rebates = new ArrayList<>();
        for (Window window : windows) {
            if (horizon.cyclic() || window.fromPeriods() <= t) {
                Expr share = model.continuous(0, 1);
                Expr stopped = Expr.sum(
                        window.fromPeriods(), window.toPeriods(), ago -> horizon.at(commitment.stop(), t - ago));
                model.atMost(Rule.COST.label(), share, stopped);
                shares.add(share);
                earned.add(stopped);
                rebates.add(window.rebate());
            }
        }
        double sinceBefore = coldest - costIfOffAllAlong(unit, t, horizon, coldest);
        if (sinceBefore > 0) {
            shares.add(model.continuous(0, 1));
            earned.add(Expr.ONE);
            rebates.add(sinceBefore);
        }
        if (shares.isEmpty()) {
            return Expr.ZERO;
        }
        Expr start = commitment.start().get(t);
        model.atMost(Rule.COST.label(), Expr.sum(shares), start);
        model.tidyWith(solution -> {
            boolean open = start.valueAt(solution) > 0.5;
            for (int k = 0; k < shares.size(); k++) {
                boolean applies = open && earned.get(k).valueAt(solution) > 0.5;
                shares.get(k).set(solution, applies ? 1 : 0);
                open &= !applies;
            }
        });
        return Expr.sum(0, shares.size(), k -> shares.get(k).times(rebates.get(k)));
    }

    /** The tier's cost for a start in period t of a unit that has been off since before the horizon. */
    private static double costIfOffAllAlong(Unit unit, int t, Horizon horizon, double coldest) {
        InitialState.UnitState before =
                horizon.initial() == null ? null : horizon.initial().unit(unit.id());
        if (before == null || before.on() || before.hoursInState() == null) {
            return coldest;
        }
        double cost = 0;
        for (UnitCosts.StartTier tier : unit.costsOrNone().tiers()) {
            if (horizon.periodsIn(tier.afterHoursOff() - before.hoursInState()) <= t) {
                cost = tier.cost();
            }
        }
        return cost;
    }
}
