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

/** Builds an OR-Tools model from variables and rows that read as their equations. */
public final class LinearModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** What is left when two equal coefficients cancel. */
    private static final double NEGLIGIBLE = 1e-12;

    private final MPModelProto.Builder proto = MPModelProto.newBuilder();

    private final List<Consumer<double[]>> tidiers = new ArrayList<>();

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

    private Expr variable(double lower, double upper, boolean integer) {
        if (!(lower <= upper)) {
            throw new IllegalArgumentException("a variable lies between " + lower + " and " + upper);
        }
        proto.addVariable(MPVariableProto.newBuilder()
                .setLowerBound(lower)
                .setUpperBound(upper)
                .setIsInteger(integer));
        return Expr.column(proto.getVariableCount() - 1);
    }

    public void atMost(String label, Expr left, Expr right) {
        row(label, left.minus(right), -INFINITY);
    }

    public void equal(String label, Expr left, Expr right) {
        row(label, left.minus(right), 0);
    }

    private void row(String label, Expr difference, double lower) {
        Map<Integer, Double> coefficients = new TreeMap<>();
        double constant = difference.gather(1, coefficients);
        MPConstraintProto.Builder row = MPConstraintProto.newBuilder()
                .setName(label)
                .setLowerBound(lower - constant)
                .setUpperBound(-constant);
        coefficients.forEach((column, coefficient) -> {
            if (Math.abs(coefficient) > NEGLIGIBLE) {
                row.addVarIndex(column).addCoefficient(coefficient);
            }
        });
        proto.addConstraint(row);
    }

    /** The index that the next row will have. */
    public int rowCount() {
        return proto.getConstraintCount();
    }

    /** For variables that only an optimum pins down: a step that gives them their cheapest values and keeps all rows. */
    public void tidyWith(Consumer<double[]> step) {
        tidiers.add(step);
    }

    /** A copy of a solution in which the objective is the true cost of the schedule that it stands for. */
    public double[] tidy(double[] solution) {
        double[] copy = solution.clone();
        tidiers.forEach(step -> step.accept(copy));
        return copy;
    }

    /** The model as it stands, with this objective to minimise. */
    public MPModelProto minimising(Expr objective) {
        Map<Integer, Double> coefficients = new HashMap<>();
        MPModelProto.Builder model = proto.build().toBuilder().setObjectiveOffset(objective.gather(1, coefficients));
        coefficients.forEach((column, cost) ->
                model.setVariable(column, model.getVariable(column).toBuilder().setObjectiveCoefficient(cost)));
        return model.build();
    }

    /** The linear programme that is left when every discrete choice is held as in a solution. */
    public static MPModelProto withChoicesHeld(MPModelProto model, double[] solution) {
        MPModelProto.Builder held = model.toBuilder();
        for (int i = 0; i < solution.length; i++) {
            if (model.getVariable(i).getIsInteger()) {
                double choice = Math.rint(solution[i]);
                held.setVariable(
                        i,
                        model.getVariable(i).toBuilder()
                                .setIsInteger(false)
                                .setLowerBound(choice)
                                .setUpperBound(choice));
            }
        }
        return held.build();
    }

    /** The bound on the objective that follows from the variables' own bounds, before any solver has run. */
    public static double plainBound(MPModelProto model) {
        double bound = model.getObjectiveOffset();
        for (MPVariableProto variable : model.getVariableList()) {
            double cost = variable.getObjectiveCoefficient();
            if (cost != 0) {
                bound += cost * (cost > 0 ? variable.getLowerBound() : variable.getUpperBound());
            }
        }
        return bound;
    }
}
