package org.chpscheduler.model.check;

import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Sited;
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
            checkSite(storage, at + "/storages/" + i, system, ids, faults);
            if (storage.lowestMwh() > storage.highestMwh()) {
                faults.add(
                        at + "/storages/" + i + "/minLevelMwh",
                        "is above capacityMwh, " + Wording.number(storage.highestMwh()));
            }
        }
        for (int i = 0; i < system.pipes().size(); i++) {
            checkPipe(system.pipes().get(i), at + "/pipes/" + i, ids, faults);
        }
        for (int i = 0; i < system.markets().size(); i++) {
            String bus = system.markets().get(i).bus();
            ids.buses().checkReference(at + "/markets/" + i + "/bus", bus);
            if (bus == null && !system.buses().isEmpty()) {
                faults.add(at + "/markets/" + i + "/bus", "is required: the system lists buses");
            }
        }
        for (int i = 0; i < system.renewables().size(); i++) {
            checkSite(system.renewables().get(i), at + "/renewables/" + i, system, ids, faults);
        }
        for (int i = 0; i < system.units().size(); i++) {
            new UnitCheck(system.units().get(i), at + "/units/" + i, faults)
                    .check(ids, !system.buses().isEmpty());
        }
    }

    private static void checkSite(Sited element, String at, ChpSystem system, SystemIds ids, Faults faults) {
        ids.zones().checkReference(at + "/zone", element.zone());
        ids.buses().checkReference(at + "/bus", element.bus());
        if (element.zone() != null && element.bus() != null) {
            faults.add(at + "/bus", "give a zone for heat or a bus for power, not both");
        } else if (element.zone() == null
                && element.bus() == null
                && !system.buses().isEmpty()) {
            faults.add(at + "/bus", "is required, or a zone in its place: a bus for power, a zone for heat");
        }
    }

    private static void checkPipe(Pipe pipe, String at, SystemIds ids, Faults faults) {
        ids.zones().checkReference(at + "/from", pipe.from());
        ids.zones().checkReference(at + "/to", pipe.to());
        if (pipe.from().equals(pipe.to())) {
            faults.add(at + "/to", "is the same zone as from; a pipe joins two zones");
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
