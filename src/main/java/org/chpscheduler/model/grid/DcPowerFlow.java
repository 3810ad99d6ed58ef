package org.chpscheduler.model.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.permit.Permit;

/** The flows that follow from what each bus feeds in. Buses and lines are counted in the system's order. */
public final class DcPowerFlow {
    public static final String CANCELS =
            "reactances cancel in this grid, so its flows do not follow from what the buses feed in";

    /** Reactances that cancel to within this, relative to their size, leave flows open. */
    private static final double SINGULAR = 1e-7;

    /** Far more than a real grid takes, and a fraction of a second. */
    private static final long QUICK_OPERATIONS = 30_000_000;

    private final List<Line> lines;
    private final double baseMva;
    private final int[] from;
    private final int[] to;
    /** For each bus, the first bus of its island, which has angle 0 and takes what the island lacks. */
    private final int[] reference;

    private final SparseLu factors;

    private DcPowerFlow(ChpSystem system) {
        lines = system.lines();
        baseMva = system.baseMvaOrDefault();
        SpanningForest forest = new SpanningForest(system);
        from = IntStream.range(0, lines.size()).map(forest::from).toArray();
        to = IntStream.range(0, lines.size()).map(forest::to).toArray();
        reference = IntStream.range(0, forest.buses()).map(forest::root).toArray();
        factors = susceptances();
    }

    /** Nothing where negative reactances cancel the others, so that the injections do not decide the flows. */
    public static Optional<DcPowerFlow> of(ChpSystem system) {
        DcPowerFlow flow = new DcPowerFlow(system);
        return flow.factorise(Long.MAX_VALUE) == SparseLu.Ending.FACTORISED ? Optional.of(flow) : Optional.empty();
    }

    /** Whether {@link #of} gives nothing. */
    public static boolean cancels(ChpSystem system) {
        return cancels(system, Long.MAX_VALUE);
    }

    private static boolean cancels(ChpSystem system, long mostOperations) {
        return system.lines().stream().anyMatch(line -> line.reactancePu() < 0)
                && new DcPowerFlow(system).factorise(mostOperations) == SparseLu.Ending.SINGULAR;
    }

    /** Whether a quick look shows that it {@link #cancels}. */
    public static boolean seenToCancel(ChpSystem system) {
        return cancels(system, QUICK_OPERATIONS);
    }

    private SparseLu susceptances() {
        int buses = reference.length;
        Map<Long, Double> entries = new HashMap<>();
        for (int l = 0; l < lines.size(); l++) {
            Permit.check();
            for (int a : new int[] {from[l], to[l]}) {
                for (int b : new int[] {from[l], to[l]}) {
                    if (reference[a] != a && reference[b] != b) {
                        entries.merge(
                                (long) a * buses + b,
                                (a == b ? 1 : -1) / lines.get(l).reactancePu(),
                                Double::sum);
                    }
                }
            }
        }
        Arrays.stream(reference).forEach(bus -> entries.put((long) bus * buses + bus, 1.0));
        SparseLu matrix = new SparseLu(buses);
        entries.forEach((at, value) -> matrix.put((int) (at / buses), (int) (at % buses), value));
        return matrix;
    }

    private SparseLu.Ending factorise(long mostOperations) {
        SparseLu.Ending ending = factors.factorise(mostOperations);
        double[] trial =
                IntStream.range(0, reference.length).mapToDouble(Math::cos).toArray();
        return ending != SparseLu.Ending.FACTORISED
                        || Arrays.stream(unshifted(trial)).allMatch(flow -> Math.abs(flow) < 1 / SINGULAR)
                ? ending
                : SparseLu.Ending.SINGULAR;
    }

    /** The flow on each line, MW. */
    public double[] flows(double[] injections) {
        double[] pushed = injections.clone();
        double[] shifted = new double[lines.size()];
        for (int l = 0; l < shifted.length; l++) {
            shifted[l] = baseMva * lines.get(l).shiftRadians() / lines.get(l).reactancePu();
            pushed[from[l]] += shifted[l];
            pushed[to[l]] -= shifted[l];
        }
        double[] flows = unshifted(pushed);
        Arrays.setAll(flows, l -> flows[l] - shifted[l]);
        return flows;
    }

    /** For each bus, the share of a MW fed in there, and taken at its island's first bus, that flows on a line. */
    public double[] shiftFactors(int line) {
        double[] ends = new double[reference.length];
        ends[from[line]] = 1 / lines.get(line).reactancePu();
        ends[to[line]] = -ends[from[line]];
        return angles(ends); // the matrix is symmetric
    }

    /** For each line, the share that it carries of a MW sent from one end of a line to the other. */
    public double[] transfer(int line) {
        double[] ends = new double[reference.length];
        ends[from[line]] = 1;
        ends[to[line]] = -1;
        return unshifted(ends);
    }

    private double[] unshifted(double[] injections) {
        double[] angle = angles(injections);
        double[] flows = new double[from.length];
        for (int l = 0; l < flows.length; l++) {
            flows[l] = (angle[from[l]] - angle[to[l]]) / lines.get(l).reactancePu();
        }
        return flows;
    }

    /** In radians × baseMva. */
    private double[] angles(double[] injections) {
        Permit.check();
        double[] given = new double[reference.length];
        Arrays.setAll(given, bus -> reference[bus] == bus ? 0 : injections[bus]);
        return factors.solve(given);
    }
}
