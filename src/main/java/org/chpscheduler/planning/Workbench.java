package org.chpscheduler.planning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.chpscheduler.formulation.Choices;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;

/** What the parts of a {@link TunedSearch} work on. {@code budget} is also spent once the gap is closed. */
record Workbench(Formulation formulation, Standing standing, Highs highs, double gap, Budget budget) {

    Workbench within(Budget shorter) {
        return new Workbench(formulation, standing, highs, gap, shorter);
    }

    List<Choices.Choice> choices() {
        return formulation.choices().all();
    }

    /** Fixings that fix nothing yet: NaN for each variable. */
    double[] nothingFixed() {
        double[] fixed = new double[formulation.model().columnCount()];
        Arrays.fill(fixed, Double.NaN);
        return fixed;
    }

    /** Fixings that hold some of a solution's choices. */
    double[] holding(double[] solution, Predicate<Choices.Choice> which) {
        double[] fixed = nothingFixed();
        choices().stream()
                .filter(which)
                .forEach(choice -> fixed[choice.column()] = Math.rint(solution[choice.column()]));
        return fixed;
    }

    /** The best solution so far; empty without one. */
    double[] best() {
        Candidate best = standing.best();
        return best == null
                ? new double[0]
                : Arrays.copyOf(best.solution(), formulation.model().columnCount());
    }

    /**
     * Offers the best dispatch for a solution's choices, within all line limits. Held at whole values, the choices also
     * leak nothing: a solver takes 0.000001 for "off", which for a large unit is kilowatts.
     */
    void settle(double[] solution) throws SolverException {
        try (Relaxation held = new Relaxation(this, holding(solution, choice -> true))) {
            if (held.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                standing.offer(formulation, held.solution(), Standing.noise(standing.value()) / 100, highs.name());
            }
        }
    }

    static boolean fractional(double value) {
        return Math.abs(value - Math.rint(value)) > LinearModel.WHOLE;
    }
}
