package org.chpscheduler.formulation.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.grid.SpanningForest;
import org.chpscheduler.model.result.Rule;

/** The grid as one balance for each island. A flow is a weighted sum of what the buses feed in, and needs no variable. */
final class ShiftFactorFlow implements PowerFlow {
    /** Solvers drop smaller coefficients. */
    private static final double NEGLIGIBLE = 1e-9;

    private final DcPowerFlow grid;
    private final List<BusModel> buses;
    private final LinearModel model;
    private final SpanningForest forest;
    private final double[] shiftFlows;

    /** By bus and period; only for the buses that have any. */
    private final Map<Integer, List<Expr>> supply = new TreeMap<>();

    /** By period: the balance of each island, by its first bus, and the limits. */
    private final List<Map<Integer, Load>> balances = new ArrayList<>();

    private final List<List<Limit>> limits = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    private record Limit(int row, double[] factors) {}

    ShiftFactorFlow(DcPowerFlow grid, List<BusModel> buses, Frame frame) {
        this.grid = grid;
        this.buses = buses;
        model = frame.model();
        forest = new SpanningForest(frame.problem().system());
        shiftFlows = grid.flows(new double[buses.size()]);
        Map<Integer, List<Integer>> islands = new TreeMap<>();
        for (int b = 0; b < buses.size(); b++) {
            String id = buses.get(b).id();
            if (frame.power().supplies(id)) {
                supply.put(b, frame.horizon().series(t -> frame.power().supply(id, t)));
            }
            islands.computeIfAbsent(forest.root(b), root -> new ArrayList<>()).add(b);
        }
        for (int t = 0; t < frame.horizon().periods(); t++) {
            int period = t;
            Map<Integer, Load> rows = new TreeMap<>();
            islands.forEach((root, island) -> rows.put(
                    root,
                    Load.in(model.equal(Rule.POWER_BALANCE.label(), injected(island, b -> 1, period), Expr.ZERO))));
            balances.add(rows);
            limits.add(new ArrayList<>());
        }
    }

    @Override
    public double[][] flows(double[] solution) {
        double[][] flows = new double[shiftFlows.length][balances.size()];
        double[] injections = new double[buses.size()];
        for (int t = 0; t < balances.size(); t++) {
            int period = t;
            Arrays.setAll(injections, b -> -buses.get(b).load().get(period));
            supply.forEach((b, series) -> injections[b] += series.get(period).valueAt(solution));
            double[] now = grid.flows(injections);
            for (int l = 0; l < now.length; l++) {
                flows[l][t] = now[l];
            }
        }
        return flows;
    }

    @Override
    public void limit(Monitored flow, List<Integer> periods, IntFunction<Expr> ceiling) {
        double[] factors = grid.shiftFactors(flow.line());
        double[] ofLost = grid.shiftFactors(flow.lost());
        Arrays.setAll(factors, b -> flow.direction() * (factors[b] + flow.share() * ofLost[b]));
        Expr shifted =
                Expr.constant(flow.direction() * (shiftFlows[flow.line()] + flow.share() * shiftFlows[flow.lost()]));
        List<Integer> reached = IntStream.range(0, factors.length)
                .filter(b -> Math.abs(factors[b]) >= NEGLIGIBLE)
                .boxed()
                .toList();
        for (int t : periods) {
            int row = model.atMost(
                    Rule.LINE_LIMIT.label(),
                    injected(reached, b -> factors[b], t).plus(shifted),
                    ceiling.apply(t));
            limits.get(t).add(new Limit(row, factors));
        }
    }

    @Override
    public Load load(int bus, int t) {
        Load balance = requireNonNull(balances.get(t).get(forest.root(bus)));
        List<Limit> bounding = limits.get(t);
        if (bounding.isEmpty()) {
            return balance;
        }
        return new Load(
                IntStream.concat(IntStream.of(balance.rows()), bounding.stream().mapToInt(Limit::row))
                        .toArray(),
                DoubleStream.concat(DoubleStream.of(1), bounding.stream().mapToDouble(limit -> limit.factors()[bus]))
                        .toArray());
    }

    @Override
    public Stream<Load> loads() {
        return IntStream.range(0, balances.size())
                .boxed()
                .flatMap(t -> limits.get(t).isEmpty()
                        ? balances.get(t).values().stream()
                        : IntStream.range(0, buses.size()).mapToObj(b -> load(b, t)));
    }

    private Expr injected(List<Integer> someBuses, IntToDoubleFunction weight, int t) {
        List<Expr> terms = new ArrayList<>();
        double load = 0;
        for (int b : someBuses) {
            load += weight.applyAsDouble(b) * buses.get(b).load().get(t);
            List<Expr> series = supply.get(b);
            if (series != null) {
                terms.add(series.get(t).times(weight.applyAsDouble(b)));
            }
        }
        return Expr.sum(terms).minus(Expr.constant(load));
    }
}
