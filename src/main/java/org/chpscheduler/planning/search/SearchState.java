package org.chpscheduler.planning.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.relaxation.RowPool;
import org.chpscheduler.planning.search.tree.Counts;

/** What the parts of a {@link TunedSearch} work on. {@code budget} is also spent once the gap is closed. */
public record SearchState(
        Formulation formulation,
        Incumbent incumbent,
        Highs highs,
        Parameters parameters,
        RowPool pool,
        Counts counts,
        Budget budget) {
    public static SearchState of(
            Formulation formulation, Incumbent incumbent, Highs highs, Parameters parameters, Budget budget) {
        return new SearchState(
                formulation,
                incumbent,
                highs,
                parameters,
                new RowPool(formulation, incumbent.objective()),
                new Counts(formulation.choices(), parameters.branching()),
                budget);
    }

    public SearchState within(Budget shorter) {
        return new SearchState(formulation, incumbent, highs, parameters, pool, counts, shorter);
    }

    public List<Choices.Choice> choices() {
        return formulation.choices().all();
    }

    public SearchState withinShare(double share) {
        return within(budget.share(share));
    }

    public void during(Step step, Work work) throws SolverException {
        incumbent.statistics().run(step, work::run);
    }

    /** Fixings that hold some of a solution's choices. */
    public Fixings holding(double[] solution, Predicate<Choices.Choice> which) {
        Fixings fixed = new Fixings();
        choices().stream()
                .filter(which)
                .forEach(choice -> fixed.fix(choice.column(), Math.rint(solution[choice.column()])));
        return fixed;
    }

    /** The best solution so far; empty without one. */
    public double[] best() {
        Candidate best = incumbent.best();
        return best == null
                ? new double[0]
                : Arrays.copyOf(best.solution(), formulation.model().columnCount());
    }

    public void polish(double[] solution) throws SolverException {
        incumbent.offerPolished(formulation, solution, highs, budget);
    }

    public static boolean fractional(double value) {
        return Math.abs(value - Math.rint(value)) > LinearModel.WHOLE;
    }
}
