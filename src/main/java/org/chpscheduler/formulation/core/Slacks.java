package org.chpscheduler.formulation.core;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;

/** Where the elastic model may break a rule. In the exact model every slack is 0. */
public final class Slacks {
    /** A rule of an earlier tier gives way only where breaking all those of later tiers would not help. */
    public enum Tier {
        /** What a unit or a storage cannot do, whatever the rest of the system does. */
        OWN,
        /** Too little plant, or too much that cannot be turned down. */
        BALANCE,
        /** Lines, dump limits, reserve, end levels, constraints, positions, and the limits that a profile gives. */
        LIMIT
    }

    /** A shortfall is put where there is load, if it can be. */
    private static final double BEYOND_LOAD = 2;

    private final LinearModel model;
    private final boolean elastic;
    private final Map<Tier, List<Expr>> penalties = new EnumMap<>(Tier.class);

    public Slacks(LinearModel model, boolean elastic) {
        this.model = model;
        this.elastic = elastic;
    }

    public boolean elastic() {
        return elastic;
    }

    public Expr upTo(Tier tier, double most, double weight) {
        if (!elastic || most <= 0) {
            return Expr.ZERO;
        }
        Expr slack = model.continuous(0, most);
        penalties.computeIfAbsent(tier, unused -> new ArrayList<>()).add(slack.times(weight));
        return slack;
    }

    /** What a quantity may have beyond its limit. */
    public Expr beyond(double limit) {
        return Double.isFinite(limit) ? upTo(Tier.LIMIT, Double.POSITIVE_INFINITY, 1) : Expr.ZERO;
    }

    public Expr shortfall(double load) {
        return upTo(Tier.BALANCE, load, 1).plus(upTo(Tier.BALANCE, Double.POSITIVE_INFINITY, BEYOND_LOAD));
    }

    public Expr surplus() {
        return upTo(Tier.BALANCE, Double.POSITIVE_INFINITY, 1);
    }

    /** The weighted slack of each tier that has any, in order. */
    public List<Expr> byTier() {
        return penalties.values().stream().map(Expr::sum).toList();
    }
}
