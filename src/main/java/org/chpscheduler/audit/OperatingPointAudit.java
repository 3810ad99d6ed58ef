package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Surface;

/** The rules operating-point and heat-split. */
final class OperatingPointAudit {
    private OperatingPointAudit() {}

    static void check(UnitRun run, Findings findings) {
        Dispatch.UnitSchedule schedule = run.schedule;
        Cells cells = new Cells(run.unit);
        for (int t = 0; t < run.periods; t++) {
            double[] at = {
                schedule.fuelMw().get(t),
                schedule.powerMw().get(t),
                schedule.heatMw().get(t)
            };
            double control = schedule.control() == null ? 0 : schedule.control().get(t);
            if (!run.on(t)) {
                findings.atMost(
                        Rule.OPERATING_POINT,
                        schedule.id(),
                        t,
                        "while off, the size of the operating point",
                        length(at) + Math.abs(control) + Math.abs(run.costPerHour(t)),
                        0.0);
            } else if (run.unit.surface() != null) {
                checkSurface(run.unit.surface(), at, control, schedule.id(), t, findings);
            } else {
                double[] priced = {at[0], at[1], at[2], run.costPerHour(t), 0};
                double distance = cells.distance(priced);
                findings.atMost(
                        Rule.OPERATING_POINT,
                        schedule.id(),
                        t,
                        "the distance in MW from where the unit can run",
                        distance,
                        Findings.RELATIVE * cells.size());
            }
            Sum delivered = new Sum();
            for (List<Double> share : requireNonNullElse(schedule.heatByZoneMw(), Map.<String, List<Double>>of())
                    .values()) {
                findings.atLeast(Rule.HEAT_SPLIT, schedule.id(), t, "the heat to a zone", share.get(t), 0);
                delivered.add(1, share.get(t));
            }
            findings.equal(Rule.HEAT_SPLIT, schedule.id(), t, "against what its zones get, the heat", at[2], delivered);
        }
    }

    private static void checkSurface(
            Surface surface, double[] at, double control, String id, int t, Findings findings) {
        Place row = Place.on(surface.fuelMw(), at[0]);
        Place column = Place.on(surface.control(), control);
        findings.equal(Rule.OPERATING_POINT, id, t, "the fuel", at[0], Sum.of(row.nearest()));
        findings.equal(Rule.OPERATING_POINT, id, t, "the control", control, Sum.of(column.nearest()));
        findings.equal(Rule.OPERATING_POINT, id, t, "the power", at[1], interpolate(surface.powerMw(), row, column));
        findings.equal(Rule.OPERATING_POINT, id, t, "the heat", at[2], interpolate(surface.heatMw(), row, column));
    }

    /** From corner (j, k) along one side of the triangle, then along the other to corner (j+1, k+1). */
    private static Sum interpolate(List<List<Double>> grid, Place row, Place column) {
        double first = grid.get(row.index()).get(column.index());
        double last = grid.get(row.index() + 1).get(column.index() + 1);
        boolean rowLeads = row.share() >= column.share();
        double corner = rowLeads
                ? grid.get(row.index() + 1).get(column.index())
                : grid.get(row.index()).get(column.index() + 1);
        double perRow = rowLeads ? corner - first : last - corner;
        double perColumn = rowLeads ? last - corner : corner - first;
        return Sum.of(first + row.share() * perRow + column.share() * perColumn)
                .allow(Findings.ROUNDING * Math.abs(perRow) / row.width())
                .allow(Findings.ROUNDING * Math.abs(perColumn) / column.width());
    }

    /** The interval of an axis that holds a value, how far along it the value lies, and the nearest value on the axis. */
    private record Place(int index, double share, double width, double nearest) {
        static Place on(List<Double> axis, double value) {
            double nearest = Math.max(axis.get(0), Math.min(axis.get(axis.size() - 1), value));
            int index = 0;
            while (nearest > axis.get(index + 1)) {
                index++;
            }
            double width = axis.get(index + 1) - axis.get(index);
            return new Place(index, (nearest - axis.get(index)) / width, width, nearest);
        }
    }

    private static double length(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(part -> part * part).sum());
    }
}
