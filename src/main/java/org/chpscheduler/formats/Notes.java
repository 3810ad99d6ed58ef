package org.chpscheduler.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chpscheduler.model.schema.Wording;

/** Warnings that hold for many elements of a file: each is said once, with the first few of them. */
public final class Notes {
    private static final int MOST_NAMED = 10;

    private final Map<String, Set<String>> named = new LinkedHashMap<>();
    private final Map<String, Integer> unnamed = new HashMap<>();

    public void add(String sentence) {
        named.putIfAbsent(sentence, new LinkedHashSet<>());
    }

    public void add(String sentence, String element) {
        Set<String> first = named.computeIfAbsent(sentence, key -> new LinkedHashSet<>());
        if (first.size() < MOST_NAMED) {
            first.add(element);
        } else if (!first.contains(element)) {
            unnamed.merge(sentence, 1, Integer::sum);
        }
    }

    public List<String> list() {
        List<String> warnings = new ArrayList<>();
        named.forEach((sentence, first) -> {
            int rest = unnamed.getOrDefault(sentence, 0);
            warnings.add(sentence
                    + (first.isEmpty() ? "" : ": " + String.join(", ", first))
                    + (rest == 0 ? "." : " and " + Wording.count(rest) + " more."));
        });
        return List.copyOf(warnings);
    }
}
