package org.chpscheduler.formats.cell;

/** Why one cell or parameter cannot be read. Whoever catches it knows the place. */
public final class BadValue extends RuntimeException {
    public BadValue(String detail) {
        super(detail, null, false, false);
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
