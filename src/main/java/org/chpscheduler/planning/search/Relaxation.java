package org.chpscheduler.planning.search;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;

/** The linear relaxation under some fixings, in the columns of the whole model. It takes on line limits as it breaks them. */
final class Relaxation implements AutoCloseable {
    /** From this many rows on, an interior point method is the faster. */
    private static final int LARGE_ROWS = 100_000;

    private final Formulation formulation;
    private final Reduction reduction;
    private final Simplex simplex;
    private final boolean interior;
    private int rowsKnown;
    private double[] solution = new double[0];
    private double value;

    Relaxation(SearchState state, double[] fixed) throws SolverException {
        this(state, fixed, false);
    }

    /** With {@code mayBeInterior}, a large one is solved only once, and its solution is no vertex. */
    Relaxation(SearchState state, double[] fixed, boolean mayBeInterior) throws SolverException {
        formulation = state.formulation();
        MPModelProto whole = formulation.model().minimising(state.incumbent().objective());
        rowsKnown = whole.getConstraintCount();
        reduction = new Reduction(whole, fixed);
        interior = mayBeInterior && reduction.model().getConstraintCount() >= LARGE_ROWS;
        simplex = state.highs().relax(reduction.model(), interior, state.budget()::spent);
    }

    boolean interior() {
        return interior;
    }

    Simplex.Status solve(double cutoff) throws SolverException {
        Simplex.Status status = tryOut(cutoff);
        while (status == Simplex.Status.SOLVED && formulation.addLimitsFor(solution) && takeNewRows()) {
            status = tryOut(cutoff);
        }
        return status;
    }

    /** Solves with the line limits known so far, which is enough for a bound. */
    Simplex.Status tryOut(double cutoff) throws SolverException {
        Simplex.Status status = reduction.infeasible() ? Simplex.Status.CUT_OFF : simplex.solve(cutoff);
        if (status == Simplex.Status.SOLVED) {
            solution = reduction.expand(simplex.solution());
            value = simplex.value();
        }
        return status;
    }

    private boolean takeNewRows() throws SolverException {
        List<MPConstraintProto> rows = formulation.model().rowsFrom(rowsKnown);
        rowsKnown += rows.size();
        simplex.add(rows.stream().map(reduction::reduce).toList());
        return !rows.isEmpty();
    }

    /** Of the last solve that had one. */
    double[] solution() {
        return solution;
    }

    /** No solution under the fixings of the last solve that had a solution costs less. */
    double bound() {
        return value;
    }

    /** By column: at least what it costs to move it by 1 from its value in the solution just found; 0 where it is fixed. */
    IntToDoubleFunction reducedCosts() {
        double[] costs = simplex.reducedCosts();
        return column -> isFixed(column) ? 0 : Math.abs(costs[reduction.place(column)]);
    }

    /** Whether the fixings that it was made with decide a column. */
    boolean isFixed(int column) {
        return reduction.place(column) < 0;
    }

    void fix(int column, double at) {
        simplex.bound(reduction.place(column), at, at);
    }

    void free(int column) {
        MPVariableProto variable = reduction.model().getVariable(reduction.place(column));
        simplex.bound(reduction.place(column), variable.getLowerBound(), variable.getUpperBound());
    }

    @Override
    public void close() {
        simplex.close();
    }
}
