package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** OR-Tools' own simplex. SCIP gives no dual values through {@code MPSolver}, so this stands in for it. */
final class Glop {
    private Glop() {}

    static Optional<MilpSolver.Vertex> solve(MPModelProto model, double seconds) throws SolverException {
        MPSolver solver = OrTools.newSolver("GLOP");
        try {
            solver.setTimeLimit(Math.max(1, (long) (seconds * 1000)));
            if (!solver.loadModelFromProto(model).isEmpty() || solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
                return Optional.empty();
            }
            // Loading drops the rows that have no bound.
            Iterator<MPConstraint> loaded = List.of(solver.constraints()).iterator();
            return Optional.of(new MilpSolver.Vertex(
                    Arrays.stream(solver.variables())
                            .mapToDouble(MPVariable::solutionValue)
                            .toArray(),
                    model.getConstraintList().stream()
                            .mapToDouble(row ->
                                    Double.isInfinite(row.getLowerBound()) && Double.isInfinite(row.getUpperBound())
                                            ? 0
                                            : loaded.next().dualValue())
                            .toArray()));
        } finally {
            solver.delete();
        }
    }
}
