package org.chpscheduler.job.store;

import java.util.Locale;
import org.chpscheduler.worker.SolverLostException;

/** How an attempt can be lost. In lower case these are the causes in the metrics. */
public enum Loss {
    CRASH,
    ERROR,
    EXIT,
    HANG,
    MEMORY,
    NODE,
    INTERNAL;

    public static Loss of(SolverLostException.Reason reason) {
        return switch (reason) {
            case CRASH -> CRASH;
            case ERROR -> ERROR;
            case EXIT -> EXIT;
            case HANG -> HANG;
            case MEMORY -> MEMORY;
        };
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
