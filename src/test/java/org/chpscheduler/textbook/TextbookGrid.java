package org.chpscheduler.textbook;

import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.at;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.system.Line;

/** The lines of the {@link TextbookModel} in one period: the intact grid, and under N-1 a copy of it for each outage. */
final class TextbookGrid {
    private final TextbookModel whole;
    private final int t;
    private final List<Line> lines;
    private final Options options;
    private final Map<Line, Expr> excess = new HashMap<>();

    TextbookGrid(TextbookModel whole, int t) {
        this.whole = whole;
        this.t = t;
        lines = whole.problem.system().lines();
        options = whole.problem.options();
    }

    void add() {
        Map<String, Expr> intact = inflows(lines, this::limit);
        intact.forEach((bus, inflow) -> whole.supply("power", bus, t, inflow));
        if (options.security() != Options.Security.N_1 || !options.limitsLines()) {
            return;
        }
        for (Line lost : lines) {
            List<Line> left = lines.stream().filter(line -> !line.equals(lost)).toList();
            if (!Boolean.FALSE.equals(lost.contingency()) && joins(left, lost.from(), lost.to())) {
                inflows(left, line -> or(line.emergencyLimitMw(), limit(line)))
                        .forEach((bus, inflow) -> whole.equal(inflow, intact.get(bus)));
            }
        }
    }

    private double limit(Line line) {
        return options.limitsLines()
                ? at(whole.problem.profile().lineLimitMw(), line.id(), t, or(line.limitMw(), INFINITY))
                : INFINITY;
    }

    /** What a grid of these lines brings to each bus. */
    private Map<String, Expr> inflows(List<Line> grid, Function<Line, Double> limits) {
        Map<String, Expr> angles = new HashMap<>();
        whole.problem
                .system()
                .buses()
                .forEach(bus -> angles.put(bus.id(), angles.isEmpty() ? Expr.ZERO : whole.model.free()));
        double base = or(whole.problem.system().baseMva(), 100);
        Map<String, Expr> inflows = new HashMap<>();
        for (Line line : grid) {
            Expr flow = flow(line, limits.apply(line));
            whole.equal(
                    flow,
                    angles.get(line.from())
                            .minus(angles.get(line.to()))
                            .minus(Expr.constant(Math.toRadians(or(line.phaseShiftDeg(), 0))))
                            .times(base / line.reactancePu()));
            inflows.merge(line.from(), flow.times(-1), Expr::plus);
            inflows.merge(line.to(), flow, Expr::plus);
        }
        return inflows;
    }

    private Expr flow(Line line, double limit) {
        if (options.overloadCostPerMwh() == null || limit == INFINITY) {
            return whole.model.continuous(-limit, limit);
        }
        Expr flow = whole.model.free();
        Expr most = excess.computeIfAbsent(line, key -> whole.slack(options.overloadCostPerMwh(), INFINITY, whole.dt))
                .plus(Expr.constant(limit));
        whole.atMost(flow, most);
        whole.atMost(flow.times(-1), most);
        return flow;
    }

    private static boolean joins(List<Line> grid, String from, String to) {
        Set<String> reached = new HashSet<>(Set.of(from));
        for (int round = 0; round < grid.size(); round++) {
            grid.stream()
                    .filter(line -> reached.contains(line.from()) || reached.contains(line.to()))
                    .forEach(line -> reached.addAll(List.of(line.from(), line.to())));
        }
        return reached.contains(to);
    }
}
