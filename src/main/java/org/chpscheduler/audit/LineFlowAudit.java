package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;

/**
 * The rule line-flow. Angles are rebuilt from the flows along a spanning forest, and every line's flow is recomputed
 * from them. With each bus in balance, that leaves only the flows of a DC power flow.
 *
 * <p>The forest takes the lines of least reactance, so that a rounded flow is never magnified by a ratio of reactances.
 */
final class LineFlowAudit {
    private final List<Line> lines;
    private final Map<String, Integer> index = new HashMap<>();
    private final List<Branch> forest = new ArrayList<>();
    private final int[] depth;

    /** A line, by which the walk gets from a bus that it knows to a further one. */
    private record Branch(int line, int known, int further) {}

    private LineFlowAudit(ChpSystem system) {
        lines = system.lines();
        system.buses().forEach(bus -> index.put(bus.id(), index.size()));
        List<List<Branch>> leaving = Stream.<List<Branch>>generate(ArrayList::new)
                .limit(index.size())
                .toList();
        for (int l = 0; l < lines.size(); l++) {
            leaving.get(from(l)).add(new Branch(l, from(l), to(l)));
            leaving.get(to(l)).add(new Branch(l, to(l), from(l)));
        }
        depth = new int[index.size()];
        Queue<Branch> open = new PriorityQueue<>(Comparator.comparingDouble(
                branch -> Math.abs(lines.get(branch.line()).reactancePu())));
        for (int root = 0; root < depth.length; root++) {
            if (depth[root] == 0) {
                depth[root] = 1;
                open.addAll(leaving.get(root));
            }
            while (!open.isEmpty()) {
                Branch branch = open.remove();
                if (depth[branch.further()] == 0) {
                    depth[branch.further()] = depth[branch.known()] + 1;
                    forest.add(branch);
                    open.addAll(leaving.get(branch.further()));
                }
            }
        }
    }

    static void check(Problem problem, Dispatch dispatch, Findings findings) {
        LineFlowAudit audit = new LineFlowAudit(problem.system());
        double baseMva = problem.system().baseMvaOrDefault();
        for (int t = 0; t < problem.periods(); t++) {
            audit.checkPeriod(dispatch.lines(), t, baseMva, findings);
        }
    }

    private void checkPeriod(List<Dispatch.LineSchedule> runs, int t, double baseMva, Findings findings) {
        double[] angle = new double[depth.length];
        for (Branch branch : forest) {
            double drop = runs.get(branch.line()).flowMw().get(t)
                            * lines.get(branch.line()).reactancePu()
                            / baseMva
                    + lines.get(branch.line()).shiftRadians();
            angle[branch.further()] = angle[branch.known()] + (branch.known() == from(branch.line()) ? -drop : drop);
        }
        for (int l = 0; l < lines.size(); l++) {
            Line line = lines.get(l);
            double flow = runs.get(l).flowMw().get(t);
            Sum expected = Sum.of(baseMva * (angle[from(l)] - angle[to(l)] - line.shiftRadians()) / line.reactancePu())
                    .allow(Findings.ROUNDING * (depth[from(l)] + depth[to(l)]));
            findings.equal(Rule.LINE_FLOW, line.id(), t, "the flow", flow, expected);
            List<Double> loading = runs.get(l).loadingPercent();
            if (loading != null) {
                findings.equal(
                        Rule.LINE_FLOW,
                        line.id(),
                        t,
                        "the loading",
                        loading.get(t),
                        new Sum().add(100 / requireNonNullElse(line.limitMw(), Double.NaN), Math.abs(flow)));
            }
        }
    }

    private int from(int line) {
        return requireNonNull(index.get(lines.get(line).from()));
    }

    private int to(int line) {
        return requireNonNull(index.get(lines.get(line).to()));
    }
}
