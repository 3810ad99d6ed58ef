package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.DcPowerFlow;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;

/**
 * The grid as one balance for each island, and a row for a line's limit only once a solution has broken it. Few limits
 * ever bind. Leaving rows out only relaxes the model, so its bounds hold for the whole.
 */
final class ShiftFactorGrid implements Grid {
    /** MW; below what the audit allows. */
    private static final double BROKEN = 1e-5;
    /** A line that breaks its limit in one period also gets its row wherever it is loaded above this. */
    private static final double NEAR = 0.8;
    /** The worst lines of a period go first; holding them often relieves the others. */
    private static final int LINES_AT_ONCE = 8;
    /** Solvers drop smaller coefficients. */
    private static final double NEGLIGIBLE = 1e-9;

    private final DcPowerFlow grid;
    private final List<BusModel> buses;
    private final LinearModel model;
    private final double[] limits;
    private final double[] shiftFlows;
    /** By period and bus. */
    private final List<List<Expr>> supply = new ArrayList<>();

    private final List<BitSet> limited = new ArrayList<>();

    ShiftFactorGrid(DcPowerFlow grid, List<BusModel> buses, Frame frame) {
        this.grid = grid;
        this.buses = buses;
        this.model = frame.model();
        Problem problem = frame.problem();
        limits = problem.system().lines().stream()
                .mapToDouble(line -> Grid.limit(line, problem))
                .toArray();
        shiftFlows = grid.flows(new double[buses.size()]);
        int[] reference = DcPowerFlow.references(problem.system());
        for (int t = 0; t < frame.horizon().periods(); t++) {
            int period = t;
            supply.add(Plant.each(buses, bus -> frame.power().supply(bus.id(), period)));
            limited.add(new BitSet());
            IntStream.range(0, buses.size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            b -> reference[b],
                            TreeMap::new,
                            Collectors.mapping(b -> injection(b, period), Collectors.toList())))
                    .values()
                    .forEach(island -> model.equal(Rule.POWER_BALANCE.label(), Expr.sum(island), Expr.ZERO));
        }
    }

    @Override
    public double[] flows(double[] solution, int t) {
        return grid.flows(IntStream.range(0, buses.size())
                .mapToDouble(b -> supply.get(t).get(b).valueAt(solution)
                        - buses.get(b).load().get(t))
                .toArray());
    }

    @Override
    public List<Integer> rows(int bus) {
        return List.of();
    }

    @Override
    public synchronized boolean addLimitsFor(double[] solution) {
        if (Arrays.stream(limits).noneMatch(Double::isFinite)) {
            return false;
        }
        List<double[]> flows = IntStream.range(0, supply.size())
                .mapToObj(t -> flows(solution, t))
                .toList();
        Set<Integer> worst = new TreeSet<>();
        boolean broken = false;
        for (int t = 0; t < flows.size(); t++) {
            double[] flow = flows.get(t);
            BitSet known = limited.get(t);
            List<Integer> over = IntStream.range(0, limits.length)
                    .filter(l -> Math.abs(flow[l]) > limits[l] + BROKEN)
                    .boxed()
                    .toList();
            broken |= !over.isEmpty();
            over.stream()
                    .filter(l -> !known.get(l))
                    .sorted(Comparator.comparingDouble(l -> limits[l] - Math.abs(flow[l])))
                    .limit(LINES_AT_ONCE)
                    .forEach(worst::add);
        }
        for (int line : worst) {
            double[] factors = grid.shiftFactors(line);
            for (int t = 0; t < flows.size(); t++) {
                if (!limited.get(t).get(line) && Math.abs(flows.get(t)[line]) > NEAR * limits[line]) {
                    addLimit(line, factors, t);
                }
            }
        }
        return broken;
    }

    private void addLimit(int line, double[] factors, int t) {
        limited.get(t).set(line);
        Expr flow = Expr.sum(
                0,
                factors.length,
                b -> Math.abs(factors[b]) < NEGLIGIBLE
                        ? Expr.ZERO
                        : injection(b, t).times(factors[b]));
        model.within(Rule.LINE_LIMIT.label(), flow.plus(Expr.constant(shiftFlows[line])), limits[line]);
    }

    private Expr injection(int bus, int t) {
        return supply.get(t).get(bus).minus(Expr.constant(buses.get(bus).load().get(t)));
    }
}
