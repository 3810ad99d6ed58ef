package org.chpscheduler.audit.heat;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.system.Pipe;

/** The heat pipes: the rules pipe-limit and pipe-direction. */
public final class PipeAudit {
    private PipeAudit() {}

    public static List<Schedule.PipeSchedule> checkAll(AuditLedger ledger) {
        List<Schedule.PipeSchedule> runs = new ArrayList<>();
        Map<List<String>, double[]> sent = new HashMap<>();
        for (Pipe pipe : ledger.problem.system().pipes()) {
            List<Double> flow = ledger.orZeros(
                    ledger.stated(Schedule.PipeSchedule.class, pipe.id()).flowMw());
            Figure limit = Figure.limit(ledger.profile.pipeLimitMw().get(pipe.id()), pipe.limitMw());
            double[] there = sent.computeIfAbsent(List.of(pipe.from(), pipe.to()), way -> new double[ledger.periods]);
            double[] back = sent.get(List.of(pipe.to(), pipe.from()));
            for (int t = 0; t < ledger.periods; t++) {
                ledger.findings.between(
                        Rule.PIPE_LIMIT,
                        pipe.id(),
                        t,
                        AuditLedger.against(limit, t, "pipeLimitMw", "the flow"),
                        flow.get(t),
                        0,
                        limit.at(t));
                there[t] += flow.get(t);
                if (back != null) {
                    ledger.findings.atMost(
                            Rule.PIPE_DIRECTION,
                            pipe.id(),
                            t,
                            "the lesser of its flow and that in the opposite direction",
                            Math.min(flow.get(t), back[t]),
                            0.0);
                }
            }
            ledger.heat.add(pipe.from(), -1, flow);
            ledger.heat.add(pipe.to(), requireNonNullElse(pipe.efficiency(), 1.0), flow);
            runs.add(new Schedule.PipeSchedule(pipe.id(), flow));
        }
        return runs;
    }
}
