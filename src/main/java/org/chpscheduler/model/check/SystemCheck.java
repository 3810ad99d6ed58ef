package org.chpscheduler.model.check;

import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Storage;

/** What must hold between the fields of a system. */
public final class SystemCheck {
    /** Below this a line's flow is lost in the solver's tolerances. */
    private static final double LEAST_REACTANCE = 1e-6;

    private SystemCheck() {}

    public static void check(ChpSystem system, String at, Faults faults) {
        SystemIds ids = SystemIds.of(system, at, faults);
        ids.checkUnique();
        for (int i = 0; i < system.lines().size(); i++) {
            checkLine(system.lines().get(i), at + "/lines/" + i, ids, faults);
        }
        for (int i = 0; i < system.storages().size(); i++) {
            Storage storage = system.storages().get(i);
            ids.zones().checkReference(at + "/storages/" + i + "/zone", storage.zone());
            if (storage.lowestMwh() > storage.highestMwh()) {
                faults.add(
                        at + "/storages/" + i + "/minLevelMwh",
                        "is above capacityMwh, " + Wording.number(storage.highestMwh()));
            }
        }
        for (int i = 0; i < system.units().size(); i++) {
            new UnitCheck(system.units().get(i), at + "/units/" + i, faults)
                    .check(ids, !system.buses().isEmpty());
        }
    }

    private static void checkLine(Line line, String at, SystemIds ids, Faults faults) {
        ids.buses().checkReference(at + "/from", line.from());
        ids.buses().checkReference(at + "/to", line.to());
        if (line.from().equals(line.to())) {
            faults.add(at + "/to", "is the same bus as from; a line joins two buses");
        }
        if (Math.abs(line.reactancePu()) < LEAST_REACTANCE) {
            faults.add(
                    at + "/reactancePu",
                    "must not be zero, or nearer to it than " + Wording.number(LEAST_REACTANCE)
                            + "; merge buses that have no reactance between them");
        }
    }
}
