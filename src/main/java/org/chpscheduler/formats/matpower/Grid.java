package org.chpscheduler.formats.matpower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.grid.SpanningForest;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The buses, loads and branches of a case, as the DC power flow sees them. */
final class Grid {
    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;
    private static final double LEAST_REACTANCE = 1e-6;

    private final Map<String, Boolean> inService = new HashMap<>();
    private final Set<String> references = new HashSet<>();
    private final ObjectNode system;
    private final ObjectNode profile;
    private final Faults faults;
    private final Notes notes;
    private double totalLoadMw;

    Grid(ObjectNode system, ObjectNode profile, Faults faults, Notes notes) {
        this.system = system;
        this.profile = profile;
        this.faults = faults;
        this.notes = notes;
    }

    /** The sum of the loads' sizes. */
    double totalLoadMw() {
        return totalLoadMw;
    }

    void addBus(Matrix.Row row) {
        String id = Wording.number(row.finite(1, "BUS_I", faults));
        double type = row.finite(2, "BUS_TYPE", faults);
        boolean connected = type != ISOLATED;
        if (type == REFERENCE) {
            references.add(id);
        }
        if (inService.put(id, connected) != null) {
            row.refuse(1, "BUS_I", "bus " + id + " is listed twice; give each bus its own number", faults);
        } else if (!connected) {
            notes.add("Isolated buses (type 4) are left out, with their loads, generators and branches", id);
        } else {
            system.withArrayProperty("buses").addObject().put("id", id);
            double shunt = row.finite(5, "GS", faults);
            double load = row.finite(3, "PD", faults) + shunt;
            if (shunt != 0) {
                notes.add("Shunt conductance is taken as a load at 1 p.u. of voltage, at buses", id);
            }
            if (load != 0) {
                profile.withObjectProperty("busLoadMw").putArray(id).add(load);
                totalLoadMw += Math.abs(load);
            }
        }
    }

    /** The id of the bus that a cell names; null where that is isolated or unknown. */
    @Nullable
    String bus(Matrix.Row row, int column, String label) {
        String id = Wording.number(row.finite(column, label, faults));
        Boolean connected = inService.get(id);
        if (connected == null) {
            row.refuse(column, label, "bus " + id + " is not in the table of buses", faults);
        }
        return Boolean.TRUE.equals(connected) ? id : null;
    }

    void addBranch(Matrix.Row row) {
        String id = "branch-" + row.number();
        if (row.finite(11, "BR_STATUS", faults) == 0) {
            notes.add("Branches out of service are left out", id);
            return;
        }
        String from = bus(row, 1, "F_BUS");
        String to = bus(row, 2, "T_BUS");
        if (from == null || to == null) {
            return;
        } else if (from.equals(to)) {
            notes.add("Branches from a bus to itself are left out", id);
            return;
        }
        ObjectNode line = system.withArrayProperty("lines")
                .addObject()
                .put("id", id)
                .put("from", from)
                .put("to", to);
        line.put("reactancePu", reactance(row, id));
        addRating(line, "limitMw", row, 6, "RATE_A");
        addRating(line, "emergencyLimitMw", row, 8, "RATE_C");
        double shift = row.finite(10, "SHIFT", faults);
        if (shift != 0) {
            line.put("phaseShiftDeg", shift);
        }
        if (limitsAngle(row.get(12)) || limitsAngle(row.get(13))) {
            notes.add("Limits on angle differences (ANGMIN, ANGMAX) are dropped", id);
        }
    }

    private void addRating(ObjectNode line, String field, Matrix.Row row, int column, String label) {
        double rating = row.bound(column, label, faults);
        if (rating < 0) {
            row.refuse(column, label, "must not be negative; 0 is none", faults);
        } else if (rating > 0 && rating <= Limits.MAGNITUDE) {
            line.put(field, rating);
        }
    }

    /** The reference buses that share their island with another. */
    List<String> rivalReferences(ChpSystem imported) {
        SpanningForest islands = new SpanningForest(imported);
        List<String> buses = imported.busIds();
        return IntStream.range(0, buses.size())
                .filter(bus -> references.contains(buses.get(bus)))
                .boxed()
                .collect(Collectors.groupingBy(
                        islands::root, TreeMap::new, Collectors.mapping(buses::get, Collectors.toList())))
                .values()
                .stream()
                .filter(island -> island.size() > 1)
                .flatMap(List::stream)
                .toList();
    }

    private double reactance(Matrix.Row row, String id) {
        double tap = row.finite(9, "TAP", faults);
        double reactance = row.finite(4, "BR_X", faults) * (tap == 0 ? 1 : tap);
        if (Math.abs(reactance) >= LEAST_REACTANCE) {
            return reactance;
        }
        notes.add("A reactance at or near zero is taken as " + Wording.number(LEAST_REACTANCE) + " p.u.", id);
        return LEAST_REACTANCE;
    }

    private static boolean limitsAngle(double degrees) {
        return degrees != 0 && Math.abs(degrees) < 360;
    }
}
