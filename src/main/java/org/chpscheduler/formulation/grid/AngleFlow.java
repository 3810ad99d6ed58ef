package org.chpscheduler.formulation.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.grid.SpanningForest;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Line;

/** The grid in full: an angle and a balance for each bus, and a flow for each line. */
final class AngleFlow implements PowerFlow {
    private final Frame frame;
    private final List<List<Expr>> flows = new ArrayList<>();
    private final List<List<Load>> loads;

    AngleFlow(List<BusModel> buses, Frame frame) {
        this.frame = frame;
        ChpSystem system = frame.problem().system();
        SpanningForest forest = new SpanningForest(system);
        // In radians × baseMva, which keeps them near the size of the flows. One bus of each island is at 0.
        List<List<Expr>> angles = IntStream.range(0, buses.size())
                .mapToObj(b -> frame.horizon()
                        .series(t ->
                                forest.root(b) == b ? Expr.ZERO : frame.model().free()))
                .toList();
        for (int l = 0; l < system.lines().size(); l++) {
            flows.add(addLine(system.lines().get(l), angles.get(forest.from(l)), angles.get(forest.to(l))));
        }
        loads = buses.stream().map(this::balance).toList();
    }

    @Override
    public double[][] flows(double[] solution) {
        return flows.stream()
                .map(flow -> flow.stream()
                        .mapToDouble(each -> each.valueAt(solution))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public void limit(Monitored flow, List<Integer> periods, IntFunction<Expr> ceiling) {
        for (int t : periods) {
            Expr carried = flows.get(flow.line())
                    .get(t)
                    .plus(flows.get(flow.lost()).get(t).times(flow.share()));
            frame.model().atMost(Rule.LINE_LIMIT.label(), carried.times(flow.direction()), ceiling.apply(t));
        }
    }

    @Override
    public Load load(int bus, int t) {
        return loads.get(bus).get(t);
    }

    @Override
    public Stream<Load> loads() {
        return loads.stream().flatMap(List::stream);
    }

    private List<Expr> addLine(Line line, List<Expr> from, List<Expr> to) {
        List<Expr> flow = frame.horizon().series(t -> frame.model().free());
        Expr shift =
                Expr.constant(line.shiftRadians() * frame.problem().system().baseMvaOrDefault());
        for (int t = 0; t < flow.size(); t++) {
            frame.model()
                    .equal(
                            Rule.LINE_FLOW.label(),
                            flow.get(t),
                            from.get(t).minus(to.get(t)).minus(shift).times(1 / line.reactancePu()));
        }
        frame.power().subtract(line.from(), flow);
        frame.power().add(line.to(), flow);
        return flow;
    }

    private List<Load> balance(BusModel bus) {
        return IntStream.range(0, bus.load().size())
                .mapToObj(t -> {
                    Expr slack = frame.slacks()
                            .shortfall(bus.load().get(t))
                            .minus(frame.slacks().surplus());
                    return Load.in(frame.model()
                            .equal(
                                    Rule.POWER_BALANCE.label(),
                                    frame.power().supply(bus.id(), t).plus(slack),
                                    Expr.constant(bus.load().get(t))));
                })
                .toList();
    }
}
