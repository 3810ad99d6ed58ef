package org.chpscheduler.formats;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads one number, text, flag or choice, or says what is wrong with it. */
public final class Scalars {
    private static final int LONGEST_QUOTE = 40;

    private Scalars() {}

    /** The value, or else the fault. */
    record Reading(@Nullable Object value, @Nullable String fault) {
        static Reading of(Object value) {
            return new Reading(value, null);
        }

        static Reading refused(String fault) {
            return new Reading(null, fault);
        }
    }

    static Reading read(JsonParser parser, Class<?> type, @Nullable Range range) {
        JsonToken token = parser.currentToken();
        if (type == boolean.class || type == Boolean.class) {
            return token.isBoolean() ? Reading.of(parser.getBooleanValue()) : mismatch(parser, "true or false");
        } else if (type == String.class) {
            return token == JsonToken.VALUE_STRING ? text(parser.getString()) : mismatch(parser, "text in quotes");
        } else if (type.isEnum()) {
            return choice(parser, type.getEnumConstants());
        }
        return token.isNumeric()
                ? number(parser.getDoubleValue(), type == Integer.class, range)
                : mismatch(parser, "a number");
    }

    static Reading mismatch(JsonParser parser, String wanted) {
        String found = switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING ->
                "the text " + Wording.quoted(StringUtils.abbreviate(parser.getString(), LONGEST_QUOTE));
            default -> StringUtils.abbreviate(parser.getString(), LONGEST_QUOTE);
        };
        return Reading.refused("must be " + wanted + ", not " + found);
    }

    private static Reading text(String text) {
        if (text.length() > Limits.TEXT_LENGTH) {
            return Reading.refused("is longer than the limit of " + Wording.count(Limits.TEXT_LENGTH) + " characters");
        }
        return storable(text) ? Reading.of(text) : Reading.refused("holds a NUL character or half of a surrogate pair");
    }

    /** Whether PostgreSQL would keep the text as it is. */
    public static boolean storable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    private static Reading choice(JsonParser parser, Object[] choices) {
        for (Object choice : choices) {
            if (parser.hasToken(JsonToken.VALUE_STRING) && choice.toString().equals(parser.getString())) {
                return Reading.of(choice);
            }
        }
        return mismatch(
                parser, "one of " + Arrays.stream(choices).map(Object::toString).collect(Collectors.joining(", ")));
    }

    /** What is wrong with a number for a field of this range, if anything. */
    public static @Nullable String rangeFault(double value, @Nullable Range range) {
        return number(value, false, range).fault();
    }

    private static Reading number(double value, boolean whole, @Nullable Range range) {
        double min = range == null ? -Limits.MAGNITUDE : range.min();
        double max = range == null ? Limits.MAGNITUDE : range.max();
        if (range != null && range.aboveMin() && value <= min) {
            return Reading.refused("must be above " + Wording.number(min));
        } else if (value < min) {
            return Reading.refused(min == 0 ? "must not be negative" : "must be at least " + Wording.number(min));
        } else if (max == 1 && value > 1 && value <= 100) {
            String fraction = BigDecimal.valueOf(value)
                    .movePointLeft(2)
                    .stripTrailingZeros()
                    .toPlainString();
            return Reading.refused("is a fraction, at most 1: for " + Wording.number(value) + " % write " + fraction);
        } else if (value > max) {
            return Reading.refused("is above the limit of " + Wording.number(max));
        } else if (whole) {
            return value == Math.rint(value) ? Reading.of((int) value) : Reading.refused("must be a whole number");
        }
        return Reading.of(value);
    }
}
