package org.chpscheduler.formats;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Set;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.permit.Spool;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** How the service writes JSON, and reads back what it wrote itself. Users' JSON goes through {@link DocumentReader}. */
public final class Json {
    /** Far above the limit on a text, so that a text that is merely too long gets a fault with its pointer. */
    private static final int LONGEST_PARSED_STRING = 1_000_000;

    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.NESTING_DEPTH)
                            .maxStringLength(LONGEST_PARSED_STRING)
                            .maxNameLength(4 * Limits.TEXT_LENGTH)
                            .build())
                    .build())
            // What an earlier release stored lacks the figures that were added since.
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .changeDefaultPropertyInclusion(inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();

    private Json() {}

    public static String write(Object document) {
        return spool(document, Spool.inMemory()).text();
    }

    public static Spool spool(Object document) {
        return spool(document, new Spool());
    }

    public static Spool spool(Object document, Spool into) {
        return into.fill(out -> MAPPER.writeValue(out, document));
    }

    /** One spelling for all documents that differ only in layout and in the order of their fields. */
    public static Spool canonical(Object document) {
        return Spool.of(out -> MAPPER.writer()
                .with(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .writeValue(out, document));
    }

    /** A copy of an object with only the named members. */
    public static Spool select(Spool object, Set<String> names) {
        return Spool.of(bytes -> {
            try (JsonParser in = MAPPER.createParser(object.in());
                    JsonGenerator out = MAPPER.createGenerator(bytes)) {
                in.nextToken();
                out.writeStartObject();
                while (in.nextToken() == JsonToken.PROPERTY_NAME) {
                    if (names.contains(in.currentName())) {
                        out.copyCurrentStructure(in);
                    } else {
                        in.nextToken();
                        in.skipChildren();
                    }
                }
                out.writeEndObject();
            }
        });
    }
}
