package org.chpscheduler.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Reads a study's body. A variant's system gives elements in part, so it cannot be read as a record: the strict reader
 * skips it, a second pass takes it as it stands, and {@link SystemPatch} checks it once its elements are whole.
 */
final class StudyReader {
    private static final Pattern PATCH = Pattern.compile("/variants/(\\d{1,4})/system");
    private static final Pattern WAY_TO_PATCH = Pattern.compile("(/variants(/\\d+)?)?");

    private final JsonParser parser;
    private final Faults faults;
    private int values;

    private StudyReader(JsonParser parser, Faults faults) {
        this.parser = parser;
        this.faults = faults;
    }

    static StudyRequest read(InputStreamSource body, Faults faults) throws IOException {
        StudyRequest study = DocumentReader.read(body.getInputStream(), StudyRequest.class, faults);
        if (study.variants().isEmpty()) {
            return study;
        }
        List<StudyRequest.Variant> variants = new ArrayList<>(study.variants());
        try (JsonParser parser = Json.MAPPER.createParser(body.getInputStream())) {
            new StudyReader(parser, faults).addPatches(variants);
        }
        return new StudyRequest(study.name(), study.request(), variants);
    }

    private void addPatches(List<StudyRequest.Variant> variants) {
        while (parser.nextToken() != null) {
            if (parser.hasToken(JsonToken.PROPERTY_NAME)
                    || parser.hasToken(JsonToken.VALUE_NULL)
                    || parser.currentToken().isStructEnd()) {
                continue;
            }
            Matcher patch = PATCH.matcher(pointer());
            if (patch.matches() && Integer.parseInt(patch.group(1)) < variants.size()) {
                int i = Integer.parseInt(patch.group(1));
                if (parser.hasToken(JsonToken.START_OBJECT)) {
                    variants.set(i, variants.get(i).withSystem(object()));
                } else {
                    faults.add(pointer(), "must be an object");
                    parser.skipChildren();
                }
            } else if (!WAY_TO_PATCH.matcher(pointer()).matches()) {
                parser.skipChildren();
            }
        }
    }

    private @Nullable Object value() {
        if (++values > Limits.VALUES) {
            throw faults.stopAt(
                    pointer(), "is past the limit of " + Wording.count(Limits.VALUES) + " values in a document");
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            return object();
        } else if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<@Nullable Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value());
            }
            return list;
        }
        return parser.readValueAs(Object.class);
    }

    private Map<String, Object> object() {
        Map<String, Object> object = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = parser.currentName();
            if (object.containsKey(name)) {
                faults.add(pointer(), "repeated field " + Wording.quoted(name) + "; give it once");
            }
            parser.nextToken();
            object.put(name, value());
        }
        return object;
    }

    private String pointer() {
        return parser.streamReadContext().pathAsPointer().toString();
    }
}
