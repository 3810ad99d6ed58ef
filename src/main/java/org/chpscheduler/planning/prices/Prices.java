package org.chpscheduler.planning.prices;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;

/**
 * What one more MWh of load costs at each bus and zone: the dual values of the linear programme with who is on held.
 *
 * <p>At a kink, such as a unit at its limit, any value between the cost of one MWh less and of one more is a dual. Adding
 * a little to every load that can take it picks the side of one more.
 */
public final class Prices {
    /** That little, as a share of a typical unit's size: far below what a meter shows. */
    private static final double NUDGE = 1e-6;

    private final Formulation formulation;
    private final MilpSolver solver;
    private final Budget budget;
    private final double nudgeMw;
    private double[] choices;

    private Prices(Formulation formulation, double[] solution, MilpSolver solver, Budget budget) {
        this.formulation = formulation;
        this.solver = solver;
        this.budget = budget;
        choices = Arrays.copyOf(solution, formulation.model().columnCount());
        double[] sizes = IntStream.range(0, formulation.choices().elements())
                .mapToDouble(formulation.choices()::sizeMw)
                .filter(mw -> mw > 0)
                .sorted()
                .toArray();
        nudgeMw = NUDGE * (sizes.length == 0 ? 1 : sizes[(sizes.length - 1) / 2]);
    }

    /** The candidate as it is where no solver has an answer in time. */
    public static Candidate addTo(Candidate best, Formulation formulation, List<MilpSolver> solvers, Budget budget) {
        for (MilpSolver solver : solvers) {
            try {
                Optional<double[]> duals = new Prices(formulation, best.solution(), solver, budget).duals();
                if (duals.isPresent()) {
                    Schedule priced = formulation
                            .read(
                                    best.solution(),
                                    Arrays.copyOf(
                                            duals.get(), formulation.model().rowCount()))
                            .get(0);
                    Schedule schedule = Copy.of(best.schedules().get(0))
                            .set(Schedule::zones)
                            .to(priced.zones())
                            .set(Schedule::buses)
                            .to(priced.buses())
                            .build();
                    return new Candidate(best.solution(), List.of(schedule), best.solver(), best.polished());
                }
            } catch (SolverException e) {
                // The next solver may have an answer; if none has, the job says that it has no prices.
            }
        }
        return best;
    }

    private Optional<double[]> duals() throws SolverException {
        Optional<double[]> duals = Optional.empty();
        int rows = 0;
        while (rows < formulation.model().rowCount() && !budget.spent()) {
            rows = formulation.model().rowCount();
            List<Expr> objectives = formulation.objectives();
            HeldProgramme programme =
                    new HeldProgramme(formulation, objectives.get(objectives.size() - 1), nudgeMw, solver, budget);
            Optional<HeldProgramme.Optimum> optimum = nudged(programme);
            if (optimum.isEmpty()) {
                break;
            }
            duals = Optional.of(optimum.get().duals());
            choices = optimum.get().values();
            formulation.addLimitsFor(choices);
        }
        return duals;
    }

    private Optional<HeldProgramme.Optimum> nudged(HeldProgramme programme) throws SolverException {
        Optional<HeldProgramme.Optimum> optimum = programme.withMoreLoad(choices, load -> 1);
        if (optimum.isEmpty() && !budget.spent()) {
            Optional<HeldProgramme.Optimum> room = programme.mostLoad(choices);
            if (room.isPresent()) {
                optimum = programme.withMoreLoad(
                        room.get().values(), load -> room.get().room()[load] / 2);
            }
        }
        return optimum.isPresent() || budget.spent() ? optimum : programme.withMoreLoad(choices, load -> 0);
    }
}
