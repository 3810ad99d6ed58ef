package org.chpscheduler.formats.csv;

/** Why one cell or parameter cannot be read. Whoever catches it knows the place. */
final class BadValue extends RuntimeException {
    BadValue(String detail) {
        super(detail, null, false, false);
    }

    String detail() {
        return String.valueOf(getMessage());
    }
}
