package org.chpscheduler.model.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What must hold between a reserve product and its providers. */
final class ReserveCheck {
    /** MW for each MW held. Without room, nothing would bound what a provider holds. */
    private static final double LEAST_ROOM = 0.01;

    private final Map<String, Unit> units = new HashMap<>();
    private final Map<String, Storage> storages = new HashMap<>();
    private final Faults faults;

    ReserveCheck(ChpSystem system, Faults faults) {
        this.faults = faults;
        system.units().forEach(unit -> units.put(unit.id(), unit));
        system.storages().forEach(storage -> storages.put(storage.id(), storage));
    }

    void check(ReserveProduct product, String at) {
        if (product.blockHours() != null) {
            double minutes = product.blockHours() * 60;
            if (Math.abs(minutes - Math.rint(minutes)) > 0.01
                    || minutes < 0.5
                    || Clock.DAY_MINUTES % Math.rint(minutes) > 0) {
                faults.add(
                        at + "/blockHours",
                        "must divide the day into blocks of whole minutes, as 0.25, 1, 4 and 24 do");
            }
        }
        Set<List<@Nullable String>> seen = new HashSet<>();
        for (int p = 0; p < product.providers().size(); p++) {
            ReserveProduct.Provider provider = product.providers().get(p);
            String pointer = at + "/providers/" + p;
            if ((provider.unit() == null) == (provider.storage() == null)) {
                faults.add(
                        pointer + (provider.unit() == null ? "/unit" : "/storage"), "give either a unit or a storage");
            } else if (!seen.add(Arrays.asList(provider.unit(), provider.storage()))) {
                faults.add(pointer, "duplicate provider " + Wording.quoted(provider.provider()));
            }
            Unit unit = units.get(provider.unit());
            if (unit != null && !unit.touchesGrid()) {
                faults.add(pointer + "/unit", "unit " + Wording.quoted(unit.id()) + " neither makes nor uses power");
            }
            if (unit != null && provider.startsAndStops() && unit.startsSlowly()) {
                faults.add(
                        pointer + "/mayStartAndStop",
                        "is only for a unit that starts at once, and unit " + Wording.quoted(unit.id())
                                + " has a trajectory");
            }
            if (Math.max(product.upRoom(provider), product.downRoom(provider)) < LEAST_ROOM) {
                faults.add(
                        pointer + (product.raises() ? "/upRoomPerMw" : "/downRoomPerMw"),
                        "must be at least " + Wording.number(LEAST_ROOM)
                                + ": the provider must keep room one way or the other");
            }
            Storage storage = storages.get(provider.storage());
            if (storage != null) {
                battery(product, provider, storage, pointer);
            }
        }
    }

    private void battery(ReserveProduct product, ReserveProduct.Provider provider, Storage storage, String at) {
        boolean bounded = provider.maxMw() != null
                || (storage.capacityMwh() != null && product.hoursToLast() > 0)
                || (storage.maxChargeMw() != null && storage.maxDischargeMw() != null);
        if (storage.heats()) {
            faults.add(
                    at + "/storage",
                    "storage " + Wording.quoted(storage.id()) + " is a heat tank; only a battery holds reserve");
        } else if (!bounded) {
            faults.add(at + "/maxMw", "is required: the battery's own limits do not bound what it can hold");
        }
        if (provider.startsAndStops()) {
            faults.add(at + "/mayStartAndStop", "is only for a unit");
        }
    }
}
