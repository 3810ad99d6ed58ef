package org.chpscheduler.worker;

/** A solver process ended, or had to be ended, without an answer. */
public final class SolverLostException extends Exception {
    public enum Reason {
        /** A fault in native code. */
        CRASH,
        /** An exception in its own code. */
        ERROR,
        /** A signal from outside, or any other exit. */
        EXIT,
        HANG,
        MEMORY
    }

    private final Reason reason;

    SolverLostException(Reason reason, String what) {
        super("the solver process " + what);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
