package org.chpscheduler.planning;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.List;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Why a problem has no schedule. An elastic model breaks the rules as little as it can, and the audit names what its
 * solution breaks. One thread runs it; any other may ask for what it has so far.
 */
final class Diagnosis {
    private static final String HELD_TIER = "held-tier";
    private static final double GAP = 1e-4;
    /** Room for a solver's tolerance when a tier is held, in MW and relative. */
    private static final double HOLD = 1e-7;
    /** Keeps a later tier from using up that room. */
    private static final double EARLIER_WEIGHT = 100;

    private final Problem problem;
    private final Solvers.Order order;
    private volatile @Nullable Dispatch nearest;
    private volatile boolean least;

    Diagnosis(Problem problem, Solvers.Order order) {
        this.problem = problem;
        this.order = order;
    }

    void run(Budget budget) {
        Formulation elastic = Formulation.elastic(problem);
        List<Expr> tiers = elastic.relaxations();
        Expr earlier = Expr.ZERO;
        double[] solution = new double[0];
        boolean proven = true;
        for (int i = 0; i < tiers.size() && !budget.spent(); i++) {
            MPModelProto model = elastic.model().minimising(tiers.get(i).plus(earlier.times(EARLIER_WEIGHT)));
            Answer answer = solve(model, solution, budget.share(1.0 / (tiers.size() - i)), budget);
            if (answer.solution().length == 0) {
                return;
            }
            proven &= answer.ending() == MilpSolver.Ending.OPTIMAL;
            solution = answer.solution();
            nearest = elastic.read(elastic.model().tidy(solution));
            least = proven && i == tiers.size() - 1;
            double value = tiers.get(i).valueAt(solution);
            elastic.model().atMost(HELD_TIER, tiers.get(i), Expr.constant(value + HOLD * Math.max(1, value)));
            earlier = earlier.plus(tiers.get(i));
        }
    }

    /** A tier keeps to its {@code share} of the time once it has a solution. */
    private Answer solve(MPModelProto model, double[] start, Budget share, Budget budget) {
        for (Route route : order.routes()) {
            try {
                Answer answer = route.solve(model, GAP, start, share, budget);
                if (answer.solution().length > 0) {
                    double[] polished = route.solve(
                                    LinearModel.withChoicesHeld(model, answer.solution()),
                                    0,
                                    new double[0],
                                    budget,
                                    budget)
                            .solution();
                    return new Answer(answer.ending(), polished.length > 0 ? polished : answer.solution());
                }
            } catch (SolverException e) {
                // The next route may have an answer; if none has, the job says that it has no diagnosis.
            }
            if (budget.spent()) {
                break;
            }
        }
        return new Answer(MilpSolver.Ending.STOPPED, start);
    }

    /** What to change; null while no way out is known. */
    @Nullable
    List<Finding> findings() {
        Dispatch dispatch = nearest;
        return dispatch == null ? null : new Remedies(problem, dispatch).forAll(Audit.violations(problem, dispatch));
    }

    /** Whether no smaller change would do. */
    boolean least() {
        return least;
    }
}
