package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Zone;

/** One heating zone: the rules heat-balance, dump-limit and unserved. {@code rows} are its balance's. */
record ZoneModel(Zone zone, List<Expr> dumped, List<Expr> unserved, List<Integer> rows) {

    static ZoneModel add(Zone zone, Frame frame) {
        Horizon horizon = frame.horizon();
        double mostDumped = requireNonNullElse(zone.dumpLimitMw(), Double.POSITIVE_INFINITY);
        double efficiency = requireNonNullElse(zone.efficiency(), 1.0);
        List<Double> load =
                requireNonNull(frame.problem().profile().heatLoadMw().get(zone.id()));
        List<Expr> dumped = horizon.series(
                t -> frame.model().continuous(0, mostDumped).plus(frame.slacks().beyond(mostDumped)));
        List<Expr> unserved = horizon.series(
                t -> frame.unserved(load.get(t), frame.problem().options().unservedHeatCostPerMwh()));
        List<Integer> rows = new ArrayList<>();
        for (int t = 0; t < horizon.periods(); t++) {
            Expr delivered = frame.heat().supply(zone.id(), t).times(efficiency);
            rows.add(frame.model().rowCount());
            frame.model()
                    .equal(
                            Rule.HEAT_BALANCE.label(),
                            delivered.plus(unserved.get(t)).plus(frame.slacks().shortfall(load.get(t))),
                            dumped.get(t).plus(Expr.constant(load.get(t))));
        }
        return new ZoneModel(zone, dumped, unserved, rows);
    }
}
