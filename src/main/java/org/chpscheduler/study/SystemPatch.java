package org.chpscheduler.study;

import java.io.ByteArrayInputStream;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.FieldSpec;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A variant's changes to a system. The strict reader reads the patch as a system, so that a fault's pointer is the
 * right one as it stands. A changed element shares with the system's own all the fields that the patch leaves out.
 */
final class SystemPatch {
    private static final String ID = "id";
    private static final String REMOVE = "remove";

    private final ChpSystem base;
    private final String at;
    private final Faults faults;
    private final Set<Key> removed = new HashSet<>();

    /** The fields that the patch gives for each known element. */
    private final Map<Key, Set<String>> given = new HashMap<>();

    /** For the pointer of each element of a changed list, the one in the study's body: in the patch, or the request. */
    private final Map<String, String> origins = new HashMap<>();

    private final ChpSystem changed;

    private record Key(ElementKind kind, String id) {}

    /** {@code at} is the patch's pointer. Where it has faults, the changed system is of no use. */
    SystemPatch(ChpSystem base, Map<String, Object> patch, String at, Faults inBody) {
        this.base = base;
        this.at = at;
        faults = inBody.under(at);
        ObjectNode draft = Json.MAPPER.valueToTree(patch);
        List<ElementKind> kinds = ElementKind.all().stream()
                .filter(kind -> patch.containsKey(kind.field()))
                .toList();
        kinds.forEach(kind -> complete(kind, draft.path(kind.field())));
        ChpSystem patched = DocumentReader.read(
                new ByteArrayInputStream(Json.MAPPER.writeValueAsBytes(draft)), ChpSystem.class, faults);
        Copy<ChpSystem> system = Copy.of(base);
        for (RecordComponent field : Records.fields(ChpSystem.class)) {
            if (patch.containsKey(field.getName())) {
                system.put(
                        field,
                        kinds.stream()
                                .filter(kind -> kind.field().equals(field.getName()))
                                .findFirst()
                                .<Object>map(kind -> merged(kind, patched, field.getAnnotation(Size.class)))
                                .orElse(Records.get(patched, field)));
            }
        }
        changed = system.build();
    }

    SystemChange change() {
        return new SystemChange(base, changed, this::origin);
    }

    private String origin(String pointer) {
        String element = Arrays.stream(pointer.split("/", -1)).limit(4).collect(Collectors.joining("/"));
        return origins.getOrDefault(element, "/request" + element) + pointer.substring(element.length());
    }

    private void complete(ElementKind kind, JsonNode entries) {
        String list = kind.field();
        Map<String, Element> known = byId(kind);
        Set<String> named = new HashSet<>();
        for (int i = 0; entries.isArray() && i < entries.size(); i++) {
            if (entries.get(i) instanceof ObjectNode entry) {
                String here = "/" + list + "/" + i;
                boolean removes = takeRemove(entry, here);
                if (!entry.path(ID).isString()) {
                    continue; // the reader says so
                }
                String id = entry.get(ID).asString();
                Element own = known.get(id);
                if (!named.add(id)) {
                    faults.add(
                            here + "/id", "names " + Wording.quoted(id) + " again; give all its changes in one entry");
                }
                if (removes && own == null) {
                    faults.add(
                            here + "/id",
                            "cannot be removed: the request's " + list + " have no " + Wording.quoted(id)
                                    + Wording.suggestion(id, known.keySet()));
                } else if (removes && entry.size() > 1) {
                    faults.add(here + "/" + REMOVE, "takes the element out, so give only its id with it");
                }
                if (removes) {
                    removed.add(new Key(kind, id));
                }
                if (own != null) {
                    given.put(new Key(kind, id), Set.copyOf(entry.propertyNames()));
                    addRequired(own, entry);
                }
            }
        }
    }

    private static void addRequired(Element own, ObjectNode entry) {
        Set<String> required = FieldSpec.of(own.getClass()).stream()
                .filter(FieldSpec::required)
                .map(FieldSpec::name)
                .collect(Collectors.toSet());
        Records.fields(own.getClass()).stream()
                .filter(field -> required.contains(field.getName()) && !entry.has(field.getName()))
                .forEach(field -> entry.putPOJO(field.getName(), Records.get(own, field)));
    }

    private Element changed(ElementKind kind, Element own, Element read) {
        Set<String> names = given.getOrDefault(new Key(kind, own.id()), Set.of());
        Copy<Record> copy = Copy.of((Record) own);
        Records.fields(own.getClass()).stream()
                .filter(field -> names.contains(field.getName()))
                .forEach(field -> copy.put(field, Records.get(read, field)));
        return (Element) copy.build();
    }

    private boolean takeRemove(ObjectNode entry, String here) {
        JsonNode remove = entry.remove(REMOVE);
        if (remove != null && !remove.isBoolean() && !remove.isNull()) {
            faults.add(here + "/" + REMOVE, "must be true or false");
        }
        return remove != null && remove.booleanValue(false);
    }

    /** Elements keep their places, and new ones follow them. */
    private List<Element> merged(ElementKind kind, ChpSystem patched, Size size) {
        String list = kind.field();
        Map<String, Element> elements = byId(kind);
        Map<String, String> places = new HashMap<>();
        elements.keySet().forEach(id -> places.put(id, "/request/system/" + list + "/" + places.size()));
        List<? extends Element> entries = kind.in(patched);
        for (int i = 0; i < entries.size(); i++) {
            elements.merge(entries.get(i).id(), entries.get(i), (own, read) -> changed(kind, own, read));
            places.put(entries.get(i).id(), at + "/" + list + "/" + i);
        }
        List<Element> merged = new ArrayList<>();
        elements.forEach((id, element) -> {
            if (!removed.contains(new Key(kind, id))) {
                origins.put("/system/" + list + "/" + merged.size(), places.get(id));
                merged.add(element);
            }
        });
        if (merged.size() > size.max()) {
            faults.add("/" + list, "takes the system past the limit of " + Wording.count(size.max()) + " " + list);
        }
        return merged;
    }

    private Map<String, Element> byId(ElementKind kind) {
        Map<String, Element> byId = new LinkedHashMap<>();
        kind.in(base).forEach(element -> byId.put(element.id(), element));
        return byId;
    }
}
