package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;

/**
 * What hot and cold starts cost. Every start pays the coldest tier, and gets a rebate where it is matched with a recent
 * stop, as in Knueven, Ostrowski and Watson (2020). Costs rise with the time off, so the last stop gives the largest rebate.
 */
final class StartTiers {
    private final List<UnitCosts.StartTier> tiers;
    private final Commitment commitment;
    private final Horizon horizon;
    private final LinearModel model;
    private final double coldest;
    /** How long the unit has been off before the horizon; infinite where it has not, or nobody knows. */
    private final double hoursOffBefore;
    /** The matches of each stop: by period, and last the stop before the horizon. */
    private final List<List<Expr>> ofStop;

    /** A start's match with one stop, which {@code stopped} says has happened. */
    private record Match(Expr share, Expr stopped, double rebate) {}

    private StartTiers(Unit unit, Commitment commitment, Frame frame) {
        this.tiers = unit.costsOrNone().tiers();
        this.commitment = commitment;
        this.horizon = frame.horizon();
        this.model = frame.model();
        coldest = tiers.get(tiers.size() - 1).cost();
        InitialState.UnitState before =
                horizon.initial() == null ? null : horizon.initial().unit(unit.id());
        hoursOffBefore = before == null || before.on()
                ? Double.POSITIVE_INFINITY
                : requireNonNullElse(before.hoursInState(), Double.POSITIVE_INFINITY);
        ofStop = Stream.<List<Expr>>generate(ArrayList::new)
                .limit(horizon.periods() + 1L)
                .toList();
    }

    static Expr cost(Unit unit, Commitment commitment, Frame frame) {
        return unit.costsOrNone().tiers().isEmpty() ? Expr.ZERO : new StartTiers(unit, commitment, frame).add();
    }

    private Expr add() {
        Expr cost = Expr.sum(0, horizon.periods(), this::addStart);
        for (int s = 0; s < ofStop.size(); s++) {
            if (!ofStop.get(s).isEmpty()) {
                model.atMost(Rule.COST.label(), Expr.sum(ofStop.get(s)), stopped(s));
            }
        }
        return cost;
    }

    private Expr addStart(int t) {
        List<Match> matches = new ArrayList<>();
        for (int ago = commitment.minDownPeriods();
                ago <= (horizon.cyclic() ? horizon.periods() - 1 : t) && rebate(0, ago) > 0;
                ago++) {
            matches.add(match(Math.floorMod(t - ago, horizon.periods()), rebate(0, ago)));
        }
        if (rebate(hoursOffBefore, t) > 0) {
            matches.add(match(horizon.periods(), rebate(hoursOffBefore, t)));
        }
        Expr start = commitment.start().get(t);
        if (!matches.isEmpty()) {
            model.atMost(Rule.COST.label(), Expr.sum(Plant.each(matches, Match::share)), start);
            model.tidyWith(solution -> {
                boolean open = start.valueAt(solution) > 0.5;
                for (Match match : matches) {
                    boolean last = open && match.stopped().valueAt(solution) > 0.5;
                    match.share().set(solution, last ? 1 : 0);
                    open &= !last;
                }
            });
        }
        return start.times(coldest)
                .minus(Expr.sum(Plant.each(matches, match -> match.share().times(match.rebate()))));
    }

    private Match match(int stop, double rebate) {
        Expr share = model.continuous(0, 1);
        ofStop.get(stop).add(share);
        return new Match(share, stopped(stop), rebate);
    }

    private Expr stopped(int stop) {
        return stop == horizon.periods() ? Expr.ONE : commitment.stop().get(stop);
    }

    /** For a start after some hours off and then some periods more. */
    private double rebate(double hours, int periods) {
        double cost = 0;
        for (UnitCosts.StartTier tier : tiers) {
            if (horizon.periodsIn(tier.afterHoursOff() - hours) <= periods) {
                cost = tier.cost();
            }
        }
        return coldest - cost;
    }
}
