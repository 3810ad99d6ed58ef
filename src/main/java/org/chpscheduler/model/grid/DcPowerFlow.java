package org.chpscheduler.model.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Line;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The flows that follow from what each bus feeds in. Buses and lines are counted in the system's order. */
public final class DcPowerFlow {
    /** Reactances that cancel to within this, relative to their size, leave flows open. */
    private static final double SINGULAR = 1e-7;

    private final List<Line> lines;
    private final double baseMva;
    private final int[] from;
    private final int[] to;
    /** For each bus, the first bus of its island, which has angle 0 and takes what the island lacks. */
    private final int[] reference;
    /** Each bus's row in the matrix. Buses with few lines come first, which keeps its factors sparse. */
    private final int[] row;

    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);

    private DcPowerFlow(ChpSystem system) {
        lines = system.lines();
        baseMva = system.baseMvaOrDefault();
        SpanningForest forest = new SpanningForest(system);
        from = IntStream.range(0, lines.size()).map(forest::from).toArray();
        to = IntStream.range(0, lines.size()).map(forest::to).toArray();
        reference = IntStream.range(0, forest.buses()).map(forest::root).toArray();
        int[] degree = new int[forest.buses()];
        IntStream.concat(Arrays.stream(from), Arrays.stream(to)).forEach(bus -> degree[bus]++);
        List<Integer> order = IntStream.range(0, degree.length)
                .boxed()
                .sorted(Comparator.comparingInt(bus -> degree[bus]))
                .toList();
        row = new int[degree.length];
        IntStream.range(0, degree.length).forEach(place -> row[order.get(place)] = place);
    }

    /** Nothing where negative reactances cancel the others, so that the injections do not decide the flows. */
    public static Optional<DcPowerFlow> of(ChpSystem system) {
        DcPowerFlow flow = new DcPowerFlow(system);
        return flow.factorise() ? Optional.of(flow) : Optional.empty();
    }

    private boolean factorise() {
        int buses = row.length;
        Map<Long, Double> entries = new HashMap<>();
        for (int l = 0; l < lines.size(); l++) {
            for (int a : new int[] {from[l], to[l]}) {
                for (int b : new int[] {from[l], to[l]}) {
                    if (reference[a] != a && reference[b] != b) {
                        entries.merge(
                                (long) row[a] * buses + row[b],
                                (a == b ? 1 : -1) / lines.get(l).reactancePu(),
                                Double::sum);
                    }
                }
            }
        }
        Arrays.stream(reference).forEach(bus -> entries.put((long) row[bus] * buses + row[bus], 1.0));
        DMatrixSparseTriplet matrix = new DMatrixSparseTriplet(buses, buses, entries.size());
        entries.forEach((at, value) -> matrix.addItem((int) (at / buses), (int) (at % buses), value));
        if (!solver.setA(DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null))) {
            return false;
        }
        double[] trial = IntStream.range(0, buses).mapToDouble(Math::cos).toArray();
        return Arrays.stream(unshifted(trial)).allMatch(flow -> Math.abs(flow) < 1 / SINGULAR);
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
        double[] ends = new double[row.length];
        ends[from[line]] = 1 / lines.get(line).reactancePu();
        ends[to[line]] = -ends[from[line]];
        return angles(ends); // the matrix is symmetric
    }

    /** For each line, the share that it carries of a MW sent from one end of a line to the other. */
    public double[] transfer(int line) {
        double[] ends = new double[row.length];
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
    private synchronized double[] angles(double[] injections) {
        DMatrixRMaj given = new DMatrixRMaj(row.length, 1);
        for (int bus = 0; bus < row.length; bus++) {
            given.set(row[bus], reference[bus] == bus ? 0 : injections[bus]);
        }
        DMatrixRMaj angles = new DMatrixRMaj(row.length, 1);
        solver.solve(given, angles);
        double[] byBus = new double[row.length];
        Arrays.setAll(byBus, bus -> angles.get(row[bus]));
        return byBus;
    }
}
