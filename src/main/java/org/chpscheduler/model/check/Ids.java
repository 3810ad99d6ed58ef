package org.chpscheduler.model.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** The ids of one kind of element, and the references to them. */
public final class Ids {
    private final String kind;
    private final String listPointer;
    private final List<String> listed;
    private final Set<String> known;
    private final Faults faults;

    public Ids(String kind, String listPointer, List<String> listed, Faults faults) {
        Permit.check();
        this.kind = kind;
        this.listPointer = listPointer;
        this.listed = listed;
        this.known = new HashSet<>(listed);
        this.faults = faults;
    }

    void checkUnique() {
        Map<String, Integer> first = new HashMap<>();
        for (int i = 0; i < listed.size(); i++) {
            Permit.check();
            String id = listed.get(i);
            Integer earlier = first.putIfAbsent(id, i);
            if (id.isBlank()) {
                faults.add(listPointer + "/" + i + "/id", "must not be empty");
            } else if (earlier != null) {
                faults.add(
                        listPointer + "/" + i + "/id",
                        "duplicate " + kind + " id " + Wording.quoted(id) + ", first used at " + listPointer + "/"
                                + earlier);
            }
        }
    }

    void checkReference(String pointer, @Nullable String id) {
        Permit.check();
        if (id != null && !known.contains(id) && faults.readable(listPointer)) {
            faults.add(pointer, "unknown " + kind + " " + Wording.quoted(id) + Wording.suggestion(id, listed));
        }
    }

    /** Each id needs an entry; {@code what} names it in the fault. */
    void checkAllGiven(String pointer, Set<String> given, String what) {
        listed.stream()
                .filter(id -> !id.isBlank() && !given.contains(id))
                .distinct()
                .forEach(id -> faults.add(
                        Faults.child(pointer, id),
                        "is required: " + kind + " " + Wording.quoted(id) + " needs " + what));
    }

    public void checkKeys(String pointer, Set<String> keys) {
        keys.forEach(id -> checkReference(Faults.child(pointer, id), id));
    }
}
