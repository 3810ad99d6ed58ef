package org.chpscheduler.milp;

/** A solver could not load, or gave up without an answer. */
public final class SolverException extends Exception {
    public SolverException(String message) {
        super(message);
    }

    SolverException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
