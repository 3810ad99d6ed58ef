package org.chpscheduler.study;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

@Doc("One request, and the variants of it to compare.")
public record StudyRequest(
        @Doc("A name for people. Default: the request's, or the system's.") @Nullable
        String name,

        @Doc("What to schedule.") ScheduleRequest request,

        @Doc(
                "The first is what the others are compared with. Absent or empty: the paper's base, no-storage, no-line-limits and, unless it is rolling, heat-led.")
        @Size(max = StudyRequest.MOST_VARIANTS, of = "variants")
        List<Variant> variants) {

    static final int MOST_VARIANTS = 50;

    private static final List<Variant> PAPERS = List.of(
            Variant.of("base", "{}"),
            Variant.of("no-storage", "{\"storage\": false}"),
            Variant.of("no-line-limits", "{\"lineLimits\": false}"),
            Variant.of("heat-led", "{\"mode\": \"HEAT_LED\"}"));

    @Doc("One way to solve a study's request.")
    public record Variant(
            @Doc("Unique in the study.") String name,

            @Doc("Each takes the place of the request's option of that name.") @Nullable
            Options options,

            @Doc("Series that take the place of the request's, id by id, with a value for each of its periods.")
            @Nullable
            Profile profile,

            // Marked readOnly so that the strict reader leaves it to StudyReader. StudySpec takes the mark off.
            @Doc(
                    value =
                            "Changes to the request's system, in a system's layout. An element with a known id has the given fields replaced, and null takes a field out. One with a new id is added. {\"id\", \"remove\": true} takes one out, with its series.",
                    readOnly = true)
            @Nullable
            Map<String, Object> system,

            @Doc(
                    "A system that takes the place of the request's, instead of changes to it. Its elements are matched by id.")
            @Nullable
            ChpSystem wholeSystem) {
        boolean changesSystem() {
            return system != null || wholeSystem != null;
        }

        static Variant of(String name, String options) {
            return new Variant(name, Json.MAPPER.readValue(options, Options.class), null, null, null);
        }

        Variant withSystem(Map<String, Object> patch) {
            return new Variant(name, options, profile, patch, wholeSystem);
        }

        Options ownOptions() {
            return requireNonNullElse(options, Options.NONE);
        }

        Options over(@Nullable Options base) {
            ObjectNode merged = Json.MAPPER.valueToTree(requireNonNullElse(base, Options.NONE));
            merged.setAll(Json.MAPPER.<ObjectNode>valueToTree(ownOptions()));
            return Json.MAPPER.treeToValue(merged, Options.class);
        }
    }

    List<Variant> variantsOrDefault() {
        boolean rolling = request.options() != null && request.options().rolling() != null;
        return variants.isEmpty()
                ? PAPERS.stream()
                        .filter(variant -> !rolling || variant.ownOptions().mode() == null)
                        .toList()
                : variants;
    }
}
