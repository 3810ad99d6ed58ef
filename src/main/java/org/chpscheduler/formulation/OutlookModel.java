package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.formulation.unit.UnitModel;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.Outlook;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;

/** The {@link Outlook} of a window: rows that bind it to what was kept before, and what its end costs later. */
record OutlookModel(Plant plant, LinearModel model) {
    /** Gives that cost. */
    Expr add(Outlook outlook) {
        outlook.handovers().forEach(this::takeOver);
        outlook.startLimits().forEach(this::limitStarts);
        return Expr.sum(plant.stocks().stream()
                .filter(stock -> outlook.stocks().containsKey(stock.name()))
                .map(stock -> cost(
                        stock.after(plant.frame.horizon().periods()),
                        requireNonNull(outlook.stocks().get(stock.name()))))
                .toList());
    }

    private void takeOver(Outlook.Handover before) {
        UnitModel unit = requireNonNull(plant.units.get(before.unit()));
        Expr on = unit.commitment().on().get(0);
        if (!before.mayStop()) {
            model.equal(Rule.SHUTDOWN_LIMIT.label(), on, Expr.ONE);
        }
        Double last = before.outputMw();
        if (last == null || unit.data().withinRange(last) == last) {
            return;
        }
        Expr output = unit.point().output().get(0);
        Double up = unit.data().unit().rampUpMwPerHour();
        Double down = unit.data().unit().rampDownMwPerHour();
        if (up != null) {
            model.atMost(
                    Rule.RAMP.label(),
                    output.plus(unit.reserve().get(0)),
                    on.times(last + up * unit.dt() + Rounding.ERROR));
        }
        if (down != null) {
            model.atMost(Rule.RAMP.label(), on.times(last - down * unit.dt() - Rounding.ERROR), output);
        }
    }

    private void limitStarts(Outlook.StartLimit limit) {
        List<Expr> starts =
                requireNonNull(plant.units.get(limit.unit())).commitment().start();
        int step = plant.frame.horizon().stepMinutes();
        model.atMost(
                Rule.MAX_STARTS.label(),
                Expr.sum(
                        0,
                        starts.size(),
                        t -> t * step >= limit.fromMinute() && t * step < limit.toMinute() ? starts.get(t) : Expr.ZERO),
                Expr.constant(limit.most()));
    }

    private Expr cost(Expr amount, Outlook.CostToGo later) {
        List<Double> slopes = later.slopes();
        int below = (int)
                later.kinks().stream().filter(kink -> kink < later.origin()).count();
        Expr cost = amount.minus(Expr.constant(later.origin())).times(slopes.get(below));
        for (int k = 0; k < later.kinks().size(); k++) {
            double rise = slopes.get(k + 1) - slopes.get(k);
            if (rise > 0) {
                cost = cost.plus(
                        positivePart(amount.minus(Expr.constant(later.kinks().get(k)))
                                        .times(k < below ? -1 : 1))
                                .times(rise));
            }
        }
        return cost;
    }

    private Expr positivePart(Expr value) {
        Expr part = model.continuous(0, Double.POSITIVE_INFINITY);
        model.atMost(Rule.COST.label(), value, part);
        model.tidyWith(solution -> part.set(solution, Math.max(0, value.valueAt(solution))));
        return part;
    }
}
