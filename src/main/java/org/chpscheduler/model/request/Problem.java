package org.chpscheduler.model.request;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Bus;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A request that has passed its checks, with everything inline. As JSON it is a request again, and a job's snapshot. */
public record Problem(
        ChpSystem system,
        Profile profile,
        Options options,
        @Nullable InitialState initialState,
        @Nullable Outlook outlook) {
    public Problem(ChpSystem system, Profile profile, Options options, @Nullable InitialState initialState) {
        this(system, profile, options, initialState, null);
    }

    public int periods() {
        return profile.periods();
    }

    /** The electric load at each bus, MW, in the system's order: its share of the total, and its own. */
    public Map<String, double[]> busLoads() {
        List<Bus> buses = system.buses().isEmpty() ? List.of(new Bus(ChpSystem.SINGLE_BUS, 1.0)) : system.buses();
        double shares = buses.stream().mapToDouble(Bus::share).sum();
        List<Double> total = profile.electricLoadMw();
        int periods = periods();
        Map<String, double[]> loads = new LinkedHashMap<>();
        for (Bus bus : buses) {
            Permit.check();
            Figure own = Figure.of(profile.busLoadMw().get(bus.id()), null);
            double[] load = new double[periods];
            Arrays.setAll(
                    load, t -> own.at(t) + (total == null || shares == 0 ? 0 : total.get(t) * (bus.share() / shares)));
            loads.put(bus.id(), load);
        }
        return loads;
    }

    /** The units in the system's order, each with its data by period. */
    public List<UnitData> unitData() {
        Map<String, Fuel> fuels = new HashMap<>();
        system.fuels().forEach(fuel -> fuels.put(fuel.id(), fuel));
        int periods = periods();
        return system.units().stream()
                .map(unit -> new UnitData(unit, fuels.get(unit.fuel()), profile, periods))
                .toList();
    }

    /** The storages that take part. */
    public List<Storage> storages() {
        return options.usesStorage() ? system.storages() : List.of();
    }

    public ScheduleRequest asRequest() {
        return Copy.blank(ScheduleRequest.class)
                .set(ScheduleRequest::system)
                .to(system)
                .set(ScheduleRequest::profile)
                .to(profile)
                .set(ScheduleRequest::options)
                .to(options)
                .set(ScheduleRequest::initialState)
                .to(initialState)
                .build();
    }
}
