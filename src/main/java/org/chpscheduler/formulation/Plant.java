package org.chpscheduler.formulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Problem;

/** Every component of a problem but its {@link Grid}, in one model: the table of contents of the constraints. */
record Plant(
        Frame frame,
        List<UnitModel> units,
        List<StorageModel> storages,
        List<MarketModel> markets,
        List<RenewableModel> renewables,
        List<PipeModel> pipes,
        List<ZoneModel> zones,
        List<BusModel> buses) {

    /** Components add their terms to the balances, which the zones, and then the grid, close. */
    static Plant add(Frame frame) {
        Problem problem = frame.problem();
        ChpSystem system = problem.system();
        Map<String, Fuel> fuels = new HashMap<>();
        system.fuels().forEach(fuel -> fuels.put(fuel.id(), fuel));
        List<UnitModel> units = each(
                system.units(),
                unit -> UnitModel.add(
                        unit,
                        Tariff.of(
                                unit,
                                fuels.get(unit.fuel()),
                                problem.profile(),
                                frame.horizon().periods()),
                        frame));
        Reserve.require(units, frame);
        return new Plant(
                frame,
                units,
                each(problem.storages(), storage -> StorageModel.add(storage, frame)),
                each(system.markets(), market -> MarketModel.add(market, frame)),
                each(system.renewables(), renewable -> RenewableModel.add(renewable, frame)),
                each(system.pipes(), pipe -> PipeModel.add(pipe, frame)),
                each(system.zones(), zone -> ZoneModel.add(zone, frame)),
                BusModel.addAll(frame));
    }

    Expr sumOfUnits(Function<UnitModel, Expr> part) {
        return Expr.sum(each(units, part));
    }

    Expr marketCost() {
        return Expr.sum(each(markets, MarketModel::cost));
    }

    Expr unservedCost() {
        Options options = frame.problem().options();
        return frame.priced(zones.stream().map(ZoneModel::unserved), options.unservedHeatCostPerMwh())
                .plus(frame.priced(buses.stream().map(BusModel::unserved), options.unservedPowerCostPerMwh()));
    }

    Expr totalCost() {
        return sumOfUnits(unit -> unit.costs().total()).plus(marketCost()).plus(unservedCost());
    }

    static <A, B> List<B> each(List<A> items, Function<A, B> change) {
        return items.stream().map(change).toList();
    }
}
