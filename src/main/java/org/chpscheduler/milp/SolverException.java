package org.chpscheduler.milp;

/** A solver could not load, or gave up without an answer. */
public final class SolverException extends Exception {
    public SolverException(String message) {
        super(message);
    }

    /** Any failure of a search as a solver's. One that is a fault of the code is logged, with where it arose. */
    public static SolverException of(Exception failure) {
        if (failure instanceof SolverException known) {
            return known;
        }
        System.getLogger(SolverException.class.getName()).log(System.Logger.Level.ERROR, "A search failed", failure);
        return new SolverException("an internal error", failure);
    }

    SolverException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
