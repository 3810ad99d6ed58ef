package org.chpscheduler.formats;

import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.resolve.RequestCheck;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Doc("A file of another program, as a request.")
public record Imported(
        @Doc("Ready for POST /schedules.") ScheduleRequest request,
        @Doc("What was approximated or dropped.") List<String> warnings) {

    /** Of all units together. It bounds the memory that a conversion takes. */
    public static final int MOST_POINTS = 200_000;

    /** Holds a converted request to all that a posted one is held to, so that what is returned will be accepted. */
    public static Imported checked(ObjectNode draft, List<String> warnings) {
        Faults faults = new Faults();
        try {
            ScheduleRequest request = DocumentReader.read(draft, ScheduleRequest.class, faults);
            RequestCheck.check(request, StoredDocuments.NONE, faults);
            return new Imported(
                    request,
                    Stream.concat(warnings.stream(), faults.warnings().stream()).toList());
        } catch (InvalidInputException e) {
            Faults explained = new Faults();
            e.faults()
                    .forEach(fault -> explained.add(
                            "",
                            "converts to a request in which " + named(draft, fault.pointer()) + " is refused: "
                                    + fault.detail()));
            explained.throwIfAny();
            throw e;
        }
    }

    /** The pointer with the id of its element, since the sender has not seen the request. */
    private static String named(ObjectNode draft, String pointer) {
        JsonNode id =
                draft.at(pointer.replaceFirst("^(/system/\\w+/\\d+).*", "$1")).path("id");
        return id.isString() ? pointer + " (" + Excerpt.of(id.asString()) + ")" : pointer;
    }
}
