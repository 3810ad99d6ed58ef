package org.chpscheduler.formats;

/** The input is not JSON at all. */
public final class UnparsableException extends RuntimeException {
    UnparsableException(String detail) {
        super(detail);
    }
}
