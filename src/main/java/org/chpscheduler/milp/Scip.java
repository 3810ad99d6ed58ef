package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * SCIP through {@code MPSolver}. That has no callback in Java, so limits pause the search at each better solution and
 * after a number of nodes; it is read, and resumed where it stood.
 */
public final class Scip implements MilpSolver {
    private static final long WATCH_MILLIS = 50;
    private static final int NODES_BETWEEN_PAUSES = 100;

    /**
     * Solving independent parts by themselves makes SCIP 10.0 call feasible models infeasible, and the propagator of
     * generalised bounds fails when a search is resumed.
     */
    private static final String SAFE_SETTINGS = """
            constraints/components/maxprerounds = 0
            constraints/components/propfreq = -1
            propagating/genvbounds/freq = -1
            propagating/genvbounds/maxprerounds = 0
            """;

    @Override
    public String name() {
        return "SCIP";
    }

    @Override
    public Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException {
        long deadline = System.nanoTime() + (long) (settings.seconds() * 1e9);
        BooleanSupplier over = () -> observer.stopRequested() || System.nanoTime() - deadline >= 0;
        MPSolver solver = OrTools.newSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        Interrupter interrupter = new Interrupter(solver, over);
        try {
            String refusal = solver.loadModelFromProto(model);
            if (!refusal.isEmpty()) {
                throw new SolverException("SCIP could not take the model: " + refusal);
            }
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, settings.relativeGap());
            if (!settings.presolve()) {
                parameters.setIntegerParam(
                        MPSolverParameters.IntegerParam.PRESOLVE,
                        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
            }
            solver.setTimeLimit(Math.max(1, (long) Math.ceil(settings.seconds() * 1000))); // counts across pauses
            if (settings.start().length > 0) {
                solver.setHint(solver.variables(), settings.start());
            }
            interrupter.start();
            return search(solver, parameters, observer, over);
        } finally {
            interrupter.finish();
            parameters.delete();
            solver.delete();
        }
    }

    @Override
    public Optional<Vertex> solveLinear(MPModelProto model, double seconds) throws SolverException {
        return Glop.solve(model, seconds);
    }

    private static Ending search(
            MPSolver solver, MPSolverParameters parameters, Observer observer, BooleanSupplier over)
            throws SolverException {
        MPVariable[] variables = solver.variables();
        long nodeLimit = -1;
        for (int solutions = 1; ; solutions++) {
            solver.setSolverSpecificParametersAsString(
                    SAFE_SETTINGS + "limits/bestsol = " + solutions + "\nlimits/totalnodes = " + nodeLimit);
            MPSolver.ResultStatus status = solver.solve(parameters);
            if (status == MPSolver.ResultStatus.INFEASIBLE) {
                return Ending.INFEASIBLE;
            }
            boolean solved = status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
            if (solved) {
                observer.found(Arrays.stream(variables)
                        .mapToDouble(MPVariable::solutionValue)
                        .toArray());
                observer.bounded(solver.objective().bestBound());
            }
            if (status == MPSolver.ResultStatus.OPTIMAL) {
                return Ending.OPTIMAL;
            } else if (over.getAsBoolean()) {
                return Ending.STOPPED;
            } else if (!solved) {
                throw new SolverException("SCIP ended with status " + status);
            }
            nodeLimit = solver.nodes() + NODES_BETWEEN_PAUSES;
            solver.setHint(new MPVariable[0], new double[0]);
        }
    }

    /** Interrupts a solve once it is over, again and again: an interrupt that comes before the solve begins is lost. */
    private static final class Interrupter extends Thread {
        private final MPSolver solver;
        private final BooleanSupplier over;
        private boolean finished;

        Interrupter(MPSolver solver, BooleanSupplier over) {
            super("scip-interrupter");
            setDaemon(true);
            this.solver = solver;
            this.over = over;
        }

        @Override
        public synchronized void run() {
            try {
                while (!finished) {
                    if (over.getAsBoolean()) {
                        solver.interruptSolve();
                    }
                    wait(WATCH_MILLIS);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        /** After this no interrupt reaches the solver, so it may be deleted. */
        synchronized void finish() {
            finished = true;
            notifyAll();
        }
    }
}
