package org.chpscheduler.planning.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.audit.PlanAudit;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.planning.search.Answer;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Fallbacks;
import org.chpscheduler.planning.search.SolverSetup;
import org.chpscheduler.planning.search.relaxation.Polishing;
import org.jspecify.annotations.Nullable;

/**
 * Why a problem has no schedule. An elastic model breaks the rules as little as it can, and the audit names what its
 * solution breaks. One thread runs it; any other may ask for what it has so far.
 */
public final class Diagnosis {
    private static final String HELD_TIER = "held-tier";
    private static final double GAP = 1e-4;

    /** Room for a solver's tolerance when a tier is held, in MW and relative. */
    private static final double HOLD = 1e-7;

    /** Keeps a later tier from using up that room. */
    private static final double EARLIER_WEIGHT = 100;

    private final PlanProblem problem;
    private final Fallbacks fallbacks;
    private volatile @Nullable List<Schedule> nearest;
    private volatile boolean least;

    public Diagnosis(PlanProblem problem, Fallbacks fallbacks) {
        this.problem = problem;
        this.fallbacks = fallbacks;
    }

    public void run(Budget budget) {
        Formulation elastic = Formulation.elastic(problem);
        List<Expr> tiers = elastic.relaxations();
        Expr earlier = Expr.ZERO;
        double[] solution = new double[0];
        boolean proven = true;
        for (int i = 0; i < tiers.size() && !budget.spent(); i++) {
            Answer answer = solve(
                    elastic,
                    tiers.get(i).plus(earlier.times(EARLIER_WEIGHT)),
                    solution,
                    budget.share(1.0 / (tiers.size() - i)),
                    budget);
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
    private Answer solve(Formulation elastic, Expr objective, double[] start, Budget share, Budget budget) {
        for (SolverSetup setup : fallbacks.setups()) {
            try {
                int rows = elastic.model().rowCount();
                Answer answer = setup.solve(elastic.model().minimising(objective), GAP, start, share, budget);
                if (answer.solution().length > 0) {
                    double[] polished = Polishing.of(answer.solution(), elastic, objective, setup.solver(), budget)
                            .orElse(answer.solution());
                    boolean lackedLimits = elastic.model().rowCount() > rows;
                    return lackedLimits && !share.spent()
                            ? solve(elastic, objective, polished, share, budget)
                            : new Answer(lackedLimits ? MilpSolver.Ending.STOPPED : answer.ending(), polished);
                }
            } catch (SolverException e) {
                // The next setup may have an answer; if none has, the job says that it has no diagnosis.
            }
            if (budget.spent()) {
                break;
            }
        }
        return new Answer(MilpSolver.Ending.STOPPED, start);
    }

    /** What to change; null while no way out is known. */
    public @Nullable List<Finding> findings() {
        List<Schedule> schedules = nearest;
        if (schedules == null) {
            return null;
        }
        List<Problem> problems = problem.problems();
        List<Audit> audits = PlanAudit.of(problem, schedules).scenarios();
        List<Finding> findings = new ArrayList<>();
        for (int s = 0; s < schedules.size(); s++) {
            String scenario = problem.scenarios().get(s).id();
            for (Finding found : new Remedies(problems.get(s), schedules.get(s))
                    .forAll(audits.get(s).violations())) {
                findings.add(
                        scenario.isEmpty()
                                ? found
                                : Copy.of(found)
                                        .set(Finding::detail)
                                        .to("in scenario " + Wording.quoted(scenario) + ", " + found.detail())
                                        .build());
            }
        }
        return findings;
    }

    /** Whether no smaller change would do. */
    public boolean least() {
        return least;
    }
}
