package org.chpscheduler.formulation.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;

/**
 * What hot and cold starts cost. Every start pays the coldest tier, and gets a rebate where it is matched with a recent
 * stop, as in Knueven, Ostrowski and Watson (2020). Costs rise with the time off, so the last stop gives the largest rebate.
 */
final class StartTiers {
    /** Periods. Where tiers reach further back, stops wait in a queue for each tier, which takes fewer variables. */
    private static final int LONGEST_MATCHED = 48;

    private final List<UnitCosts.StartTier> tiers;
    private final Commitment commitment;
    private final Horizon horizon;
    private final LinearModel model;
    private final double coldest;

    /** By the period of the start, the most recent stop first. */
    private final List<List<Match>> matches;

    /** A start's match with a stop, which {@code stopped} says has happened. */
    private record Match(Expr share, Expr stopped, double rebate) {}

    private StartTiers(Unit unit, Commitment commitment, Frame frame) {
        this.tiers = unit.costsOrNone().tiers();
        this.commitment = commitment;
        this.horizon = frame.horizon();
        this.model = frame.model();
        coldest = tiers.get(tiers.size() - 1).cost();
        matches = Stream.<List<Match>>generate(ArrayList::new)
                .limit(horizon.periods())
                .toList();
    }

    static Expr cost(Unit unit, Commitment commitment, Frame frame) {
        return unit.costsOrNone().tiers().isEmpty()
                ? Expr.ZERO
                : new StartTiers(unit, commitment, frame).add(unit.id());
    }

    private Expr add(String unit) {
        int reach = commitment.minDownPeriods();
        while (reach < horizon.periods() && rebate(0, reach) > 0) {
            reach++;
        }
        if (reach <= LONGEST_MATCHED) {
            matchEachStop(reach);
        } else {
            matchEachTier(reach);
        }
        InitialState.UnitState before =
                horizon.initial() == null ? null : horizon.initial().unit(unit);
        if (before != null && !before.on() && before.hoursInState() != null) {
            double hours = before.hoursInState();
            model.atMost(
                    Rule.COST.label(),
                    Expr.sum(0, horizon.periods(), t -> match(t, Expr.ONE, rebate(hours, t))),
                    Expr.ONE);
        }
        return Expr.sum(0, horizon.periods(), this::costOfStart);
    }

    private void matchEachStop(int reach) {
        List<List<Expr>> ofStop = Stream.<List<Expr>>generate(ArrayList::new)
                .limit(horizon.periods())
                .toList();
        for (int t = 0; t < horizon.periods(); t++) {
            for (int ago = commitment.minDownPeriods(); ago < reach && (horizon.cyclic() || ago <= t); ago++) {
                int stop = Math.floorMod(t - ago, horizon.periods());
                ofStop.get(stop).add(match(t, commitment.stop().get(stop), rebate(0, ago)));
            }
        }
        IntStream.range(0, ofStop.size())
                .filter(stop -> !ofStop.get(stop).isEmpty())
                .forEach(stop -> model.atMost(
                        Rule.COST.label(),
                        Expr.sum(ofStop.get(stop)),
                        commitment.stop().get(stop)));
    }

    private void matchEachTier(int reach) {
        List<Expr> matched = horizon.zeros();
        for (int ago = commitment.minDownPeriods() + 1; ago <= reach; ago++) {
            double rebate = rebate(0, ago - 1);
            if (ago == reach || rebate(0, ago) < rebate) {
                List<Expr> recent =
                        horizon.movingSums(commitment.stop(), commitment.minDownPeriods(), ago, model, Rule.COST);
                List<Expr> hotter = matched;
                matched = horizon.series(t -> hotter.get(t).plus(match(t, recent.get(t), rebate)));
                queue(recent, matched);
            }
        }
    }

    /**
     * A stop waits while it is {@code recent}, until a start is {@code matched} with it. Otherwise the relaxation would
     * let a tenth of a stop cheapen ten tenths of a start.
     */
    private void queue(List<Expr> recent, List<Expr> matched) {
        List<Expr> waiting = horizon.series(t -> model.continuous(0, 1));
        List<Expr> offered = horizon.series(
                t -> horizon.at(waiting, t - 1).plus(horizon.at(commitment.stop(), t - commitment.minDownPeriods())));
        for (int t = 0; t < horizon.periods(); t++) {
            model.atMost(Rule.COST.label(), waiting.get(t).plus(matched.get(t)), offered.get(t));
            model.atMost(Rule.COST.label(), waiting.get(t).plus(matched.get(t)), recent.get(t));
        }
        model.tidyWith(solution -> {
            waiting.forEach(each -> each.set(solution, 0));
            for (int round = 0; round < 2; round++) { // a cyclic day begins with what it ends with
                for (int t = 0; t < horizon.periods(); t++) {
                    boolean waits = offered.get(t).valueAt(solution) > 0.5
                            && recent.get(t).valueAt(solution) > 0.5
                            && commitment.on().get(t).valueAt(solution) < 0.5;
                    waiting.get(t).set(solution, waits ? 1 : 0);
                }
            }
        });
    }

    private Expr match(int start, Expr stopped, double rebate) {
        if (rebate == 0) {
            return Expr.ZERO;
        }
        Expr share = model.continuous(0, 1);
        matches.get(start).add(new Match(share, stopped, rebate));
        return share;
    }

    private Expr costOfStart(int t) {
        List<Match> own = matches.get(t);
        Expr start = commitment.start().get(t);
        if (!own.isEmpty()) {
            model.atMost(
                    Rule.COST.label(), Expr.sum(0, own.size(), m -> own.get(m).share()), start);
            model.tidyWith(solution -> {
                boolean open = start.valueAt(solution) > 0.5;
                for (Match match : own) {
                    boolean last = open && match.stopped().valueAt(solution) > 0.5;
                    match.share().set(solution, last ? 1 : 0);
                    open &= !last;
                }
            });
        }
        return start.times(coldest)
                .minus(Expr.sum(
                        0, own.size(), m -> own.get(m).share().times(own.get(m).rebate())));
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
