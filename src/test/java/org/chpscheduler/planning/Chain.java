package org.chpscheduler.planning;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.History;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.Holdings;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plans a horizon in pieces, each from the state of the one before, and joins what was run of them. */
final class Chain {
    private static final OffsetDateTime START = OffsetDateTime.parse("2026-03-29T00:00:00+01:00");

    private Chain() {}

    /**
     * Each piece looks {@code lookAhead} periods past the next one's start, which then begins in its middle. Null where a
     * piece is impossible. Takes out of {@code whole} the three rules that the docs say are not carried from piece to piece.
     */
    static JsonNode plan(ObjectNode whole, List<Integer> firstPeriods, int lookAhead) {
        int periods = whole.at("/profile/electricLoadMw").size();
        whole.at("/system/units").forEach(unit -> ((ObjectNode) unit).remove("maxStartsPerDay"));
        whole.at("/initialState/storages").forEach(storage -> ((ObjectNode) storage).put("finalLevelMwh", 0));
        ObjectNode joined = Json.MAPPER.createObjectNode();
        History previous = null;
        for (int i = 0; i < firstPeriods.size(); i++) {
            int first = firstPeriods.get(i);
            int next = i + 1 < firstPeriods.size() ? firstPeriods.get(i + 1) : periods;
            ObjectNode piece = whole.deepCopy();
            cut(piece.get("profile"), first, Math.min(periods, next + lookAhead));
            piece.withObject("/profile")
                    .put(
                            "start",
                            START.plusMinutes(first
                                            * whole.at("/profile/stepMinutes").asLong())
                                    .toString());
            if (previous != null) {
                piece.put("previousScheduleId", "previous").remove("initialState");
            }
            Optional<History> held = Optional.ofNullable(previous);
            Problem problem = Requests.problem(
                    piece.toString(),
                    new Holdings() {
                        @Override
                        public Optional<History> history(String scheduleId) {
                            return held;
                        }
                    },
                    new Faults());
            Schedule schedule = new Planning("piece", problem, Solvers.real(), false, System.nanoTime())
                    .run()
                    .schedule();
            if (schedule == null) {
                return null;
            }
            previous = new History(problem, schedule.units(), schedule.storages());
            append(joined, Json.MAPPER.valueToTree(schedule), first, next - first);
            if (next < periods && whole.at("/profile").has("reserveMw")) {
                Requests.set(whole, "/profile/reserveMw/" + (next - 1), 0);
                joined.get("units").forEach(unit -> Requests.set(unit, "/reserveMw/" + (next - 1), 0));
            }
        }
        return joined;
    }

    private static void cut(JsonNode node, int from, int to) {
        if (node instanceof ArrayNode series) {
            List<JsonNode> kept = series.valueStream().toList().subList(from, to);
            series.removeAll().addAll(kept);
        } else {
            node.forEach(child -> cut(child, from, to));
        }
    }

    private static void append(ObjectNode joined, JsonNode piece, int first, int periods) {
        for (String list : List.of("units", "lines", "storages", "zones", "buses", "markets", "renewables", "pipes")) {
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
