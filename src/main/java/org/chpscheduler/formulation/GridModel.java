package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Bus;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Rule;

/** DC power flow: the rules line-flow, line-limit and power-balance. {@code flows} is in the order of the lines. */
record GridModel(List<List<Expr>> flows) {

    static GridModel add(Problem problem, Horizon horizon, LinearModel model, Balances power) {
        Map<String, List<Expr>> angles = angles(problem.system(), horizon, model);
        List<List<Expr>> flows = new ArrayList<>();
        for (Line line : problem.system().lines()) {
            double limit = problem.options().limitsLines() && line.limitMw() != null
                    ? line.limitMw()
                    : Double.POSITIVE_INFINITY;
            List<Expr> flow = horizon.series(t -> model.continuous(-limit, limit));
            List<Expr> from = requireNonNull(angles.get(line.from()));
            List<Expr> to = requireNonNull(angles.get(line.to()));
            for (int t = 0; t < horizon.periods(); t++) {
                model.equal(
                        Rule.LINE_FLOW.label(),
                        flow.get(t),
                        from.get(t).minus(to.get(t)).times(1 / line.reactancePu()));
            }
            power.subtract(line.from(), flow);
            power.add(line.to(), flow);
            flows.add(flow);
        }
        addLoads(problem.system(), problem.profile(), horizon, power);
        for (String bus : problem.system().busIds()) {
            for (int t = 0; t < horizon.periods(); t++) {
                model.equal(Rule.POWER_BALANCE.label(), power.supply(bus, t), Expr.ZERO);
            }
        }
        return new GridModel(flows);
    }

    /** Angles in radians × baseMva, which keeps them near the size of the flows. One bus of each island is at 0. */
    private static Map<String, List<Expr>> angles(ChpSystem system, Horizon horizon, LinearModel model) {
        Map<String, List<String>> neighbours = new HashMap<>();
        for (Line line : system.lines()) {
            neighbours.computeIfAbsent(line.from(), bus -> new ArrayList<>()).add(line.to());
            neighbours.computeIfAbsent(line.to(), bus -> new ArrayList<>()).add(line.from());
        }
        Map<String, List<Expr>> angles = new HashMap<>();
        for (String reference : system.busIds()) {
            if (angles.containsKey(reference)) {
                continue;
            }
            angles.put(reference, horizon.series(t -> Expr.ZERO));
            Deque<String> open = new ArrayDeque<>(List.of(reference));
            while (!open.isEmpty()) {
                for (String bus : neighbours.getOrDefault(open.remove(), List.of())) {
                    if (!angles.containsKey(bus)) {
                        angles.put(bus, horizon.series(t -> model.free()));
                        open.add(bus);
                    }
                }
            }
        }
        return angles;
    }

    private static void addLoads(ChpSystem system, Profile profile, Horizon horizon, Balances power) {
        profile.busLoadMw()
                .forEach((bus, load) -> power.subtract(bus, horizon.series(t -> Expr.constant(load.get(t)))));
        List<Double> total = profile.electricLoadMw();
        if (total == null) {
            return;
        }
        List<Bus> buses = system.buses().isEmpty() ? List.of(new Bus(ChpSystem.SINGLE_BUS, 1.0)) : system.buses();
        double shares = buses.stream().mapToDouble(Bus::share).sum();
        for (Bus bus : buses) {
            if (bus.share() > 0) {
                power.subtract(bus.id(), horizon.series(t -> Expr.constant(total.get(t) * (bus.share() / shares))));
            }
        }
    }
}
