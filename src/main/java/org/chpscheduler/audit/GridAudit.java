package org.chpscheduler.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;

/** The rules power-balance and line-limit. */
final class GridAudit {
    private GridAudit() {}

    static void checkBalances(Problem problem, Dispatch dispatch, Findings findings) {
        ChpSystem system = problem.system();
        Map<String, Double> weights = new LinkedHashMap<>();
        system.buses().forEach(bus -> weights.put(bus.id(), bus.share()));
        if (weights.isEmpty()) {
            weights.put(ChpSystem.SINGLE_BUS, 1.0);
        }
        double allWeights = weights.values().stream().reduce(0.0, Double::sum);
        List<Double> shared = problem.profile().electricLoadMw();
        for (int t = 0; t < problem.periods(); t++) {
            Map<String, Sum> arriving = new HashMap<>();
            Function<String, Sum> at = bus -> arriving.computeIfAbsent(bus, id -> new Sum());
            for (int u = 0; u < dispatch.units().size(); u++) {
                at.apply(system.units().get(u).busOrDefault())
                        .add(1, dispatch.units().get(u).powerMw().get(t));
            }
            for (int l = 0; l < dispatch.lines().size(); l++) {
                double flow = dispatch.lines().get(l).flowMw().get(t);
                at.apply(system.lines().get(l).from()).add(-1, flow);
                at.apply(system.lines().get(l).to()).add(1, flow);
            }
            for (Map.Entry<String, Double> bus : weights.entrySet()) {
                List<Double> own = problem.profile().busLoadMw().get(bus.getKey());
                double load = own == null ? 0 : own.get(t);
                if (shared != null && allWeights > 0) {
                    load += bus.getValue() / allWeights * shared.get(t);
                }
                findings.equal(
                        Rule.POWER_BALANCE,
                        bus.getKey(),
                        t,
                        "against the power that arrives, the load",
                        load,
                        at.apply(bus.getKey()));
            }
        }
    }

    static void checkLimits(Problem problem, Dispatch dispatch, Findings findings) {
        for (int l = 0; l < dispatch.lines().size(); l++) {
            Line line = problem.system().lines().get(l);
            List<Double> flow = dispatch.lines().get(l).flowMw();
            for (int t = 0; t < flow.size(); t++) {
                findings.atMost(Rule.LINE_LIMIT, line.id(), t, "the flow in MW", Math.abs(flow.get(t)), line.limitMw());
            }
        }
    }
}
