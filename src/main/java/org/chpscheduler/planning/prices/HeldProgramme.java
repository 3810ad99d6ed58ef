package org.chpscheduler.planning.prices;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Models;

/**
 * The linear programme that is left with who is on held. Finer choices are held too, but one that could go either way, as
 * at the border of two pieces of a shape, is turned where that pays.
 *
 * <p>Every bound is multiplied by one factor, which leaves the duals as they are. It lifts a nudge of the loads far above
 * the solvers' tolerance, whatever the size of the plant.
 */
final class HeldProgramme {
    private static final double LEAST_SCALE = 100;
    private static final double LEAST_SCALED_NUDGE = 1e-3;

    /** In the scaled model: a row that is broken by less than this is kept. */
    private static final double KEPT = 1e-6;

    /** A gain below this, for each nudge, is noise. */
    private static final double LEAST_GAIN = 1e-4;

    private static final int MOST_TURNS = 4;

    private final Formulation formulation;
    private final MPModelProto whole;
    private final List<Load> loads;
    private final double scale;
    private final double nudge;
    private final MilpSolver solver;
    private final Budget budget;

    /** {@code room}: after {@link #mostLoad}, how many nudges each load can take, up to 2. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    record Optimum(double[] values, double[] duals, double[] room) {}

    HeldProgramme(Formulation formulation, Expr objective, double nudgeMw, MilpSolver solver, Budget budget) {
        this.formulation = formulation;
        this.solver = solver;
        this.budget = budget;
        whole = formulation.model().minimising(objective);
        loads = formulation.loads();
        scale = Math.max(LEAST_SCALE, LEAST_SCALED_NUDGE / nudgeMw);
        nudge = scale * nudgeMw;
    }

    /** The least cost with some nudges added to each load. */
    Optional<Optimum> withMoreLoad(double[] choices, IntToDoubleFunction nudges) throws SolverException {
        double[] shift = new double[whole.getConstraintCount()];
        for (int i = 0; i < loads.size(); i++) {
            Load load = loads.get(i);
            for (int r = 0; r < load.rows().length; r++) {
                shift[load.rows()[r]] += load.factors()[r] * nudge * nudges.applyAsDouble(i);
            }
        }
        return solve(scaled(shift), choices);
    }

    Optional<Optimum> mostLoad(double[] choices) throws SolverException {
        MPModelProto.Builder model = scaled(new double[whole.getConstraintCount()]);
        model.getVariableBuilderList().forEach(MPVariableProto.Builder::clearObjectiveCoefficient);
        for (Load load : loads) {
            for (int r = 0; r < load.rows().length; r++) {
                model.getConstraintBuilder(load.rows()[r])
                        .addVarIndex(model.getVariableCount())
                        .addCoefficient(-load.factors()[r]);
            }
            model.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(0)
                    .setUpperBound(2 * nudge)
                    .setObjectiveCoefficient(-1));
        }
        return solve(model, choices);
    }

    /** Prices do not hold the earlier stages of a heat-led schedule. */
    private MPModelProto.Builder scaled(double[] shift) {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        whole.getVariableList()
                .forEach(column -> model.addVariable(column.toBuilder()
                        .setIsInteger(false)
                        .setLowerBound(scale * column.getLowerBound())
                        .setUpperBound(scale * column.getUpperBound())));
        for (int r = 0; r < shift.length; r++) {
            MPConstraintProto row = whole.getConstraint(r);
            model.addConstraint(row.toBuilder()
                    .setLowerBound(scale * row.getLowerBound() + shift[r])
                    .setUpperBound(
                            row.getName().equals(Models.HELD_STAGE)
                                    ? Double.POSITIVE_INFINITY
                                    : scale * row.getUpperBound() + shift[r]));
        }
        return model;
    }

    /** Turning a choice keeps the solution at hand feasible, so no turn makes the optimum worse. */
    private Optional<Optimum> solve(MPModelProto.Builder model, double[] start) throws SolverException {
        int columns = whole.getVariableCount();
        Optional<Optimum> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        double[] choices = start;
        for (int turn = 0; turn <= MOST_TURNS && !budget.spent(); turn++) {
            for (int c = 0; c < columns; c++) {
                if (whole.getVariable(c).getIsInteger()) {
                    double held = scale * Math.rint(choices[c]);
                    model.setVariable(
                            c,
                            model.getVariable(c).toBuilder().setLowerBound(held).setUpperBound(held));
                }
            }
            MPModelProto held = model.build();
            MilpSolver.Vertex vertex =
                    solver.solveLinear(held, budget.seconds()).orElse(null);
            double value = vertex == null
                    ? least
                    : IntStream.range(0, vertex.values().length)
                            .mapToDouble(c -> held.getVariable(c).getObjectiveCoefficient() * vertex.values()[c])
                            .sum();
            if (vertex == null || value > least - LEAST_GAIN * nudge) {
                break;
            }
            least = value;
            double[] values = Arrays.stream(vertex.values(), 0, columns)
                    .map(scaledValue -> scaledValue / scale)
                    .toArray();
            best = Optional.of(new Optimum(
                    values,
                    vertex.duals(),
                    Arrays.stream(vertex.values(), columns, vertex.values().length)
                            .map(room -> room / nudge)
                            .toArray()));
            choices = turned(held, vertex, values);
            if (Arrays.equals(choices, values)) {
                break;
            }
        }
        return best;
    }

    /** The solution with each finer choice turned that no row holds back, and whose dual values say that it is in the way. */
    private double[] turned(MPModelProto held, MilpSolver.Vertex vertex, double[] values) {
        double[] move = new double[held.getVariableCount()];
        formulation.choices().all().stream()
                .filter(choice ->
                        !choice.on() && whole.getVariable(choice.column()).getUpperBound() == 1)
                .forEach(choice -> move[choice.column()] = values[choice.column()] > 0.5 ? -1 : 1);
        double[] gain = new double[move.length];
        for (int r = 0; r < held.getConstraintCount(); r++) {
            MPConstraintProto row = held.getConstraint(r);
            double activity = 0;
            for (int i = 0; i < row.getVarIndexCount(); i++) {
                activity += row.getCoefficient(i) * vertex.values()[row.getVarIndex(i)];
            }
            for (int i = 0; i < row.getVarIndexCount(); i++) {
                int c = row.getVarIndex(i);
                double after = activity + row.getCoefficient(i) * move[c] * scale;
                boolean kept = after >= row.getLowerBound() - KEPT && after <= row.getUpperBound() + KEPT;
                gain[c] += kept ? vertex.duals()[r] * row.getCoefficient(i) * move[c] : Double.NEGATIVE_INFINITY;
            }
        }
        double[] turned = values.clone();
        IntStream.range(0, values.length)
                .filter(c -> gain[c] > KEPT * nudge / scale)
                .forEach(c -> turned[c] += move[c]);
        formulation.choices().crossBorders(turned);
        return turned;
    }
}
