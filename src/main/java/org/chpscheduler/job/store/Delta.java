package org.chpscheduler.job.store;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * How one document differs from another, as a JSON merge patch (RFC 7386) with one addition: a list of elements is
 * patched like an object that has their ids as its keys. Neither way is the whole document held as a tree.
 */
public final class Delta {
    private static final String ID = "id";

    private Delta() {}

    public static Spool between(Record base, Record changed) {
        return Json.spool(between(fields(base), fields(changed)));
    }

    private static ObjectNode between(Map<?, ?> base, Map<?, ?> changed) {
        ObjectNode delta = Json.MAPPER.createObjectNode();
        base.keySet().stream().filter(key -> !changed.containsKey(key)).forEach(key -> delta.putNull(key.toString()));
        changed.forEach((key, value) -> {
            Permit.check();
            if (!Objects.equals(base.get(key), value)) {
                Map<?, ?> before = members(base.get(key));
                Map<?, ?> after = members(value);
                if (before.isEmpty() || (value instanceof List && (after.isEmpty() || !keepsOrder(before, after)))) {
                    delta.putPOJO(key.toString(), value);
                } else {
                    delta.set(key.toString(), between(before, after));
                }
            }
        });
        return delta;
    }

    /** Empty for a value that can only be replaced whole. */
    private static Map<?, ?> members(@Nullable Object value) {
        if (value instanceof Record record) {
            return fields(record);
        } else if (value instanceof List<?> list) {
            Map<Object, Object> byId = new LinkedHashMap<>();
            for (Object entry : list) {
                if (!(entry instanceof Element element) || byId.put(element.id(), element) != null) {
                    return Map.of();
                }
            }
            return byId;
        }
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    private static Map<String, Object> fields(Record record) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (RecordComponent field : Records.fields(record.getClass())) {
            Object value = Records.get(record, field);
            if (value != null) {
                fields.put(field.getName(), value);
            }
        }
        return fields;
    }

    /** A patch leaves elements where they are, and adds new ones at the end. */
    private static boolean keepsOrder(Map<?, ?> before, Map<?, ?> after) {
        Set<Object> patched = new LinkedHashSet<>(before.keySet());
        patched.retainAll(after.keySet());
        patched.addAll(after.keySet());
        return List.copyOf(patched).equals(List.copyOf(after.keySet()));
    }

    static Spool apply(Spool base, Spool delta) {
        return Spool.of(bytes -> {
            try (JsonParser in = Json.MAPPER.createParser(base.in());
                    JsonGenerator out = Json.MAPPER.createGenerator(bytes)) {
                in.nextToken();
                apply(in, Json.MAPPER.readTree(delta.in()), out);
            }
        });
    }

    private static void apply(JsonParser in, @Nullable JsonNode delta, JsonGenerator out) {
        if (delta == null) {
            out.copyCurrentStructure(in);
        } else if (!(delta instanceof ObjectNode members)) {
            in.skipChildren();
            out.writePOJO(delta);
        } else if (in.hasToken(JsonToken.START_ARRAY)) {
            applyToElements(in, members, out);
        } else {
            applyToFields(in, members, out);
        }
    }

    private static void applyToFields(JsonParser in, ObjectNode delta, JsonGenerator out) {
        out.writeStartObject();
        while (in.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = in.currentName();
            JsonNode change = delta.remove(name);
            in.nextToken();
            if (change != null && change.isNull()) {
                in.skipChildren();
            } else {
                out.writeName(name);
                apply(in, change, out);
            }
        }
        delta.properties().forEach(added -> out.writePOJOProperty(added.getKey(), added.getValue()));
        out.writeEndObject();
    }

    private static void applyToElements(JsonParser in, ObjectNode delta, JsonGenerator out) {
        out.writeStartArray();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            JsonNode element = in.readValueAsTree();
            JsonNode change = delta.remove(element.get(ID).asString());
            if (change == null || !change.isNull()) {
                try (JsonParser fields = Json.MAPPER.treeAsTokens(element)) {
                    fields.nextToken();
                    apply(fields, change, out);
                }
            }
        }
        delta.forEach(out::writePOJO);
        out.writeEndArray();
    }
}
