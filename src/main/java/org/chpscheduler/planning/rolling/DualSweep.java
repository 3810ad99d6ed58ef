package org.chpscheduler.planning.rolling;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SparseModel;

/**
 * A bound on a linear programme that is too large to solve, in time that grows only with its length.
 *
 * <p>Any multipliers on the rows give a bound: price the rows into the objective, and put each column at its cheaper end.
 * The sweep finds good ones from the first period to the last. It solves the rows of one block of periods and of some
 * more, with all other rows priced, and keeps the block's dual values. Earlier rows are priced by what was kept, and
 * later ones by a guess. Neither the guess nor the periods that the rows are put in can make the bound untrue.
 */
public final class DualSweep {
    /** On a column without an end that way, a cost this small is taken for the rounding of 0. */
    private static final double ROUNDING = 1e-6;

    /** A storage without a capacity makes a block unbounded where the guess is too high. Then it is tried with less. */
    private static final double[] TRUST = {1, 0.98, 0};

    private static final int NONE = -1;

    private final SparseModel model;
    private final int periods;
    private final int block;
    private final int overlap;
    /** By row. One that reaches over more than a block has none, and keeps its guess. */
    private final int[] rowPeriod;
    /** By column, that of its last row. */
    private final int[] lastPeriod;

    private final double[] guess;
    /** By column, with the rows priced in whose multipliers are settled. */
    private final double[] cost;

    private final Set<Integer> changed = new HashSet<>();
    private int done;
    private double settled;

    /**
     * How far a sweep has come.
     *
     * @param model tells one model from another
     * @param settled the part of the bound that the periods done give
     * @param costs of the columns that rows of both earlier and later periods hold
     */
    public record State(int model, int periodsDone, double settled, Map<Integer, Double> costs) {}

    interface Solver {
        Optional<MilpSolver.Vertex> solve(MPModelProto programme);
    }

    /** {@code known} gives the period of some columns. */
    DualSweep(SparseModel model, List<Choices.Choice> known, double[] guess, int periods, int block, int overlap) {
        this.model = model;
        this.periods = periods;
        this.block = block;
        this.overlap = overlap;
        this.guess = guess;
        rowPeriod = rowPeriods(known);
        lastPeriod = new int[model.columns()];
        cost = model.costs();
        settled = model.offset();
        for (int r = 0; r < rowPeriod.length; r++) {
            int period = rowPeriod[r];
            model.forEachTerm(r, (c, a) -> lastPeriod[c] = Math.max(lastPeriod[c], period));
            if (period == NONE) {
                settle(r, guess[r]);
            }
        }
        changed.clear();
    }

    /** A row belongs to the last period of its columns, and lends that to those which have none yet. */
    private int[] rowPeriods(List<Choices.Choice> known) {
        int[] ofColumn = new int[model.columns()];
        Arrays.fill(ofColumn, NONE);
        known.forEach(choice -> ofColumn[choice.column()] = choice.period());
        int[] ofRow = new int[model.rows()];
        BitSet open = new BitSet();
        open.set(0, ofRow.length);
        for (int before = 0; open.cardinality() != before; ) {
            before = open.cardinality();
            for (int r = open.nextSetBit(0); r >= 0; r = open.nextSetBit(r + 1)) {
                int[] range = {periods, NONE};
                model.forEachTerm(r, (c, a) -> {
                    range[0] = ofColumn[c] == NONE ? range[0] : Math.min(range[0], ofColumn[c]);
                    range[1] = Math.max(range[1], ofColumn[c]);
                });
                if (range[1] != NONE) {
                    open.clear(r);
                    int period = range[1] - range[0] > block ? NONE : range[1];
                    ofRow[r] = period;
                    model.forEachTerm(r, (c, a) -> ofColumn[c] = ofColumn[c] == NONE ? period : ofColumn[c]);
                }
            }
        }
        return ofRow;
    }

    /** A state of another model, as a later release may build, is passed over. */
    void restore(State state) {
        if (state.model() == fingerprint()) {
            done = state.periodsDone();
            settled = state.settled();
            state.costs().forEach((column, value) -> cost[column] = value);
            changed.addAll(state.costs().keySet());
        }
    }

    State state() {
        return new State(
                fingerprint(),
                done,
                settled,
                changed.stream().collect(Collectors.toMap(column -> column, column -> cost[column])));
    }

    private int fingerprint() {
        return Objects.hash(model.fingerprint(), Arrays.hashCode(rowPeriod));
    }

    boolean finished() {
        return done == periods;
    }

    /** Once it is finished. It is not finite where the multipliers give none. */
    double bound() {
        return settled;
    }

    /** The next block, without its costs. Where that has no solution, nor has the whole. */
    MPModelProto nextRows() {
        int[] rows = rowsIn(done, end() + overlap);
        return model.part(rows, model.columnsIn(rows), column -> 0);
    }

    /** Settles the next block, and says whether it could be solved. */
    boolean advance(Solver solver) {
        int end = end();
        int[] rows = rowsIn(done, end + overlap);
        int[] columns = model.columnsIn(rows);
        double[] guessed = new double[cost.length];
        for (int r : rowsIn(end + overlap, periods)) {
            double multiplier = model.admissible(r, guess[r]);
            if (multiplier != 0) {
                model.forEachTerm(r, (c, a) -> guessed[c] += multiplier * a);
            }
        }
        for (double trust : TRUST) {
            Optional<MilpSolver.Vertex> optimum =
                    solver.solve(model.part(rows, columns, c -> cost[c] - trust * guessed[c]));
            if (optimum.isPresent()) {
                for (int i = 0; i < rows.length; i++) {
                    if (rowPeriod[rows[i]] < end) {
                        settle(rows[i], optimum.get().duals()[i]);
                    }
                }
                settleColumnsBefore(end);
                return true;
            }
        }
        return false;
    }

    private int end() {
        return done + block + overlap >= periods ? periods : done + block;
    }

    private int[] rowsIn(int from, int to) {
        return IntStream.range(0, rowPeriod.length)
                .filter(r -> rowPeriod[r] >= from && rowPeriod[r] < to)
                .toArray();
    }

    private void settle(int row, double dual) {
        double multiplier = model.admissible(row, dual);
        if (multiplier != 0) {
            settled += multiplier * model.side(row, multiplier);
            model.forEachTerm(row, (c, a) -> {
                cost[c] -= multiplier * a;
                changed.add(c);
            });
        }
    }

    private void settleColumnsBefore(int end) {
        for (int c = 0; c < cost.length; c++) {
            if (lastPeriod[c] >= done && lastPeriod[c] < end) {
                double cheaper = model.cheaperEnd(c, cost[c]);
                settled += Double.isInfinite(cheaper) && Math.abs(cost[c]) <= ROUNDING ? 0 : cost[c] * cheaper;
            }
        }
        changed.removeIf(c -> lastPeriod[c] < end);
        done = end;
    }
}
