package org.chpscheduler.audit.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Line;

/** The buses and lines: the rule power-balance, then those of the flows. */
public final class GridAudit {
    /** MW. A stated flow further than this from the one that follows from the rest is not believed. */
    private static final double MISSTATED = 1e-2;

    private final AuditLedger ledger;
    private final List<Line> lines;
    private final Map<String, double[]> loads;

    public GridAudit(AuditLedger ledger) {
        this.ledger = ledger;
        lines = ledger.problem.system().lines();
        loads = ledger.problem.busLoads();
    }

    /** In a {@code posted} schedule flows may be left out, and must not hide an overload. */
    public List<Element> check(boolean posted) {
        List<Element> entries = new ArrayList<>();
        loads.forEach((id, load) -> {
            List<Double> unserved = ledger.unserved(
                    id,
                    "the power not served",
                    ledger.stated(Schedule.BusSchedule.class, id).unservedMw(),
                    t -> load[t],
                    ledger.problem.options().unservedPowerCostPerMwh());
            ledger.power.add(id, 1, unserved);
            entries.add(new Schedule.BusSchedule(id, unserved, null));
        });
        if (!ledger.findings.sought() && ledger.problem.options().overloadCostPerMwh() == null) {
            return entries; // flows cost nothing
        }
        Optional<DcPowerFlow> grid =
                !lines.isEmpty() && (posted || ledger.problem.options().secure())
                        ? DcPowerFlow.of(ledger.problem.system())
                        : Optional.empty();
        List<double[]> following = posted ? grid.map(this::flows).orElse(List.of()) : List.of();
        List<List<Double>> flows = new ArrayList<>();
        List<List<Double>> believed = new ArrayList<>();
        for (int l = 0; l < lines.size(); l++) {
            int line = l;
            List<Double> flow = ledger.or(
                    ledger.stated(Schedule.LineSchedule.class, lines.get(l).id())
                            .flowMw(),
                    t -> following.isEmpty() ? 0 : following.get(t)[line]);
            flows.add(flow);
            believed.add(
                    following.isEmpty()
                            ? flow
                            : Doubles.of(
                                    ledger.periods,
                                    t -> Math.abs(following.get(t)[line])
                                                    > Math.abs(flow.get(t)) + MISSTATED + ledger.findings.toleranceMw()
                                            ? following.get(t)[line]
                                            : flow.get(t)));
            ledger.power.add(lines.get(l).from(), -1, flow);
            ledger.power.add(lines.get(l).to(), 1, flow);
            entries.add(new Schedule.LineSchedule(lines.get(l).id(), flow, null, null, null));
        }
        loads.forEach((id, load) -> {
            for (int t = 0; t < load.length; t++) {
                ledger.findings.balanced(Rule.POWER_BALANCE, "bus", id, t, load[t], ledger.power.at(id, t, 1));
            }
        });
        LineFlowAudit.check(flows, ledger);
        new LineLimitAudit(believed, ledger).check(grid);
        return entries;
    }

    /** By period and line. */
    private List<double[]> flows(DcPowerFlow grid) {
        return IntStream.range(0, ledger.periods)
                .mapToObj(t -> grid.flows(loads.entrySet().stream()
                        .mapToDouble(bus -> ledger.power.at(bus.getKey(), t, 1).value() - bus.getValue()[t])
                        .toArray()))
                .toList();
    }
}
