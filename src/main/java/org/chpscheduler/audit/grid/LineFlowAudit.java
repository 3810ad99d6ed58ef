package org.chpscheduler.audit.grid;

import java.util.List;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.grid.SpanningForest;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.permit.Permit;

/**
 * The rule line-flow. Angles are rebuilt from the flows along a spanning forest, and every line's flow is recomputed
 * from them. With each bus in balance, that leaves only the flows of a DC power flow.
 *
 * <p>The forest takes the lines of least reactance, so that a rounded flow is never magnified by a ratio of reactances.
 */
final class LineFlowAudit {
    private LineFlowAudit() {}

    static void check(List<List<Double>> flows, AuditLedger ledger) {
        List<Line> lines = ledger.problem.system().lines();
        SpanningForest forest = new SpanningForest(ledger.problem.system());
        double baseMva = ledger.problem.system().baseMvaOrDefault();
        for (int t = 0; t < ledger.periods; t++) {
            Permit.check();
            double[] angle = new double[forest.buses()];
            for (SpanningForest.Branch branch : forest.branches()) {
                Line line = lines.get(branch.line());
                double drop = flows.get(branch.line()).get(t) * line.reactancePu() / baseMva + line.shiftRadians();
                angle[branch.further()] =
                        angle[branch.known()] + (branch.known() == forest.from(branch.line()) ? -drop : drop);
            }
            for (int l = 0; l < lines.size(); l++) {
                Line line = lines.get(l);
                Sum expected = Sum.of(baseMva
                                * (angle[forest.from(l)] - angle[forest.to(l)] - line.shiftRadians())
                                / line.reactancePu())
                        .allow(Findings.ROUNDING * (forest.depth(forest.from(l)) + forest.depth(forest.to(l))));
                ledger.findings.equal(
                        Rule.LINE_FLOW, line.id(), t, "the flow", flows.get(l).get(t), expected);
            }
        }
    }
}
