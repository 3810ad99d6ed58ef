package org.chpscheduler.model.schema;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Collects all that is wrong with one input, so that a single answer can list it. */
public final class Faults {
    private static final int MOST = 1_000;

    /** A job's come with each poll of it. */
    private static final int MOST_WARNINGS = 200;

    private final List<Fault> faults;
    private final List<String> warnings;
    private final Set<String> unreadable;
    private final String prefix;

    public Faults() {
        this(new ArrayList<>(), new ArrayList<>(), new HashSet<>(), "");
    }

    private Faults(List<Fault> faults, List<String> warnings, Set<String> unreadable, String prefix) {
        this.faults = faults;
        this.warnings = warnings;
        this.unreadable = unreadable;
        this.prefix = prefix;
    }

    /** The same collection, for checks of a document that lies at this pointer in a larger one. */
    public Faults under(String pointer) {
        return new Faults(faults, warnings, unreadable, prefix + pointer);
    }

    public void add(String pointer, String detail) {
        if (readable(pointer)) {
            faults.add(new Fault(prefix + pointer, detail));
        }
        if (faults.size() >= MOST) {
            throw new InvalidInputException("The check stopped at " + MOST + " faults; there may be more.", faults);
        }
    }

    /** Either may be absent. */
    public void checkAtMost(String pointer, @Nullable Double value, String limitName, @Nullable Double limit) {
        if (value != null && limit != null && value > limit) {
            add(pointer, "is above " + limitName + ", " + Wording.number(limit));
        }
    }

    /** A value that could not be read. What follows from its stand-in is not reported as a further fault. */
    public void addUnreadable(String pointer, String detail) {
        add(pointer, detail);
        unreadable.add(prefix + pointer);
    }

    /** A limit is passed, so the rest of the input is not looked at. */
    public InvalidInputException stopAt(String pointer, String detail) {
        faults.add(new Fault(prefix + pointer, detail));
        return refusal();
    }

    public boolean readable(String within) {
        Permit.check();
        String pointer = prefix + within;
        for (int end = pointer.length(); end >= 0; end = pointer.lastIndexOf('/', end - 1)) {
            if (unreadable.contains(pointer.substring(0, end))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the value at this pointer could be read, and nothing in it has a fault. */
    public boolean soundAt(String pointer) {
        return readable(pointer)
                && faults.stream().noneMatch(fault -> (fault.pointer() + "/").startsWith(prefix + pointer + "/"));
    }

    public void warn(String pointer, String detail) {
        Permit.check();
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(prefix + pointer + ": " + detail);
        } else if (warnings.size() == MOST_WARNINGS) {
            warnings.add(prefix + pointer + ": this warning, and any after it, are left out; the first " + MOST_WARNINGS
                    + " are listed");
        }
    }

    public List<String> warnings() {
        return warnings.stream().distinct().toList();
    }

    public int count() {
        return faults.size();
    }

    public boolean any() {
        return !faults.isEmpty();
    }

    public void throwIfAny() {
        if (any()) {
            throw refusal();
        }
    }

    /** As {@link #throwIfAny}, but a document inside a larger one goes on where only the rest has faults. */
    public void throwIfAnyWithin() {
        if (prefix.isEmpty() || faults.stream().anyMatch(fault -> (fault.pointer() + "/").startsWith(prefix + "/"))) {
            throwIfAny();
        }
    }

    public InvalidInputException refusal() {
        Fault first = faults.get(0);
        String more = faults.size() == 1 ? "" : " (and " + (faults.size() - 1) + " more; see errors)";
        return new InvalidInputException(
                (first.pointer().isEmpty() ? "The body" : first.pointer()) + ": " + first.detail() + more, faults);
    }

    /** The pointer to a member of an object, escaped as RFC 6901 asks. */
    public static String child(String pointer, String key) {
        return pointer + "/" + key.replace("~", "~0").replace("/", "~1");
    }
}
