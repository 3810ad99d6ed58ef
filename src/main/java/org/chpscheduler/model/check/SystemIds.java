package org.chpscheduler.model.check;

import java.util.List;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Series;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.Zone;
import org.jspecify.annotations.Nullable;

/** A system's ids, kind by kind. */
record SystemIds(
        Ids fuels, Ids buses, Ids lines, Ids zones, Ids storages, Ids pipes, Ids markets, Ids renewables, Ids units) {

    static SystemIds of(ChpSystem system, String at, Faults faults) {
        return new SystemIds(
                new Ids(
                        "fuel",
                        at + "/fuels",
                        system.fuels().stream().map(Fuel::id).toList(),
                        faults),
                new Ids("bus", at + "/buses", system.busIds(), faults),
                new Ids(
                        "line",
                        at + "/lines",
                        system.lines().stream().map(Line::id).toList(),
                        faults),
                new Ids(
                        "zone",
                        at + "/zones",
                        system.zones().stream().map(Zone::id).toList(),
                        faults),
                new Ids(
                        "storage",
                        at + "/storages",
                        system.storages().stream().map(Storage::id).toList(),
                        faults),
                new Ids(
                        "pipe",
                        at + "/pipes",
                        system.pipes().stream().map(Pipe::id).toList(),
                        faults),
                new Ids(
                        "market",
                        at + "/markets",
                        system.markets().stream().map(Market::id).toList(),
                        faults),
                new Ids(
                        "renewable",
                        at + "/renewables",
                        system.renewables().stream().map(Renewable::id).toList(),
                        faults),
                new Ids(
                        "unit",
                        at + "/units",
                        system.units().stream().map(Unit::id).toList(),
                        faults));
    }

    void checkUnique() {
        List.of(fuels, buses, lines, zones, storages, pipes, markets, renewables, units)
                .forEach(Ids::checkUnique);
    }

    /** The ids that may key a series; null for a series of the whole system. */
    @Nullable
    Ids keysOf(Series series) {
        return switch (series) {
            case ELECTRIC_LOAD, RESERVE -> null;
            case BUS_LOAD -> buses;
            case HEAT_LOAD -> zones;
            case FUEL_PRICE -> fuels;
            case POWER_PRICE -> markets;
            case AVAILABLE, MUST_TAKE -> renewables;
            case COMMITMENT -> units;
        };
    }
}
