package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;

/** The rules power-balance, line-limit and, for buses, unserved. */
final class GridAudit {
    private GridAudit() {}

    static void checkBalances(Problem problem, Dispatch dispatch, Findings findings) {
        Feeds feeds = Feeds.ofPower(problem, dispatch);
        for (int l = 0; l < dispatch.lines().size(); l++) {
            Line line = problem.system().lines().get(l);
            feeds.add(line.from(), -1, dispatch.lines().get(l).flowMw());
            feeds.add(line.to(), 1, dispatch.lines().get(l).flowMw());
        }
        boolean mayGoUnserved = problem.options().unservedPowerCostPerMwh() != null;
        Map<String, double[]> loads = problem.busLoads();
        for (Dispatch.BusSchedule bus : dispatch.buses()) {
            double[] load = requireNonNull(loads.get(bus.id()));
            for (int t = 0; t < load.length; t++) {
                findings.balanced(Rule.POWER_BALANCE, "bus", bus.id(), t, load[t], feeds.at(bus.id(), t, 1));
                findings.between(
                        Rule.UNSERVED,
                        bus.id(),
                        t,
                        "the power not served",
                        bus.unservedMw().get(t),
                        0,
                        mayGoUnserved ? Math.max(0, load[t]) : 0);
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
