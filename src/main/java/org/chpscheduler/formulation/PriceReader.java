package org.chpscheduler.formulation;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Options;
import org.jspecify.annotations.Nullable;

/** Turns the dual values of the balances into prices. */
final class PriceReader {
    private PriceReader() {}

    static Dispatch addPrices(Dispatch dispatch, Plant plant, Grid grid, double[] duals) {
        Options options = plant.frame().problem().options();
        double dt = plant.frame().horizon().dt();
        List<Dispatch.ZoneSchedule> zones = IntStream.range(0, dispatch.zones().size())
                .mapToObj(z -> {
                    Dispatch.ZoneSchedule zone = dispatch.zones().get(z);
                    return new Dispatch.ZoneSchedule(
                            zone.id(),
                            zone.dumpedMw(),
                            zone.unservedMw(),
                            prices(
                                    plant.zones().get(z).rows(),
                                    duals,
                                    dt,
                                    t -> cap(options.unservedHeatCostPerMwh(), 0)));
                })
                .toList();
        List<Dispatch.BusSchedule> buses = IntStream.range(0, dispatch.buses().size())
                .mapToObj(b -> {
                    Dispatch.BusSchedule bus = dispatch.buses().get(b);
                    List<Double> load = plant.buses().get(b).load();
                    return new Dispatch.BusSchedule(
                            bus.id(),
                            bus.unservedMw(),
                            prices(grid.rows(b), duals, dt, t -> cap(options.unservedPowerCostPerMwh(), load.get(t))));
                })
                .toList();
        return new Dispatch(
                dispatch.totalCost(),
                dispatch.costs(),
                dispatch.co2Tonnes(),
                dispatch.units(),
                dispatch.lines(),
                dispatch.storages(),
                zones,
                buses,
                dispatch.markets(),
                dispatch.renewables(),
                dispatch.pipes(),
                dispatch.finalState());
    }

    private static List<Double> prices(List<Integer> rows, double[] duals, double dt, IntToDoubleFunction cap) {
        return IntStream.range(0, rows.size())
                .mapToObj(t -> SolutionReader.round(Math.min(cap.applyAsDouble(t), duals[rows.get(t)] / dt)))
                .toList();
    }

    /** One more MWh that may itself go unserved never costs more than that, whatever the dual says. */
    private static double cap(@Nullable Double unservedCost, double load) {
        return unservedCost == null || load < 0 ? Double.POSITIVE_INFINITY : unservedCost;
    }
}
