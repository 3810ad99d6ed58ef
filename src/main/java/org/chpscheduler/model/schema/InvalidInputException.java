package org.chpscheduler.model.schema;

import java.util.List;

/** The input was understood and is wrong. */
public final class InvalidInputException extends RuntimeException {
    private final transient List<Fault> faults;

    InvalidInputException(String summary, List<Fault> faults) {
        super(summary);
        this.faults = List.copyOf(faults);
    }

    public InvalidInputException(String pointer, String detail) {
        this(pointer + ": " + detail, List.of(new Fault(pointer, detail)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
