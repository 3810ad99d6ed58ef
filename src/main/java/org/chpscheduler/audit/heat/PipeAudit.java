package org.chpscheduler.audit.heat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.system.Pipe;
import org.jspecify.annotations.Nullable;

/** The heat pipes: the rules pipe-limit and pipe-direction. */
public final class PipeAudit {
    private PipeAudit() {}

    public static List<Schedule.PipeSchedule> checkAll(AuditLedger ledger) {
        List<Schedule.PipeSchedule> runs = new ArrayList<>();
        Map<List<String>, double[]> sent = new HashMap<>();
        for (Pipe pipe : ledger.problem.system().pipes()) {
            Schedule.PipeSchedule given = ledger.stated(Schedule.PipeSchedule.class, pipe.id());
            List<Double> flow = ledger.orZeros(given.flowMw());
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
                if (back != null && !pipe.stores()) {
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
            runs.add(
                    new Schedule.PipeSchedule(pipe.id(), flow, deliver(pipe, flow, limit, given.arrivingMw(), ledger)));
        }
        return runs;
    }

    /** Gives what arrives. */
    private static List<Double> deliver(
            Pipe pipe, List<Double> flow, Figure limit, @Nullable List<Double> stated, AuditLedger ledger) {
        DelayAudit delay = pipe.delayed() ? new DelayAudit(pipe, flow, ledger) : null;
        List<Double> carried = delay == null ? flow : delay.arriving();
        if (delay != null) {
            delay.checkEnd(limit);
        }
        ledger.heat.add(pipe.to(), pipe.efficiencyOrDefault(), carried);
        List<Double> arriving = Doubles.of(ledger.periods, t -> pipe.efficiencyOrDefault() * carried.get(t));
        for (int t = 0; stated != null && t < stated.size(); t++) {
            ledger.findings.equal(
                    Rule.PIPE_DELAY, pipe.id(), t, "the heat that arrives", stated.get(t), Sum.of(arriving.get(t)));
        }
        return arriving;
    }
}
