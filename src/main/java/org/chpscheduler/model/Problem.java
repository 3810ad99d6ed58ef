package org.chpscheduler.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that has passed its checks, with everything inline. As JSON it is a request again, and a job's snapshot. */
public record Problem(
        ChpSystem system,
        Profile profile,
        Options options,
        @Nullable InitialState initialState) {

    public int periods() {
        return profile.periods();
    }

    /** The electric load at each bus, MW, in the system's order: its share of the total, and its own. */
    public Map<String, double[]> busLoads() {
        List<Bus> buses = system.buses().isEmpty() ? List.of(new Bus(ChpSystem.SINGLE_BUS, 1.0)) : system.buses();
        double shares = buses.stream().mapToDouble(Bus::share).sum();
        List<Double> total = profile.electricLoadMw();
        Map<String, double[]> loads = new LinkedHashMap<>();
        for (Bus bus : buses) {
            List<Double> own = profile.busLoadMw().get(bus.id());
            double[] load = new double[periods()];
            Arrays.setAll(
                    load,
                    t -> (own == null ? 0 : own.get(t))
                            + (total == null || shares == 0 ? 0 : total.get(t) * (bus.share() / shares)));
            loads.put(bus.id(), load);
        }
        return loads;
    }

    /** Whether a unit must be on in a period, or off; null where it is free. */
    public @Nullable Boolean order(Unit unit, int period) {
        List<@Nullable Boolean> orders = profile.commitment().get(unit.id());
        Boolean order = orders == null ? null : orders.get(period);
        return (order == null && Boolean.TRUE.equals(unit.mustRun())) ? Boolean.TRUE : order;
    }

    /** The storages that take part. */
    public List<Storage> storages() {
        return options.usesStorage() ? system.storages() : List.of();
    }
}
