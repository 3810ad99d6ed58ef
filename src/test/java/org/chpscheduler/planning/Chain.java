package org.chpscheduler.planning;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.state.History;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plans a horizon in pieces, each from the state of the one before, and joins what was run of them. */
final class Chain {
    private static final List<String> LISTS =
            List.of("units", "lines", "storages", "zones", "buses", "markets", "renewables", "pipes");

    private Chain() {}

    /**
     * Each piece looks {@code lookAhead} periods past the next one's start, which then begins in its middle. Null where a
     * piece is impossible. Spinning reserve held before a piece is not carried into it, so {@code whole} loses its own there.
     */
    static JsonNode plan(ObjectNode whole, List<Integer> firstPeriods, int lookAhead) {
        int periods = whole.at("/profile/electricLoadMw").size();
        ObjectNode joined = Json.MAPPER.createObjectNode();
        History previous = null;
        for (int i = 0; i < firstPeriods.size(); i++) {
            int first = firstPeriods.get(i);
            int next = i + 1 < firstPeriods.size() ? firstPeriods.get(i + 1) : periods;
            ObjectNode piece = piece(whole, first, Math.min(periods, next + lookAhead));
            Problem problem = previous == null ? Requests.problem(piece) : after(previous, piece);
            Schedule schedule = plan(problem).schedule();
            if (schedule == null) {
                return null;
            }
            previous = new History(problem, schedule);
            append(joined, Json.MAPPER.valueToTree(schedule), first, next - first);
            if (next < periods && whole.at("/profile").has("reserveMw")) {
                Requests.set(whole, "/profile/reserveMw/" + (next - 1), 0);
                joined.get("units").forEach(unit -> Requests.set(unit, "/reserveMw/" + (next - 1), 0));
            }
        }
        return joined;
    }

    static Outcome plan(Problem problem) {
        return new Planning("piece", problem, Solvers.real(), false, System.nanoTime()).run();
    }

    static OffsetDateTime start(JsonNode request) {
        return OffsetDateTime.parse(request.at("/profile/start").asString());
    }

    /** The request for some of the periods. */
    static ObjectNode piece(ObjectNode whole, int from, int to) {
        ObjectNode piece = whole.deepCopy();
        changeSeries(piece.get("profile"), values -> values.subList(from, to));
        piece.withObject("/profile")
                .put(
                        "start",
                        start(whole)
                                .plusMinutes(
                                        from * whole.at("/profile/stepMinutes").asLong())
                                .toString());
        return piece;
    }

    /** What a schedule does in some of its periods. */
    static ObjectNode part(JsonNode schedule, int from, int to) {
        int periods = schedule.get("periodStarts").size();
        ObjectNode part = ((ObjectNode) schedule.deepCopy())
                .retain(LISTS)
                .set("reserves", schedule.get("reserves").deepCopy());
        part.forEach(list -> changeSeries(list, values -> values.subList(from, to + values.size() - periods)));
        return part;
    }

    /** The request, with {@code previousScheduleId} in place of its initial state. */
    static Problem after(History previous, ObjectNode request) {
        return Requests.problem(
                request.deepCopy()
                        .put("previousScheduleId", "previous")
                        .without("initialState")
                        .toString(),
                new StoredDocuments() {
                    @Override
                    public Optional<History> history(String scheduleId) {
                        return Optional.of(previous);
                    }
                },
                new Faults());
    }

    static void changeSeries(JsonNode node, UnaryOperator<List<JsonNode>> change) {
        if (node instanceof ArrayNode series && series.path(0).isValueNode()) {
            List<JsonNode> changed = change.apply(series.valueStream().toList());
            series.removeAll().addAll(changed);
        } else {
            node.forEach(child -> changeSeries(child, change));
        }
    }

    private static void append(ObjectNode joined, JsonNode piece, int first, int periods) {
        for (String list : LISTS) {
            for (int e = 0; e < piece.get(list).size(); e++) {
                ObjectNode element = first == 0
                        ? joined.withArray("/" + list).addObject()
                        : (ObjectNode) joined.get(list).get(e);
                appendSeries(
                        element.set("id", piece.get(list).get(e).get("id")),
                        piece.get(list).get(e),
                        first,
                        periods);
            }
        }
    }

    private static void appendSeries(ObjectNode joined, JsonNode piece, int first, int periods) {
        piece.forEachEntry((field, value) -> {
            if (value.isObject()) {
                appendSeries(joined.withObjectProperty(field), value, first, periods);
            } else if (value.isArray()) {
                int extra = field.equals("levelMwh") ? 1 : 0;
                joined.withArrayProperty(field)
                        .addAll(value.valueStream().toList().subList(first == 0 ? 0 : extra, periods + extra));
            }
        });
    }
}
