package org.chpscheduler.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.model.DcPowerFlow;
import org.chpscheduler.model.Doubles;
import org.chpscheduler.model.Element;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;

/** The buses and lines: the rule power-balance, then those of the flows. */
final class GridAudit {
    /** MW. A stated flow further than this from the one that follows from the rest is not believed. */
    private static final double MISSTATED = 1e-2;

    private final Books books;
    private final List<Line> lines;
    private final Map<String, double[]> loads;

    GridAudit(Books books) {
        this.books = books;
        lines = books.problem.system().lines();
        loads = books.problem.busLoads();
    }

    /** In a {@code posted} schedule flows may be left out, and must not hide an overload. */
    List<Element> check(boolean posted) {
        List<Element> entries = new ArrayList<>();
        loads.forEach((id, load) -> {
            List<Double> unserved = books.unserved(
                    id,
                    "the power not served",
                    books.stated(Schedule.BusSchedule.class, id).unservedMw(),
                    t -> load[t],
                    books.problem.options().unservedPowerCostPerMwh());
            books.power.add(id, 1, unserved);
            entries.add(new Schedule.BusSchedule(id, unserved, null));
        });
        Optional<DcPowerFlow> grid =
                !lines.isEmpty() && (posted || books.problem.options().secure())
                        ? DcPowerFlow.of(books.problem.system())
                        : Optional.empty();
        List<double[]> following = posted ? grid.map(this::flows).orElse(List.of()) : List.of();
        List<List<Double>> flows = new ArrayList<>();
        List<List<Double>> believed = new ArrayList<>();
        for (int l = 0; l < lines.size(); l++) {
            int line = l;
            List<Double> flow = books.or(
                    books.stated(Schedule.LineSchedule.class, lines.get(l).id()).flowMw(),
                    t -> following.isEmpty() ? 0 : following.get(t)[line]);
            flows.add(flow);
            believed.add(
                    following.isEmpty()
                            ? flow
                            : Doubles.of(
                                    books.periods,
                                    t -> Math.abs(following.get(t)[line])
                                                    > Math.abs(flow.get(t)) + MISSTATED + books.findings.toleranceMw()
                                            ? following.get(t)[line]
                                            : flow.get(t)));
            books.power.add(lines.get(l).from(), -1, flow);
            books.power.add(lines.get(l).to(), 1, flow);
            entries.add(new Schedule.LineSchedule(lines.get(l).id(), flow, null, null, null));
        }
        loads.forEach((id, load) -> {
            for (int t = 0; t < load.length; t++) {
                books.findings.balanced(Rule.POWER_BALANCE, "bus", id, t, load[t], books.power.at(id, t, 1));
            }
        });
        LineFlowAudit.check(flows, books);
        new LineLimitAudit(believed, books).check(grid);
        return entries;
    }

    /** By period and line. */
    private List<double[]> flows(DcPowerFlow grid) {
        return IntStream.range(0, books.periods)
                .mapToObj(t -> grid.flows(loads.entrySet().stream()
                        .mapToDouble(bus -> books.power.at(bus.getKey(), t, 1).value() - bus.getValue()[t])
                        .toArray()))
                .toList();
    }
}
