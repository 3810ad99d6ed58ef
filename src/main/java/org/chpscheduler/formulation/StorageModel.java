package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;

/** One tank or battery: the rules storage-level and storage-rate. */
record StorageModel(Storage storage, List<Expr> level, List<Expr> netCharge) {

    static StorageModel add(Storage storage, Frame frame) {
        Horizon horizon = frame.horizon();
        LinearModel model = frame.model();
        frame.choices().nextElement(0);
        List<Expr> level = levels(storage, frame);
        double mostIn = requireNonNullElse(storage.maxChargeMw(), Double.POSITIVE_INFINITY);
        double mostOut = requireNonNullElse(storage.maxDischargeMw(), Double.POSITIVE_INFINITY);
        double kept = Math.pow(1 - requireNonNullElse(storage.lossPerHour(), 0.0), horizon.dt());
        double roundTrip = storage.efficiencyIn() * storage.efficiencyOut();
        if (roundTrip < 1) {
            double lossless = energyAtHandMwh(frame.problem()) / (1 - roundTrip);
            mostIn = Math.min(mostIn, Math.min(lossless, storage.highestMwh() / storage.efficiencyIn()) / horizon.dt());
            mostOut = Math.min(
                    mostOut, Math.min(lossless, storage.highestMwh() * storage.efficiencyOut()) / horizon.dt());
        }
        List<Expr> netCharge = new ArrayList<>();
        for (int t = 0; t < horizon.periods(); t++) {
            Expr stored;
            if (roundTrip < 1) {
                Expr charge = model.continuous(0, mostIn);
                Expr discharge = model.continuous(0, mostOut);
                Expr charging = frame.choices().note(t, false, model::binary);
                model.tidyWith(solution -> {
                    if (Math.min(charge.valueAt(solution), discharge.valueAt(solution)) < LinearModel.WHOLE) {
                        charging.set(solution, charge.valueAt(solution) > discharge.valueAt(solution) ? 1 : 0);
                    }
                });
                model.atMost(Rule.STORAGE_RATE.label(), charge, charging.times(mostIn));
                model.atMost(
                        Rule.STORAGE_RATE.label(),
                        discharge,
                        Expr.ONE.minus(charging).times(mostOut));
                netCharge.add(charge.minus(discharge));
                stored = charge.times(storage.efficiencyIn()).minus(discharge.times(1 / storage.efficiencyOut()));
            } else {
                stored = model.continuous(-mostOut, mostIn); // one signed flow cannot go both ways
                netCharge.add(stored);
            }
            model.equal(
                    Rule.STORAGE_LEVEL.label(),
                    level.get(t + 1),
                    level.get(t).times(kept).plus(stored.times(horizon.dt())));
        }
        frame.balancesOf(storage).subtract(storage.place(), netCharge);
        return new StorageModel(storage, level, netCharge);
    }

    private static List<Expr> levels(Storage storage, Frame frame) {
        Horizon horizon = frame.horizon();
        double lowest = storage.lowestMwh();
        DoubleFunction<Expr> atLeast = least -> frame.model()
                .continuous(least, storage.highestMwh())
                .minus(frame.slacks().upTo(Slacks.Tier.LIMIT, least - lowest, 1 / horizon.dt()))
                .minus(frame.slacks().upTo(Slacks.Tier.OWN, lowest, 1));
        List<Expr> level = new ArrayList<>();
        if (horizon.initial() == null) {
            level.addAll(horizon.series(t -> atLeast.apply(lowest)));
            level.add(level.get(0));
        } else {
            InitialState.StorageState state = horizon.initial().storage(storage.id());
            level.addAll(horizon.series(t -> t == 0 ? Expr.constant(state.levelMwh()) : atLeast.apply(lowest)));
            level.add(atLeast.apply(Math.max(lowest, requireNonNullElse(state.finalLevelMwh(), state.levelMwh()))));
        }
        return level;
    }

    /**
     * All the energy that the system holds or can get over the horizon, with its end levels on top. A storage loses no more
     * than this on its round trips, which bounds the flows of one that has no limits of its own.
     */
    private static double energyAtHandMwh(Problem problem) {
        double megawatts = problem.system().markets().stream()
                .mapToDouble(Market::importLimitMw)
                .sum();
        for (Unit unit : problem.system().units()) {
            megawatts += unit.points().stream()
                    .mapToDouble(point -> Math.max(0, point.power()) + point.heat())
                    .max()
                    .orElse(0);
        }
        double infeeds = Stream.of(
                        problem.profile().availableMw(), problem.profile().busLoadMw())
                .flatMap(series -> series.values().stream())
                .flatMap(List::stream)
                .mapToDouble(Math::abs)
                .sum();
        double levels = problem.initialState() == null
                ? 0
                : problem.initialState().storages().values().stream()
                        .mapToDouble(state -> state.levelMwh() + requireNonNullElse(state.finalLevelMwh(), 0.0))
                        .sum();
        return (megawatts * problem.periods() + infeeds) * problem.profile().dt() + levels;
    }
}
