package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Zone;

/** One heating zone: the rules heat-balance and dump-limit. */
record ZoneModel(Zone zone, List<Expr> dumped) {

    static ZoneModel add(Zone zone, Profile profile, Horizon horizon, LinearModel model, Balances heat) {
        double mostDumped = requireNonNullElse(zone.dumpLimitMw(), Double.POSITIVE_INFINITY);
        double efficiency = requireNonNullElse(zone.efficiency(), 1.0);
        List<Double> load = requireNonNull(profile.heatLoadMw().get(zone.id()));
        List<Expr> dumped = horizon.series(t -> model.continuous(0, mostDumped));
        for (int t = 0; t < horizon.periods(); t++) {
            model.equal(
                    Rule.HEAT_BALANCE.label(),
                    heat.supply(zone.id(), t).times(efficiency),
                    dumped.get(t).plus(Expr.constant(load.get(t))));
        }
        return new ZoneModel(zone, dumped);
    }
}
