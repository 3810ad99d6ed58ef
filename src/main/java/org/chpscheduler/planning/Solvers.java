package org.chpscheduler.planning;

import java.util.List;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.model.Options;

/** The two solvers, and the order in which a job turns to them. */
public record Solvers(MilpSolver highs, MilpSolver scip) {

    public static Solvers real() {
        return new Solvers(new Highs(), new Scip());
    }

    /** {@code highsCrashed}: an earlier attempt at this job ended in a native crash. */
    Order order(Options.Solver choice, boolean highsCrashed) {
        boolean scipFirst = choice == Options.Solver.SCIP || (choice == Options.Solver.AUTO && highsCrashed);
        MilpSolver first = scipFirst ? scip : highs;
        MilpSolver other = scipFirst ? highs : scip;
        return new Order(
                List.of(
                        new Route(first, true),
                        new Route(other, true),
                        new Route(first, false),
                        new Route(other, false)),
                choice != Options.Solver.AUTO);
    }

    /** Where a solver was {@code chosen} by name, the other one runs only to check a claim of infeasibility. */
    record Order(List<Route> routes, boolean chosen) {
        List<MilpSolver> solvers() {
            return routes.stream().map(Route::solver).distinct().toList();
        }

        boolean allows(Route route, boolean infeasibilityClaimed) {
            return !chosen
                    || infeasibilityClaimed
                    || route.solver().equals(routes.get(0).solver());
        }
    }
}
