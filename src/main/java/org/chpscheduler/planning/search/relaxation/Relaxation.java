package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.Statistics;
import org.chpscheduler.planning.search.tree.Count;
import org.chpscheduler.planning.search.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The linear relaxation under some fixings, in the columns of the whole model. It takes on line limits as it breaks them. */
public final class Relaxation implements AutoCloseable {

    private final Formulation formulation;
    private final RowPool pool;
    private final Statistics statistics;
    private final Parameters.Cutting parameters;
    private final Reduction reduction;
    private final Simplex simplex;
    private final boolean interior;
    private final AddedRows added;
    private int limitsTaken;

    /** Known only until the next solve. */
    private Basis standsAt = Basis.NONE;

    private Map<Count, Range> ranges = Map.of();
    private double[] solution = new double[0];
    private double value;

    private record Range(double least, double most) {
        static final Range ANY = new Range(0, Double.POSITIVE_INFINITY);

        Range and(Range other) {
            return new Range(Math.max(least, other.least), Math.min(most, other.most));
        }
    }

    public Relaxation(SearchState state, Fixings fixed) throws SolverException {
        this(state, fixed, false);
    }

    /** With {@code mayBeInterior}, a large one is solved only once, and its solution is no vertex. */
    public Relaxation(SearchState state, Fixings fixed, boolean mayBeInterior) throws SolverException {
        formulation = state.formulation();
        pool = state.pool();
        parameters = state.parameters().cutting();
        statistics = state.incumbent().statistics();
        reduction = new Reduction(pool.base(), fixed);
        interior = mayBeInterior
                && reduction.model().getConstraintCount()
                        >= state.parameters().proving().interiorRows();
        simplex = state.highs().relax(reduction.model(), interior, state.budget()::spent);
        added = new AddedRows(simplex, reduction);
        takeLimits();
        added.add(pool.rootCuts(), false);
    }

    public boolean interior() {
        return interior;
    }

    public Simplex.Status solve(double cutoff) throws SolverException {
        Simplex.Status status = tryOut(cutoff);
        while (status == Simplex.Status.SOLVED && formulation.addLimitsFor(solution) && takeLimits()) {
            status = tryOut(cutoff);
        }
        return status;
    }

    /** Solves, and again after each of some rounds of cuts, for as long as those raise the bound. */
    public Simplex.Status solveWithCuts(double cutoff, int rounds) throws SolverException {
        Simplex.Status status = solve(cutoff);
        double first = value;
        for (int round = 0; round < rounds && status == Simplex.Status.SOLVED; round++) {
            List<MPConstraintProto> cuts = pool.cutOff(solution);
            if (cuts.isEmpty()) {
                break;
            }
            added.dropIdle(parameters.idleRounds());
            added.add(cuts, false);
            double before = value;
            status = solve(cutoff);
            if (value - before <= parameters.leastGain() * (value - first)) {
                break;
            }
        }
        return status;
    }

    /** Solves with the line limits known so far, which is enough for a bound. */
    public Simplex.Status tryOut(double cutoff) throws SolverException {
        if (reduction.infeasible()) {
            return Simplex.Status.CUT_OFF;
        }
        standsAt = Basis.NONE;
        Simplex.Status status = simplex.solve(cutoff);
        statistics.solvedLp(simplex.iterations());
        if (status == Simplex.Status.SOLVED) {
            solution = reduction.expand(simplex.solution());
            value = simplex.value();
        }
        return status;
    }

    private boolean takeLimits() throws SolverException {
        List<MPConstraintProto> limits = pool.limitsAfter(limitsTaken);
        limitsTaken += limits.size();
        return added.add(limits, true);
    }

    /** Keeps to these branches, and to no others. */
    public void follow(Tree.@Nullable Branch last) throws SolverException {
        Map<Count, Range> wanted = new HashMap<>();
        for (Tree.Branch branch = last; branch != null; branch = branch.above()) {
            double at = branch.on().value();
            wanted.merge(
                    branch.on().count(),
                    branch.up() ? new Range(Math.ceil(at), Double.POSITIVE_INFINITY) : new Range(0, Math.floor(at)),
                    Range::and);
        }
        for (Count count : ranges.keySet()) {
            if (!wanted.containsKey(count)) {
                limit(count, Range.ANY);
            }
        }
        for (Map.Entry<Count, Range> each : wanted.entrySet()) {
            if (!each.getValue().equals(ranges.get(each.getKey()))) {
                limit(each.getKey(), each.getValue());
            }
        }
        ranges = wanted;
    }

    private void limit(Count count, Range range) throws SolverException {
        if (count.single()) {
            int place = reduction.place(count.columns().sum());
            MPVariableProto variable = reduction.model().getVariable(place);
            simplex.bound(
                    place,
                    Math.max(range.least(), variable.getLowerBound()),
                    Math.min(range.most(), variable.getUpperBound()));
        } else {
            added.limit(pool.rowOf(count), range.least(), range.most());
        }
    }

    public Basis basis() throws SolverException {
        standsAt = added.basis();
        return standsAt;
    }

    /** Takes the basis of a relaxation with the same fixings, unless it is empty. */
    public void startFrom(Basis basis) throws SolverException {
        if (!basis.isEmpty() && !basis.equals(standsAt)) {
            added.startFrom(basis);
            standsAt = basis;
        }
    }

    /** Of the last solve that had one. */
    public double[] solution() {
        return solution;
    }

    /** No solution under the fixings of the last solve that had a solution costs less. */
    public double bound() {
        return value;
    }

    /** By column: at least what it costs to move it by 1 from its value in the solution just found; 0 where it is fixed. */
    IntToDoubleFunction reducedCosts() throws SolverException {
        double[] costs = simplex.reducedCosts();
        return column -> isFixed(column) ? 0 : Math.abs(costs[reduction.place(column)]);
    }

    /** Whether the fixings that it was made with decide a column. */
    public boolean isFixed(int column) {
        return reduction.place(column) < 0;
    }

    public void fix(List<Integer> columns, IntToDoubleFunction at) throws SolverException {
        for (int column : columns) {
            simplex.bound(reduction.place(column), at.applyAsDouble(column), at.applyAsDouble(column));
        }
    }

    public void free(List<Integer> columns) throws SolverException {
        for (int column : columns) {
            MPVariableProto variable = reduction.model().getVariable(reduction.place(column));
            simplex.bound(reduction.place(column), variable.getLowerBound(), variable.getUpperBound());
        }
    }

    @Override
    public void close() {
        simplex.close();
    }
}
