package org.chpscheduler.formats;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warnings that hold for many elements of a file: each is said once, with the first few of them. */
public final class Notes {
    private final Map<String, Set<String>> elements = new LinkedHashMap<>();

    public void add(String sentence) {
        elements.putIfAbsent(sentence, new LinkedHashSet<>());
    }

    public void add(String sentence, String element) {
        elements.computeIfAbsent(sentence, key -> new LinkedHashSet<>()).add(element);
    }

    public List<String> list() {
        return elements.entrySet().stream()
                .map(note ->
                        note.getKey() + (note.getValue().isEmpty() ? "" : ": " + Excerpt.list(note.getValue())) + ".")
                .toList();
    }
}
