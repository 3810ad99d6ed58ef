package org.chpscheduler.audit.grid;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.grid.Contingencies;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.permit.Permit;

/**
 * The rule line-limit. The loss of a line is the same as a transfer between its ends that it carries wholly by itself, so
 * the audit adds that transfer to the flows of each period, for every outage and without screening.
 */
final class LineLimitAudit {
    /** Where a line carries all but this share of a transfer between its ends, its loss splits the grid. */
    private static final double SPLIT = 1e-7;

    private final AuditLedger ledger;
    private final List<Line> lines;

    /** By line and period: its flow, the greatest size that an outage gives it, and that outage. */
    private final List<List<Double>> flows;

    private final double[][] worst;
    private final int[][] lost;

    LineLimitAudit(List<List<Double>> flows, AuditLedger ledger) {
        this.ledger = ledger;
        this.flows = flows;
        lines = ledger.problem.system().lines();
        int secured = ledger.problem.options().secure() ? lines.size() : 0;
        Permit.reserve((long) (Double.BYTES + Integer.BYTES) * secured * ledger.periods);
        worst = new double[secured][ledger.periods];
        lost = new int[worst.length][ledger.periods];
    }

    void check(Optional<DcPowerFlow> grid) {
        if (worst.length > 0) {
            loseEachLine(grid.orElseThrow());
        }
        IntStream.range(0, lines.size()).forEach(this::checkLine);
    }

    private void loseEachLine(DcPowerFlow grid) {
        Permit.reserve((long) Double.BYTES * lines.size() * ledger.periods);
        double[][] intact = flows.stream()
                .map(flow -> flow.stream().mapToDouble(mw -> mw).toArray())
                .toArray(double[][]::new);
        double[] sent = new double[ledger.periods];
        for (int out : Contingencies.of(ledger.problem.system()).lines()) {
            double[] carried = grid.transfer(out);
            if (Math.abs(1 - carried[out]) < SPLIT) {
                continue;
            }
            Arrays.setAll(sent, t -> intact[out][t] / (1 - carried[out]));
            for (int l = 0; l < intact.length; l++) {
                double[] flow = intact[l];
                double[] most = worst[l];
                double share = carried[l];
                for (int t = 0; l != out && t < sent.length; t++) {
                    double after = Math.abs(flow[t] + share * sent[t]);
                    if (after > most[t]) {
                        most[t] = after;
                        lost[l][t] = out;
                    }
                }
            }
        }
    }

    private void checkLine(int l) {
        Line line = lines.get(l);
        Options options = ledger.problem.options();
        Double price = options.limitsLines() ? options.overloadCostPerMwh() : null;
        Findings findings = options.limitsLines() && price == null ? ledger.findings : ledger.overloads;
        Figure limit = Figure.limit(ledger.profile.lineLimitMw().get(line.id()), line.limitMw());
        Schedule.LineSchedule given = ledger.stated(Schedule.LineSchedule.class, line.id());
        for (int t = 0; t < ledger.periods; t++) {
            double size = Math.abs(flows.get(l).get(t));
            double excess = size - limit.at(t);
            double emergency = requireNonNullElse(line.emergencyLimitMw(), limit.at(t));
            if (worst.length > 0 && worst[l][t] - emergency > Math.max(0, excess + Findings.ABSOLUTE)) {
                findings.atMost(
                        Rule.LINE_LIMIT,
                        line.id(),
                        t,
                        "under N-1 security, after the loss of line "
                                + Wording.quoted(lines.get(lost[l][t]).id()) + ", the flow in MW",
                        worst[l][t],
                        emergency);
            } else {
                findings.atMost(
                        Rule.LINE_LIMIT,
                        line.id(),
                        t,
                        AuditLedger.against(limit, t, "lineLimitMw", "the flow in MW"),
                        size,
                        limit.at(t));
            }
            if (price != null) {
                double paid = Math.max(excess, worst.length > 0 ? worst[l][t] - emergency : excess);
                if (paid > -Findings.ABSOLUTE) {
                    ledger.cost(Costs.Heading.PENALTIES)
                            .add(t, price * ledger.dt, Math.max(0, paid))
                            .allow(price * ledger.dt * Findings.ABSOLUTE);
                }
            }
            if (given.loadingPercent() != null) {
                ledger.findings.equal(
                        Rule.LINE_FLOW,
                        line.id(),
                        t,
                        "the loading",
                        given.loadingPercent().get(t),
                        new Sum().add(100 / limit.at(t), size));
            }
            if (given.worstFlowMw() != null && worst.length > 0) {
                ledger.findings.equal(
                        Rule.LINE_FLOW,
                        line.id(),
                        t,
                        "the size of the worst flow",
                        Math.abs(given.worstFlowMw().get(t)),
                        Sum.of(Math.max(size, worst[l][t])));
            }
        }
    }
}
