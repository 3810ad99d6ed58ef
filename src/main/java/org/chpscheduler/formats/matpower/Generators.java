package org.chpscheduler.formats.matpower;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The generators of a case, as units that must run. */
final class Generators {
    private static final int PMAX = 9;
    private static final int PMIN = 10;

    /** Segments for all polynomials together, so that a large case stays quick to solve. */
    private static final int SEGMENTS = 20_000;

    private static final int FEWEST_SEGMENTS = 10;
    private static final int MOST_SEGMENTS = 200;

    private final List<Matrix.Row> rows;
    private final List<Matrix.Row> costs;
    private final Grid grid;
    private final Faults faults;
    private final Notes notes;

    /** Takes the place of an infinite limit: all loads and all finite limits together. */
    private final double ampleMw;

    private double costError;
    private int pointCount;

    Generators(CaseFile file, Grid grid, Faults faults, Notes notes) {
        this.rows = file.table("gen");
        this.costs = file.table("gencost");
        this.grid = grid;
        this.faults = faults;
        this.notes = notes;
        double limits = rows.stream()
                .flatMapToDouble(row -> DoubleStream.of(row.get(PMAX), row.get(PMIN)))
                .map(Math::abs)
                .filter(mw -> mw <= Limits.MEGAWATTS)
                .sum();
        ampleMw = Math.min(Limits.MEGAWATTS, Math.ceil(grid.totalLoadMw() + limits));
    }

    void addTo(ArrayNode units) {
        if (costs.isEmpty()) {
            notes.add("The case has no gencost, so all power is free and any dispatch within the limits is optimal");
        } else if (costs.size() == 2 * rows.size()) {
            notes.add("The costs of reactive power, in the second half of gencost, are dropped");
        } else if (costs.size() != rows.size()) {
            throw faults.stopAt(
                    costs.get(0).place(),
                    "gencost has " + costs.size() + " rows; it needs " + rows.size()
                            + ", one for each generator, or twice that with reactive costs");
        }
        for (Matrix.Row row : rows) {
            String id = "gen-" + row.number();
            if (row.finite(8, "GEN_STATUS", faults) <= 0) {
                notes.add("Generators out of service are left out", id);
                continue;
            }
            String bus = grid.bus(row, 1, "GEN_BUS");
            if (bus != null && units.size() == Limits.UNITS) {
                throw faults.stopAt(
                        row.place(), "is past the limit of " + Wording.count(Limits.UNITS) + " units in service");
            } else if (bus != null) {
                fill(units.addObject().put("id", id).put("bus", bus).put("mustRun", true), id, row);
            }
        }
        if (costError > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The straight segments put the total cost off by up to about %.3g an hour",
                    costError));
        }
    }

    private void fill(ObjectNode unit, String id, Matrix.Row row) {
        double least = limit(row, PMIN, "PMIN", id);
        double most = limit(row, PMAX, "PMAX", id);
        if (least > most) {
            row.refuse(PMIN, "PMIN", "is above PMAX, " + Wording.number(most), faults);
            return;
        }
        CostCurve curve = CostCurve.free(least, most);
        if (!costs.isEmpty()) {
            Matrix.Row cost = costs.get(row.number() - 1);
            int segments = Math.max(FEWEST_SEGMENTS, Math.min(MOST_SEGMENTS, SEGMENTS / rows.size()));
            curve = CostCurve.of(cost, least, most, segments, faults);
            if (Math.abs(cost.get(2)) > 0 || Math.abs(cost.get(3)) > 0) {
                notes.add("Start and stop costs are dropped, as all units are on", id);
            }
        }
        if (curve.error() > 0) {
            costError += curve.error();
            notes.add("Polynomial costs are approximated by straight segments", id);
        }
        pointCount += curve.outputsMw().size();
        if (pointCount > Imported.MOST_POINTS) {
            throw faults.stopAt(
                    row.place(), "is past the limit of " + Wording.count(Imported.MOST_POINTS) + " cost points in all");
        }
        ArrayNode points = unit.putArray("curve");
        for (double mw : curve.outputsMw()) {
            points.addObject()
                    .put("powerMw", mw)
                    .put("costPerHour", curve.cost().applyAsDouble(mw) + 0.0);
        }
    }

    private double limit(Matrix.Row row, int column, String label, String id) {
        double mw = row.bound(column, label, faults);
        if (Math.abs(mw) <= Limits.MEGAWATTS) {
            return mw;
        }
        notes.add(
                "An unlimited output is bounded at " + Wording.number(ampleMw)
                        + " MW, the sum of all loads and other limits",
                id);
        return Math.copySign(ampleMw, mw);
    }
}
