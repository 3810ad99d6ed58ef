package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Builds an OR-Tools model from variables and rows that read as their equations. Once the variables are made, any thread may add rows. */
public final class LinearModel {
    /** A value this near a whole number is one. */
    public static final double WHOLE = 1e-6;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** What is left when two equal coefficients cancel. */
    private static final double NEGLIGIBLE = 1e-12;

    /** At most what giving a column its cost allocates. */
    private static final int BYTES_PER_COST = 250;

    private final MPModelProto.Builder proto = MPModelProto.newBuilder();
    /** The last rows. They join the others only once somebody asks for them as OR-Tools has them. */
    private Rows newRows = new Rows();

    private final List<Consumer<double[]>> tidiers = new ArrayList<>();
    private final List<Consumer<double[]>> rounders = new ArrayList<>();

    private @Nullable Expr builtFor;
    private @Nullable MPModelProto built;

    public LinearModel() {
        // HiGHS does not look at the rows of a model without columns.
        var unused = continuous(0, 0);
    }

    public Expr continuous(double lower, double upper) {
        return variable(lower, upper, false);
    }

    public Expr free() {
        return continuous(-INFINITY, INFINITY);
    }

    public Expr binary() {
        return variable(0, 1, true);
    }

    /** A whole number from 0 up. */
    public Expr integer(double most) {
        return variable(0, most, true);
    }

    /** A binary that lets only one of two flows, each with its ceiling, be above 0. It is 1 for the first. */
    public Expr oneWay(String label, Expr there, double mostThere, Expr back, double mostBack) {
        Expr way = binary();
        atMost(label, there, way.times(mostThere));
        atMost(label, back, Expr.ONE.minus(way).times(mostBack));
        rounders.add(solution -> {
            if (Math.min(there.valueAt(solution), back.valueAt(solution)) < WHOLE) {
                way.set(solution, there.valueAt(solution) > back.valueAt(solution) ? 1 : 0);
            }
        });
        return way;
    }

    /** For two variables of which only the difference counts, and that cost no less for being both above 0. */
    public void tidyOpposites(Expr one, Expr other) {
        tidyWith(solution -> {
            double both = Math.min(one.valueAt(solution), other.valueAt(solution));
            one.set(solution, one.valueAt(solution) - both);
            other.set(solution, other.valueAt(solution) - both);
        });
    }

    /** A binary that is no less than each of {@code below}, and no more than each of {@code above}. */
    public void binaryBetween(String label, List<Expr> below, List<Expr> above) {
        Expr gate = binary();
        below.forEach(less -> atMost(label, less, gate));
        above.forEach(more -> atMost(label, gate, more));
        rounders.add(solution -> {
            if (below.stream().allMatch(less -> less.valueAt(solution) < WHOLE)) {
                if (gate.valueAt(solution) < 1 - WHOLE
                        || above.stream().anyMatch(more -> more.valueAt(solution) < 1 - WHOLE)) {
                    gate.set(solution, 0);
                }
            } else if (above.stream().allMatch(more -> more.valueAt(solution) > 1 - WHOLE)) {
                gate.set(solution, 1);
            }
        });
    }

    private Expr variable(double lower, double upper, boolean integer) {
        Permit.check();
        if (!(lower <= upper)) {
            throw new IllegalArgumentException("a variable lies between " + lower + " and " + upper);
        }
        proto.addVariable(MPVariableProto.newBuilder()
                .setLowerBound(lower)
                .setUpperBound(upper)
                .setIsInteger(integer));
        return Expr.variable(proto.getVariableCount() - 1);
    }

    /** This and {@link #equal} give the row's index. */
    public int atMost(String label, Expr left, Expr right) {
        return row(label, left.minus(right), -INFINITY, 0);
    }

    public int equal(String label, Expr left, Expr right) {
        return row(label, left.minus(right), 0, 0);
    }

    private synchronized int row(String label, Expr difference, double lower, double upper) {
        Permit.check();
        Map<Integer, Double> coefficients = new TreeMap<>();
        double constant = difference.gather(1, coefficients);
        coefficients.forEach((column, coefficient) -> {
            if (Math.abs(coefficient) > NEGLIGIBLE) {
                newRows.addTerm(column, coefficient);
            }
        });
        newRows.end(label, lower - constant, upper - constant);
        return rowCount() - 1;
    }

    private void takeNewRows() {
        if (newRows.count() > 0) {
            for (int row = 0; row < newRows.count(); row++) {
                Permit.check();
                proto.addConstraint(newRows.proto(row, column -> column));
            }
            newRows = new Rows();
        }
    }

    public synchronized int columnCount() {
        return proto.getVariableCount();
    }

    public synchronized boolean isInteger(int column) {
        return proto.getVariable(column).getIsInteger();
    }

    public synchronized boolean isBinary(int column) {
        return isInteger(column) && proto.getVariable(column).getUpperBound() == 1;
    }

    /** The index that the next row will have. */
    public synchronized int rowCount() {
        return proto.getConstraintCount() + newRows.count();
    }

    public synchronized List<MPConstraintProto> rowsFrom(int first) {
        takeNewRows();
        return IntStream.range(first, rowCount()).mapToObj(proto::getConstraint).toList();
    }

    /** For variables that only an optimum pins down: a step that gives them their cheapest values and keeps all rows. */
    public void tidyWith(Consumer<double[]> step) {
        tidiers.add(step);
    }

    /** A copy of a solution in which the objective is the true cost of the schedule that it stands for. */
    public double[] tidy(double[] solution) {
        double[] copy = solution.clone();
        tidiers.forEach(step -> step.accept(copy));
        return rounded(copy);
    }

    /** A copy of a solution in which each binary is whole that can be so without a change to anything else. */
    public double[] rounded(double[] solution) {
        double[] copy = solution.clone();
        rounders.forEach(step -> step.accept(copy));
        return copy;
    }

    /** The model as it stands, with this objective to minimise. */
    public synchronized MPModelProto minimising(Expr objective) {
        if (built != null
                && objective.equals(builtFor)
                && built.getConstraintCount() == rowCount()
                && built.getVariableCount() == columnCount()) {
            return built;
        }
        takeNewRows();
        Permit.reserve((long) BYTES_PER_COST * columnCount());
        Map<Integer, Double> coefficients = new HashMap<>();
        MPModelProto.Builder model = proto.build().toBuilder().setObjectiveOffset(objective.gather(1, coefficients));
        coefficients.forEach((column, cost) ->
                model.setVariable(column, model.getVariable(column).toBuilder().setObjectiveCoefficient(cost)));
        builtFor = objective;
        built = model.build();
        return built;
    }

    /** In the place of {@link #minimising} and {@link #rowsFrom}, for a model that is too large for them. */
    public synchronized SparseModel sparse(Expr objective) {
        if (proto.getConstraintCount() > 0) {
            throw new IllegalStateException("its rows have been taken");
        }
        Map<Integer, Double> costs = new HashMap<>();
        double offset = objective.gather(1, costs);
        return new SparseModel(newRows, proto.getVariableList(), column -> costs.getOrDefault(column, 0.0), offset);
    }

    /** The bound on an objective that follows from the variables' own bounds, before any solver has run. */
    public synchronized double plainBound(Expr objective) {
        Map<Integer, Double> costs = new HashMap<>();
        double bound = objective.gather(1, costs);
        for (Map.Entry<Integer, Double> cost : costs.entrySet()) {
            MPVariableProto variable = proto.getVariable(cost.getKey());
            if (cost.getValue() != 0) {
                bound += cost.getValue() * (cost.getValue() > 0 ? variable.getLowerBound() : variable.getUpperBound());
            }
        }
        return bound;
    }
}
