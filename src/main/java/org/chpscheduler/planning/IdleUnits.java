package org.chpscheduler.planning;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPConstraintProtoOrBuilder;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.Statistics;

/**
 * Switches off the units that are on with nothing to do, wherever that keeps every rule and costs no more. All else
 * stays as it is, the prices too.
 */
public final class IdleUnits implements MilpSolver.Observer {
    private final Budget budget;
    private double[] found = new double[0];

    private IdleUnits(Budget budget) {
        this.budget = budget;
    }

    /** The candidate as it is where no solver has a better one. {@code warnings} hears where the time was too short to tell. */
    public static Candidate switchOff(
            Candidate best,
            Formulation formulation,
            Expr cost,
            List<MilpSolver> solvers,
            Budget budget,
            Consumer<String> warnings) {
        LinearModel model = formulation.model();
        double[] solution = Arrays.copyOf(best.solution(), model.columnCount());
        List<Choices.Choice> idle = formulation.choices().idle(solution);
        if (idle.isEmpty()) {
            return best;
        }
        BitSet free = formulation.choices().following(idle);

        Expr hoursOn = Expr.sum(0, idle.size(), i -> Expr.variable(idle.get(i).column()));
        MPConstraintProto noDearer = noDearer(model.minimising(cost), free, solution);
        MPModelProto whole = admitting(solution, model.minimising(hoursOn))
                .addConstraint(noDearer)
                .build();
        Incumbent fewest = new Incumbent(hoursOn, 0, value -> 0, best, new Statistics());
        // As a rule all of them can be off, which takes no search.
        for (List<Choices.Choice> off : List.of(idle, List.<Choices.Choice>of())) {
            Fixings held = new Fixings();
            IntStream.range(0, solution.length)
                    .filter(column -> !free.get(column))
                    .forEach(column -> held.fix(column, solution[column]));
            off.forEach(choice -> held.fix(choice.column(), 0));
            Reduction part = new Reduction(whole, held);
            if (!part.infeasible() && new IdleUnits(budget).solve(part, solvers, formulation, fewest)) {
                break;
            }
        }
        if (fewest.value() > 0.5 && budget.spent()) {
            warnings.accept("there was no time to see whether the units that are on with nothing to do may be off");
        }
        return withPricesOf(best, requireNonNull(fewest.best()));
    }

    /** Whether it has given the incumbent a solution. */
    private boolean solve(Reduction part, List<MilpSolver> solvers, Formulation formulation, Incumbent fewest) {
        for (MilpSolver solver : solvers) {
            try {
                solver.solve(part.model(), new MilpSolver.Settings(0, budget.seconds(), true, new double[0]), this);
                if (found.length > 0 && fewest.offer(formulation, part.expand(found), solver)) {
                    return true;
                }
            } catch (SolverException e) {
                // The next solver may have an answer; if none has, the units stay on.
            }
        }
        return false;
    }

    private static MPConstraintProto noDearer(MPModelProto priced, BitSet free, double[] solution) {
        MPConstraintProto.Builder row = MPConstraintProto.newBuilder().setLowerBound(Double.NEGATIVE_INFINITY);
        free.stream()
                .filter(column -> priced.getVariable(column).getObjectiveCoefficient() != 0)
                .forEach(column -> row.addVarIndex(column)
                        .addCoefficient(priced.getVariable(column).getObjectiveCoefficient()));
        return row.setUpperBound(activity(row, solution)).build();
    }

    /** A solution keeps its rows only to within the solver's tolerance. */
    private static MPModelProto.Builder admitting(double[] solution, MPModelProto model) {
        MPModelProto.Builder widened = model.toBuilder();
        for (int r = 0; r < model.getConstraintCount(); r++) {
            MPConstraintProto row = model.getConstraint(r);
            double activity = activity(row, solution);
            if (activity < row.getLowerBound() || activity > row.getUpperBound()) {
                widened.setConstraint(
                        r,
                        row.toBuilder()
                                .setLowerBound(Math.min(activity, row.getLowerBound()))
                                .setUpperBound(Math.max(activity, row.getUpperBound())));
            }
        }
        return widened;
    }

    private static double activity(MPConstraintProtoOrBuilder row, double[] solution) {
        double sum = 0;
        for (int i = 0; i < row.getVarIndexCount(); i++) {
            sum += row.getCoefficient(i) * solution[row.getVarIndex(i)];
        }
        return sum;
    }

    private static Candidate withPricesOf(Candidate priced, Candidate quiet) {
        List<Schedule> schedules = IntStream.range(0, quiet.schedules().size())
                .mapToObj(s -> Copy.of(quiet.schedules().get(s))
                        .set(Schedule::zones)
                        .to(priced.schedules().get(s).zones())
                        .set(Schedule::buses)
                        .to(priced.schedules().get(s).buses())
                        .build())
                .toList();
        return new Candidate(quiet.solution(), schedules, priced.solver(), priced.polished());
    }

    @Override
    public void found(double[] solution) {
        found = solution;
    }

    @Override
    public void bounded(double bound) {}

    @Override
    public boolean stopRequested() {
        return budget.spent();
    }
}
