package org.chpscheduler.formats;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.JsonNode;

/**
 * Reads JSON into a record, strictly. Data binding stops at the first fault and builds whatever it is sent; this notes
 * each fault with its pointer and goes on, and refuses what is past a limit before it takes memory.
 */
public final class DocumentReader {
    private static final int CHECK_EVERY = 16;

    private final JsonParser parser;
    private final Faults faults;
    private final int mostValues;
    private int valuesRead;

    private DocumentReader(JsonParser parser, int mostValues, Faults faults) {
        this.mostValues = mostValues;
        this.parser = parser;
        this.faults = faults;
    }

    /** The document, with stand-ins where {@code faults} says that a value could not be read. */
    public static <T extends Record> T read(InputStream json, Class<T> type, Faults faults) {
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            return new DocumentReader(parser, mostValues(type), faults).document(type);
        } catch (StreamConstraintsException e) {
            String limit = e.getOriginalMessage().replaceAll(",? from `[^`]*`", "");
            throw new UnparsableException("The body is past a limit: " + limit);
        } catch (JacksonException e) {
            TokenStreamLocation place = e.getLocation();
            String where = place == null || place.getLineNr() < 1
                    ? ""
                    : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
            String what = e.getOriginalMessage()
                    .replaceAll(
                            "(?s)( \\((start marker|for \\w+ starting) at|[:(] ?(enable|not recognized as one since|consider enabling)).*",
                            "");
            throw new UnparsableException("The body is not JSON in UTF-8 or UTF-16" + where + ": " + what);
        }
    }

    /** A document that the service has put together from a user's file. */
    static <T extends Record> T read(JsonNode draft, Class<T> type, Faults faults) {
        try (JsonParser parser = Json.MAPPER.treeAsTokens(draft)) {
            return new DocumentReader(parser, mostValues(type), faults).document(type);
        }
    }

    /** A document that the service stored itself. */
    public static <T extends Record> T readStored(String json, Class<T> type) {
        return readStored(Json.MAPPER.createParser(json), type);
    }

    public static <T extends Record> T readStored(Spool json, Class<T> type) {
        return readStored(Json.MAPPER.createParser(json.in()), type);
    }

    /** A snapshot joins several documents, so it may have more values than each. */
    private static <T extends Record> T readStored(JsonParser parser, Class<T> type) {
        Faults faults = new Faults();
        try (parser) {
            T document = new DocumentReader(parser, Integer.MAX_VALUE, faults).document(type);
            faults.throwIfAny();
            return document;
        }
    }

    private static int mostValues(Class<?> type) {
        Size own = type.getAnnotation(Size.class);
        return own == null ? Limits.VALUES : own.max();
    }

    private <T extends Record> T document(Class<T> type) {
        if (parser.nextToken() == null) {
            throw new UnparsableException("The body is empty; send a JSON object.");
        }
        Object document = value(type, new FieldSpec("", type, false, false, null, null, null));
        if (parser.nextToken() != null) {
            throw new UnparsableException("The body goes on after its JSON value, at line "
                    + parser.currentLocation().getLineNr() + ".");
        }
        return type.cast(requireNonNull(document));
    }

    private @Nullable Object value(Type type, FieldSpec field) {
        if (valuesRead % CHECK_EVERY == 0) {
            Permit.check();
        }
        if (++valuesRead > mostValues) {
            throw pastLimit(pointer(), mostValues, "values in a document");
        }
        Class<?> raw = FieldSpec.rawClass(type);
        Scalars.Reading reading;
        if (raw.isRecord() || raw == Map.class) {
            if (parser.hasToken(JsonToken.START_OBJECT)) {
                return raw.isRecord() ? record(raw) : map(argument(type, 1), field);
            }
            reading = Scalars.mismatch(parser, "an object");
        } else if (raw == List.class) {
            if (parser.hasToken(JsonToken.START_ARRAY)) {
                return longEnough(entries(argument(type, 0), field), field);
            }
            reading = Scalars.mismatch(parser, "a list");
        } else {
            reading = Scalars.read(parser, raw, field.range());
        }
        if (reading.fault() == null) {
            return reading.value();
        }
        parser.skipChildren();
        faults.addUnreadable(pointer(), reading.fault());
        return StandIns.standIn(raw);
    }

    private Object record(Class<?> type) {
        List<FieldSpec> fields = FieldSpec.of(type);
        @Nullable Object[] values = new Object[fields.size()];
        boolean[] seen = new boolean[fields.size()];
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = parser.currentName();
            int i = indexOf(name, fields);
            parser.nextToken();
            if (i < 0) {
                skip(unknownField(name, fields));
            } else if (seen[i]) {
                skip("repeated field " + Wording.quoted(name) + "; give it once");
            } else {
                seen[i] = true;
                if (fields.get(i).readOnly() || parser.hasToken(JsonToken.VALUE_NULL)) {
                    parser.skipChildren();
                } else {
                    values[i] = member(fields.get(i));
                }
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && fields.get(i).required() && !fields.get(i).readOnly()) {
                faults.addUnreadable(Faults.child(pointer(), fields.get(i).name()), "is required");
            }
        }
        return StandIns.build(type, values);
    }

    /** An empty list or map is an absent one, as generated clients send it for what they do not use. */
    private @Nullable Object member(FieldSpec field) {
        if (field.nullable()
                && FieldSpec.rawClass(field.type()) == List.class
                && parser.hasToken(JsonToken.START_ARRAY)) {
            List<@Nullable Object> list = entries(argument(field.type(), 0), field);
            return list.isEmpty() && least(field) > 0 ? null : longEnough(list, field);
        }
        return value(field.type(), field);
    }

    private static int least(FieldSpec field) {
        return field.size() == null ? 0 : field.size().min();
    }

    private List<@Nullable Object> longEnough(List<@Nullable Object> list, FieldSpec field) {
        int least = least(field);
        if (list.size() < least) {
            faults.addUnreadable(pointer(), least == 1 ? "must not be empty" : "needs at least " + least + " entries");
        }
        return list;
    }

    private List<@Nullable Object> entries(Type element, FieldSpec field) {
        Size size = field.size();
        int most = size == null ? Limits.STORED_PERIODS : size.max();
        ArrayList<@Nullable Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (list.size() == most) {
                throw pastLimit(parentPointer(), most, size == null ? "entries" : size.of());
            }
            boolean gap = field.allowsGaps() && parser.hasToken(JsonToken.VALUE_NULL);
            list.add(gap ? null : value(element, field));
        }

        if (list.size() > Limits.PERIODS && list.stream().allMatch(Double.class::isInstance)) {
            return Collections.unmodifiableList(Doubles.of(list.size(), t -> (Double) requireNonNull(list.get(t))));
        }
        list.trimToSize();
        return Collections.unmodifiableList(list);
    }

    private Map<String, Object> map(Type element, FieldSpec field) {
        Map<String, Object> map = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            if (map.size() == Limits.KEYS_PER_MAP) {
                throw pastLimit(parentPointer(), Limits.KEYS_PER_MAP, "ids in an object");
            } else if (map.containsKey(key)) {
                skip("repeated id " + Wording.quoted(key) + "; give it once");
            } else if (!Scalars.storable(key)) {
                skip("the id holds a NUL character or half of a surrogate pair");
            } else {
                map.put(key, value(element, field));
            }
        }
        return Collections.unmodifiableMap(map);
    }

    private static int indexOf(String name, List<FieldSpec> fields) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    private static String unknownField(String name, List<FieldSpec> fields) {
        List<String> known = fields.stream()
                .filter(field -> !field.readOnly())
                .map(FieldSpec::name)
                .toList();
        String suggestion = Wording.suggestion(name, known);
        return "unknown field " + Wording.quoted(name)
                + (suggestion.isEmpty() ? "; the fields here are " + String.join(", ", known) : suggestion);
    }

    private static Type argument(Type generic, int index) {
        return ((ParameterizedType) generic).getActualTypeArguments()[index];
    }

    private void skip(String fault) {
        parser.skipChildren();
        faults.add(pointer(), fault);
    }

    private InvalidInputException pastLimit(String pointer, int limit, String what) {
        return faults.stopAt(pointer, "is past the limit of " + Wording.count(limit) + " " + what);
    }

    private String pointer() {
        return parser.streamReadContext().pathAsPointer().toString();
    }

    private String parentPointer() {
        String pointer = pointer();
        return pointer.substring(0, pointer.lastIndexOf('/'));
    }
}
