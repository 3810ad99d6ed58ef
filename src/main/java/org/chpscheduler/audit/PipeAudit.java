package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.Figure;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;

/** The heat pipes: the rules pipe-limit and pipe-direction. */
final class PipeAudit {
    private PipeAudit() {}

    static List<Schedule.PipeSchedule> checkAll(Books books) {
        List<Schedule.PipeSchedule> runs = new ArrayList<>();
        Map<List<String>, double[]> sent = new HashMap<>();
        for (Pipe pipe : books.problem.system().pipes()) {
            List<Double> flow = books.orZeros(
                    books.stated(Schedule.PipeSchedule.class, pipe.id()).flowMw());
            Figure limit = Figure.limit(books.profile.pipeLimitMw().get(pipe.id()), pipe.limitMw());
            double[] there = sent.computeIfAbsent(List.of(pipe.from(), pipe.to()), way -> new double[books.periods]);
            double[] back = sent.get(List.of(pipe.to(), pipe.from()));
            for (int t = 0; t < books.periods; t++) {
                books.findings.between(
                        Rule.PIPE_LIMIT,
                        pipe.id(),
                        t,
                        Books.against(limit, t, "pipeLimitMw", "the flow"),
                        flow.get(t),
                        0,
                        limit.at(t));
                there[t] += flow.get(t);
                if (back != null) {
                    books.findings.atMost(
                            Rule.PIPE_DIRECTION,
                            pipe.id(),
                            t,
                            "the lesser of its flow and that in the opposite direction",
                            Math.min(flow.get(t), back[t]),
                            0.0);
                }
            }
            books.heat.add(pipe.from(), -1, flow);
            books.heat.add(pipe.to(), requireNonNullElse(pipe.efficiency(), 1.0), flow);
            runs.add(new Schedule.PipeSchedule(pipe.id(), flow));
        }
        return runs;
    }
}
