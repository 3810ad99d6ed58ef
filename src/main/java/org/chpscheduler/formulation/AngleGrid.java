package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.DcPowerFlow;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Rule;

/** The grid in full: an angle and a balance for each bus, and a flow for each line. */
final class AngleGrid implements Grid {
    private final List<List<Expr>> flows;
    private final List<List<Integer>> rows;

    AngleGrid(List<BusModel> buses, Frame frame) {
        Map<String, List<Expr>> angles = angles(frame);
        flows = Plant.each(frame.problem().system().lines(), line -> addLine(line, angles, frame));
        rows = Plant.each(buses, bus -> balance(bus, frame));
    }

    @Override
    public double[] flows(double[] solution, int t) {
        return flows.stream().mapToDouble(flow -> flow.get(t).valueAt(solution)).toArray();
    }

    @Override
    public List<Integer> rows(int bus) {
        return rows.get(bus);
    }

    @Override
    public boolean addLimitsFor(double[] solution) {
        return false;
    }

    /** Angles in radians × baseMva, which keeps them near the size of the flows. One bus of each island is at 0. */
    private static Map<String, List<Expr>> angles(Frame frame) {
        List<String> buses = frame.problem().system().busIds();
        int[] reference = DcPowerFlow.references(frame.problem().system());
        Map<String, List<Expr>> angles = new HashMap<>();
        for (int b = 0; b < reference.length; b++) {
            boolean held = reference[b] == b;
            angles.put(
                    buses.get(b),
                    frame.horizon().series(t -> held ? Expr.ZERO : frame.model().free()));
        }
        return angles;
    }

    private static List<Expr> addLine(Line line, Map<String, List<Expr>> angles, Frame frame) {
        double limit = Grid.limit(line, frame.problem());
        List<Expr> flow = frame.horizon()
                .series(t -> frame.model()
                        .continuous(-limit, limit)
                        .plus(frame.slacks().beyond(limit))
                        .minus(frame.slacks().beyond(limit)));
        List<Expr> from = requireNonNull(angles.get(line.from()));
        List<Expr> to = requireNonNull(angles.get(line.to()));
        Expr shift =
                Expr.constant(line.shiftRadians() * frame.problem().system().baseMvaOrDefault());
        for (int t = 0; t < flow.size(); t++) {
            frame.model()
                    .equal(
                            Rule.LINE_FLOW.label(),
                            flow.get(t),
                            from.get(t).minus(to.get(t)).minus(shift).times(1 / line.reactancePu()));
        }
        frame.power().subtract(line.from(), flow);
        frame.power().add(line.to(), flow);
        return flow;
    }

    private static List<Integer> balance(BusModel bus, Frame frame) {
        List<Integer> rows = new ArrayList<>();
        for (int t = 0; t < bus.load().size(); t++) {
            Expr slack = frame.slacks()
                    .shortfall(bus.load().get(t))
                    .minus(frame.slacks().surplus());
            rows.add(frame.model().rowCount());
            frame.model()
                    .equal(
                            Rule.POWER_BALANCE.label(),
                            frame.power().supply(bus.id(), t).plus(slack),
                            Expr.constant(bus.load().get(t)));
        }
        return rows;
    }
}
