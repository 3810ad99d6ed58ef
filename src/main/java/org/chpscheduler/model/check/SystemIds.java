package org.chpscheduler.model.check;

import java.util.List;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.Zone;

/** A system's ids, kind by kind. */
record SystemIds(Ids fuels, Ids buses, Ids lines, Ids zones, Ids storages, Ids units) {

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
                        "unit",
                        at + "/units",
                        system.units().stream().map(Unit::id).toList(),
                        faults));
    }

    void checkUnique() {
        List.of(fuels, buses, lines, zones, storages, units).forEach(Ids::checkUnique);
    }
}
