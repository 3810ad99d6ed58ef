package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.DcPowerFlow;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;

/** DC power flow: the rules line-flow, line-limit, power-balance and unserved. {@code flows} is in the order of the lines. */
record GridModel(List<List<Expr>> flows, List<BusModel> buses) {

    /** {@code rows} are its balance's. */
    record BusModel(String id, List<Double> load, List<Expr> unserved, List<Integer> rows) {}

    static GridModel add(Frame frame) {
        Map<String, List<Expr>> angles = angles(frame);
        List<List<Expr>> flows = Plant.each(frame.problem().system().lines(), line -> addLine(line, angles, frame));
        List<BusModel> buses = new ArrayList<>();
        frame.problem().busLoads().forEach((bus, load) -> buses.add(addBus(bus, load, frame)));
        return new GridModel(flows, buses);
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
        Problem problem = frame.problem();
        double limit =
                problem.options().limitsLines() && line.limitMw() != null ? line.limitMw() : Double.POSITIVE_INFINITY;
        List<Expr> flow = frame.horizon()
                .series(t -> frame.model()
                        .continuous(-limit, limit)
                        .plus(frame.slacks().beyond(limit))
                        .minus(frame.slacks().beyond(limit)));
        List<Expr> from = requireNonNull(angles.get(line.from()));
        List<Expr> to = requireNonNull(angles.get(line.to()));
        Expr shift = Expr.constant(line.shiftRadians() * problem.system().baseMvaOrDefault());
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

    private static BusModel addBus(String bus, double[] load, Frame frame) {
        List<Expr> unserved = frame.horizon()
                .series(t -> frame.unserved(load[t], frame.problem().options().unservedPowerCostPerMwh()));
        List<Integer> rows = new ArrayList<>();
        for (int t = 0; t < load.length; t++) {
            Expr slack = frame.slacks().shortfall(load[t]).minus(frame.slacks().surplus());
            rows.add(frame.model().rowCount());
            frame.model()
                    .equal(
                            Rule.POWER_BALANCE.label(),
                            frame.power().supply(bus, t).plus(unserved.get(t)).plus(slack),
                            Expr.constant(load[t]));
        }
        return new BusModel(bus, Arrays.stream(load).boxed().toList(), unserved, rows);
    }
}
