package org.chpscheduler.formats;

import java.util.Collection;
import java.util.stream.Collectors;
import org.chpscheduler.model.schema.Wording;

/** Pieces of a user's file, cut to fit into a message. */
public final class Excerpt {
    private static final int LONGEST = 80;

    private Excerpt() {}

    public static String of(String text) {
        return of(text, LONGEST);
    }

    public static String of(String text, int longest) {
        StringBuilder shown = new StringBuilder();
        text.codePoints()
                .limit(longest)
                .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c)
                .forEach(shown::appendCodePoint);
        return Wording.quoted(shown.length() < text.length() ? shown + "..." : shown.toString());
    }

    /** The first few, and how many more there are. */
    public static String list(Collection<?> items, int most) {
        String first = items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > most ? first + " and " + Wording.count(items.size() - most) + " more" : first;
    }
}
