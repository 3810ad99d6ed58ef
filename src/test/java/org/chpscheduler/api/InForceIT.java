package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class InForceIT {
    private final Api api = Cluster.WORKER.api;
    private final String system =
            api.post("/systems", Requests.tiny(1).get("system")).text("/id");

    /** From this hour of 25 October 2026 in UTC, the day on which Denmark's clocks go back at 01:00 UTC. */
    private ObjectNode request(int hour, int hours) {
        ObjectNode request = Requests.json("{}").put("systemId", system);
        request.putObject("profile").put("start", at(hour)).put("timeZone", "Europe/Copenhagen");
        Requests.set(request, "/profile/electricLoadMw", Collections.nCopies(hours, 1));
        return request;
    }

    private static String at(int hour) {
        return Instant.parse("2026-10-25T00:00:00Z").plusSeconds(3_600L * hour).toString();
    }

    private String solved(ObjectNode request) {
        return api.schedule(api.submit(request)).get("id").asString();
    }

    /** Empty where there is none. */
    private List<String> inForceAt(int... hours) {
        return Arrays.stream(hours)
                .mapToObj(hour -> api.get("/systems/" + system + "/in-force?at=" + at(hour))
                        .text("/id"))
                .toList();
    }

    @Test
    void theLastThatWasPutInForceHoldsWhereItCoversTheTime() {
        String day = solved(request(0, 24));
        String replan = solved(request(2, 2));
        solved(request(0, 24));
        api.get("/systems/" + system + "/in-force?at=" + at(1)).expect(404);

        JsonNode job =
                api.put("/schedules/" + day + "/in-force", null).expect(200).json();
        api.put("/schedules/" + replan + "/in-force", null).expect(200);

        assertThat(Stream.of("start", "end", "inForce")
                        .map(field -> job.get(field).asString()))
                .containsExactly("2026-10-25T02:00:00+02:00", "2026-10-26T01:00:00+01:00", "true");
        assertThat(inForceAt(-1, 0, 2, 4, 5, 24, 25)).containsExactly("", day, replan, replan, day, day, "");
        assertThat(api.get("/jobs?inForce=true&covers=2026-10-26&systemId=" + system)
                        .json()
                        .findValuesAsString("id"))
                .containsExactly(day);
        api.put("/schedules/" + day + "/in-force", null).expect(200);
        assertThat(inForceAt(3)).containsExactly(day);
        api.delete("/schedules/" + day + "/in-force").expect(204);
        api.delete("/schedules/" + day + "/in-force").expect(204);
        assertThat(inForceAt(0, 3)).containsExactly("", replan);
    }

    @Test
    void putInForceGoesByAcceptanceAndOnlyWithSuccess() {
        ObjectNode endless = Requests.endless(600).put("putInForce", true);
        endless.withObject("profile").put("start", at(0));
        String other = api.post("/systems", endless.remove("system")).text("/id");
        String blocker = api.submit(endless.put("systemId", other));
        api.solving(blocker, 1);
        String earlier = api.submit(request(0, 2).put("putInForce", true));
        String later = api.submit(request(1, 2).put("putInForce", true).put("priority", 10));
        String withdrawn = api.submit(request(0, 3).put("putInForce", true));
        api.delete("/schedules/" + withdrawn + "/in-force").expect(204);
        api.put("/schedules/" + earlier + "/in-force", null).expect(409);

        JsonNode cancelled = api.cancel(blocker);
        Stream.of(earlier, later, withdrawn).forEach(api::schedule);

        assertThat(cancelled.has("inForce")).isFalse();
        assertThat(cancelled.at("/progress/totalCost").asDouble()).isPositive();
        assertThat(inForceAt(0, 1, 3)).containsExactly(earlier, later, later);
    }

    @Test
    void whatCannotBeInForceIsRefusedWithItsPointer() {
        ObjectNode timeless = request(0, 1);
        timeless.withObject("profile").remove(List.of("start", "timeZone"));
        ObjectNode plan = Requests.json("{'scenarios': [{'id': 'a'}]}").set("request", request(0, 1));
        String planned = api.post("/plans", plan).expect(202).text("/id");
        Map<String, String> pointers =
                Map.of(planned, "id", solved(Requests.tiny(1)), "/systemId", solved(timeless), "/profile/start");

        pointers.forEach((job, pointer) -> assertRefused(api.put("/schedules/" + job + "/in-force", null), pointer));
        plan.withObject("request").put("putInForce", true);
        assertRefused(api.post("/plans", plan), "/request/putInForce");
        assertRefused(api.post("/studies", plan.without("scenarios")), "/request/putInForce");
        assertRefused(api.post("/schedules", Requests.tiny(1).put("putInForce", true)), "/putInForce");
        assertRefused(api.post("/schedules", timeless.put("putInForce", true)), "/putInForce");
        assertRefused(api.get("/systems/" + system + "/in-force?at=noon"), "at");
        api.get("/systems/nothing/in-force").expect(404);
    }

    private static void assertRefused(Api.Reply reply, String pointer) {
        assertThat(reply.expect(422).json().findValuesAsString("pointer")).containsExactly(pointer);
    }
}
