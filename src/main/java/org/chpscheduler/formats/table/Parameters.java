package org.chpscheduler.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a query string as strictly as a document: an unknown or repeated parameter is a fault. */
abstract class Parameters {
    final Map<String, String[]> given;
    private final List<String> known = new ArrayList<>();
    private final Faults faults = new Faults();

    Parameters(Map<String, String[]> given) {
        this.given = given;
    }

    /** A form sends its blank fields too, so an empty value is an absent one. */
    <T> List<T> all(String name, Function<String, T> reader) {
        known.add(name);
        List<T> values = new ArrayList<>();
        for (String text : StreamEx.of(given.getOrDefault(name, new String[0])).without("")) {
            try {
                values.add(reader.apply(text));
            } catch (BadValue e) {
                faults.add(name, e.detail());
            }
        }
        return List.copyOf(values);
    }

    <T> @Nullable T one(String name, Function<String, T> reader) {
        List<T> values = all(name, reader);
        if (values.size() > 1) {
            faults.add(name, "is repeated; give it once");
        }
        return values.isEmpty() ? null : values.get(0);
    }

    @Nullable
    Integer number(String name, int least, int most) {
        return one(name, text -> {
            int number = NumberUtils.toInt(text, -1);
            if (number < least || number > most) {
                throw new BadValue("must be a whole number from " + least + " to " + most);
            }
            return number;
        });
    }

    <T extends Enum<T>> @Nullable T choice(String name, T[] choices) {
        Function<String, T> reader = text -> StreamEx.of(choices)
                .findFirst(choice -> choice.name().equalsIgnoreCase(text))
                .orElseThrow(() -> new BadValue("must be one of " + Arrays.toString(choices)));
        return one(name, reader);
    }

    void finish() {
        for (String name : StreamEx.ofKeys(given).remove(known::contains)) {
            String others = "; those here are " + String.join(", ", known);
            faults.add(name, "unknown parameter" + StringUtils.defaultIfEmpty(Wording.suggestion(name, known), others));
        }
        faults.throwIfAny();
    }
}
