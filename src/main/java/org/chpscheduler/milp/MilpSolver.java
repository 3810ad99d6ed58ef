package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Optional;

/** A solver. It runs one solve at a time, on the caller's thread. */
public interface MilpSolver {
    /** The solver's name in the API. */
    String name();

    /** Minimises, and tells {@code observer} of each better solution, the last included, and of the bound. */
    Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException;

    /** The optimum of a model without integers; nothing where there is none, or none in time. */
    Optional<Vertex> solveLinear(MPModelProto model, double seconds) throws SolverException;

    /** A dual is what the objective gains for each unit added to its row's right-hand side. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    record Vertex(double[] values, double[] duals) {}

    enum Ending {
        /** Proven within the gap. */
        OPTIMAL,
        /** Out of time, or asked to stop. */
        STOPPED,
        /** So the solver says; it can be wrong. */
        INFEASIBLE
    }

    /** How to solve. {@code start} is a known solution, or empty. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    record Settings(double relativeGap, double seconds, boolean presolve, double[] start) {}

    interface Observer {

        void found(double[] solution);

        void bounded(double bound);

        /** A solution from elsewhere that is better than any before; empty without one. Only HiGHS asks. */
        default double[] news() {
            return new double[0];
        }

        /** May be asked from any thread. */
        boolean stopRequested();
    }
}
