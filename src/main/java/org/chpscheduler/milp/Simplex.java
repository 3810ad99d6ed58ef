package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The relaxation of a model, kept in HiGHS so that each solve starts from the one before. For one thread. */
public final class Simplex implements AutoCloseable {
    /** Pricing by Devex: exact edge weights cost more to keep up than they save in a short solve. */
    private static final int DEVEX = 1;

    /** The status of a row that does not bind. */
    public static final byte BASIC = HighsApi.BASIC;

    private static final double INTERIOR_GAP = 1e-5;

    private final HighsInstance highs;
    private final MPModelProto model;
    private final List<MPConstraintProto> rows;
    private final int columns;
    private final boolean interior;
    private final BooleanSupplier stop;
    private final HighsApi.Listener interrupter;

    public enum Status {
        SOLVED,
        /** Infeasible, or no cheaper than the cutoff. */
        CUT_OFF,
        /** Stopped, or in numerical trouble. */
        OPEN
    }

    Simplex(MPModelProto model, int seed, boolean interior, BooleanSupplier stop) throws SolverException {
        highs = new HighsInstance(seed);
        this.model = model;
        this.interior = interior;
        this.stop = stop;
        rows = new ArrayList<>(model.getConstraintList());
        columns = model.getVariableCount();
        interrupter = (event, message, out, in, userData) -> in.setInt(0, stop.getAsBoolean() ? 1 : 0);

        highs.pass(model, false);

        highs.listen(interrupter, HighsApi.ON_SIMPLEX_INTERRUPT_CHECK, HighsApi.ON_INTERIOR_INTERRUPT_CHECK);
        if (interior) {
            highs.set("solver", "ipm");
            highs.set("run_crossover", "off");
            highs.set("presolve", "off"); // undoing it spoils the duals of a point that is no vertex
            highs.set("ipm_optimality_tolerance", INTERIOR_GAP);
        }
    }

    public void bound(int column, double lower, double upper) throws SolverException {
        HighsInstance.need(highs.api.changeColBounds(highs.pointer, column, lower, upper), "bound a column");
    }

    public void boundRow(int row, double lower, double upper) throws SolverException {
        HighsInstance.need(highs.api.changeRowBounds(highs.pointer, row, lower, upper), "bound a row");
    }

    /** After a solve: the status of each column, and then of each row. */
    public byte[] basis() throws SolverException {
        int[] ofColumns = new int[columns];
        int[] ofRows = new int[rows.size()];
        HighsInstance.need(highs.api.getBasis(highs.pointer, ofColumns, ofRows), "give its basis");
        byte[] basis = new byte[columns + ofRows.length];
        for (int i = 0; i < basis.length; i++) {
            basis[i] = (byte) (i < columns ? ofColumns[i] : ofRows[i - columns]);
        }
        return basis;
    }

    /** The next solve starts from this basis. */
    public void startFrom(byte[] basis) throws SolverException {
        int[] ofColumns = new int[columns];
        int[] ofRows = new int[rows.size()];
        Arrays.setAll(ofColumns, c -> basis[c]);
        Arrays.setAll(ofRows, r -> basis[columns + r]);
        HighsInstance.need(highs.api.setBasis(highs.pointer, ofColumns, ofRows), "take a basis");
        highs.set("simplex_dual_edge_weight_strategy", DEVEX);
    }

    public void add(List<MPConstraintProto> more) throws SolverException {
        highs.addRows(more);
        rows.addAll(more);
    }

    /** The places ascend, and later rows move up. */
    public void remove(int[] places) throws SolverException {
        if (places.length > 0) {
            HighsInstance.need(highs.api.deleteRowsBySet(highs.pointer, places.length, places), "drop rows");
            for (int i = places.length - 1; i >= 0; i--) {
                rows.remove(places[i]);
            }
        }
    }

    public Status solve(double cutoff) throws SolverException {
        highs.set("objective_bound", cutoff);
        try {

            if (highs.api.run(highs.pointer) == HighsApi.ERROR) {
                return Status.OPEN; // whatever status it has left behind
            }

        } finally {
            Reference.reachabilityFence(interrupter); // native code holds the callback without the collector knowing
        }
        Status status = switch (highs.api.getModelStatus(highs.pointer)) {
            case HighsApi.MODEL_OPTIMAL -> value() < cutoff ? Status.SOLVED : Status.CUT_OFF;
            case HighsApi.MODEL_INFEASIBLE, HighsApi.MODEL_UNBOUNDED_OR_INFEASIBLE, HighsApi.MODEL_OBJECTIVE_BOUND ->
                Status.CUT_OFF;
            case HighsApi.MODEL_UNKNOWN -> interior && !stop.getAsBoolean() ? Status.SOLVED : Status.OPEN;
            default -> Status.OPEN;
        };
        highs.set("simplex_dual_edge_weight_strategy", DEVEX);
        return status;
    }

    /** Of the last solve. */
    public int iterations() throws SolverException {
        return highs.count(interior ? "ipm_iteration_count" : "simplex_iteration_count");
    }

    /** After a solve: no solution costs less. */
    public double value() throws SolverException {
        if (!interior) {
            return highs.api.getObjectiveValue(highs.pointer);
        }
        return DualBound.of(model.getVariableList(), rows, model.getObjectiveOffset(), duals());
    }

    /** What the objective gains for each unit added to a row's right-hand side. */
    public double[] duals() throws SolverException {
        double[] duals = new double[rows.size()];
        highs.readSolution(null, null, duals);
        return duals;
    }

    public double[] solution() throws SolverException {
        double[] values = new double[columns];
        highs.readSolution(values, null, null);
        return values;
    }

    public double[] reducedCosts() throws SolverException {
        double[] costs = new double[columns];
        highs.readSolution(null, costs, null);
        return costs;
    }

    @Override
    public void close() {
        highs.close();
    }
}
