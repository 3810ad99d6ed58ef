package org.chpscheduler.formats;

/** The input is not in its format at all. */
public final class UnparsableException extends RuntimeException {
    public UnparsableException(String detail) {
        super(detail);
    }
}
