package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Storage;

/**
 * One tank: the rules storage-level and storage-rate. Its flow is one signed variable, so it never charges and
 * discharges at once.
 */
record TankModel(Storage storage, List<Expr> level, List<Expr> netCharge) {

    static TankModel add(Storage storage, Horizon horizon, LinearModel model, Balances heat) {
        double lowest = storage.lowestMwh();
        double highest = storage.highestMwh();
        List<Expr> level = new ArrayList<>();
        if (horizon.initial() == null) {
            level.addAll(horizon.series(t -> model.continuous(lowest, highest)));
            level.add(level.get(0));
        } else {
            InitialState.StorageState state = horizon.initial().storage(storage.id());
            level.addAll(
                    horizon.series(t -> t == 0 ? Expr.constant(state.levelMwh()) : model.continuous(lowest, highest)));
            level.add(model.continuous(
                    Math.max(lowest, requireNonNullElse(state.finalLevelMwh(), state.levelMwh())), highest));
        }
        double mostIn = requireNonNullElse(storage.maxChargeMw(), Double.POSITIVE_INFINITY);
        double mostOut = requireNonNullElse(storage.maxDischargeMw(), Double.POSITIVE_INFINITY);
        List<Expr> netCharge = horizon.series(t -> model.continuous(-mostOut, mostIn));
        double kept = Math.pow(1 - requireNonNullElse(storage.lossPerHour(), 0.0), horizon.dt());
        for (int t = 0; t < horizon.periods(); t++) {
            model.equal(
                    Rule.STORAGE_LEVEL.label(),
                    level.get(t + 1),
                    level.get(t).times(kept).plus(netCharge.get(t).times(horizon.dt())));
        }
        heat.subtract(storage.place(), netCharge);
        return new TankModel(storage, level, netCharge);
    }
}
