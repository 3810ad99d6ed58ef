package org.chpscheduler.study;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.Doc;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

@Doc("One request, and the variants of its options to compare.")
public record StudyRequest(
        @Doc("A name for people. Default: the system's.") @Nullable
        String name,

        @Doc("What to schedule.") ScheduleRequest request,

        @Doc(
                "The first is what the others are compared with. Absent or empty: the paper's base, no-storage, no-line-limits and heat-led.")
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
            Options options) {

        static Variant of(String name, String options) {
            return new Variant(name, Json.MAPPER.readValue(options, Options.class));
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
        return variants.isEmpty() ? PAPERS : variants;
    }
}
