package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;

/** A solver. It runs one solve at a time, on the caller's thread. */
public interface MilpSolver {
    /** The solver's name in the API. */
    String name();

    /** Minimises, and tells {@code observer} of each better solution, the last included, and of the bound. */
    Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException;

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

        /** May be asked from any thread. */
        boolean stopRequested();
    }
}
