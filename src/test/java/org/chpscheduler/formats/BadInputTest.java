package org.chpscheduler.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.RandomRequests;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class BadInputTest {

    private static List<Fault> faults(String request) {
        try {
            Requests.problem(request, new Faults());
            return List.of();
        } catch (InvalidInputException e) {
            return e.faults();
        }
    }

    private static Arguments fault(String pointer, Object value, String words) {
        return arguments(pointer, value, pointer, words);
    }

    static List<Arguments> slips() {
        return List.of(
                fault("/system/units/0/fuel", "gaz", "unknown fuel 'gaz'; did you mean 'gas'?"),
                fault("/system/units/0/fuel", null, "burns fuel"),
                fault("/system/units/0/bus", "31", "unknown bus '31'"),
                fault("/system/units/0/bus", null, "makes power"),
                fault("/system/units/4/zones/0", "zone-3", "unknown zone"),
                fault("/system/units/4/zones", null, "makes heat"),
                fault("/system/units/1/id", "gen-1", "duplicate unit id 'gen-1'"),
                fault("/system/units/1/id", 7, "must be text"),
                fault("/system/units/1/id", "a\0b", "NUL"),
                fault("/system/units/0/curve", null, "a curve, a surface or regions"),
                fault("/system/units/0/curve", List.of(), "a curve, a surface or regions"),
                arguments("/system/units/0/curve/2/fuelMw", 100, "/system/units/0/curve/2", "order of rising load"),
                fault("/system/units/0/curve/1/heatMw", -5, "must not be negative"),
                fault("/system/units/0/regions", List.of(List.of(Map.of("powerMw", 1))), "only one of"),
                fault("/system/units/6/providesReserve", true, "only for a unit that makes power"),
                arguments(
                        "/system/units/0/costs/startTiers",
                        List.of(Map.of("afterHoursOff", 5, "cost", 1), Map.of("afterHoursOff", 2, "cost", 3)),
                        "/system/units/0/costs/startTiers/1/afterHoursOff",
                        "must be above"),
                fault("/system/storages/0/bus", "1", "not both"),
                arguments("/system/storages/0/zone", null, "/system/storages/0/bus", "or a zone in its place"),
                arguments(
                        "/system/pipes",
                        List.of(Map.of("id", "p", "from", "zone-1", "to", "zone-3")),
                        "/system/pipes/0/to",
                        "unknown zone"),
                arguments(
                        "/system/markets",
                        List.of(Map.of("id", "spot", "bus", "1", "importLimitMw", 1, "exportLimitMw", 1)),
                        "/profile/powerPricePerMwh/spot",
                        "needs its price"),
                arguments(
                        "/system/renewables",
                        List.of(Map.of("id", "wind", "bus", "1")),
                        "/profile/availableMw/wind",
                        "needs its forecast"),
                arguments(
                        "/profile/commitment",
                        Map.of("gen-9", Collections.nCopies(24, null)),
                        "/profile/commitment/gen-9",
                        "unknown unit"),
                fault("/previousScheduleId", "x", "no schedule has the id"),
                fault("/system/units/0/maxStartsPerDay", 1.5, "whole number"),
                fault("/system/units/0/minUpHour", 2, "did you mean 'minUpHours'?"),
                fault("/system/units/0/rampUp", 2, "did you mean 'rampUpMwPerHour'?"),
                fault("/system/units/5/surface/powerMw/1", List.of(1, 2), "has 2 values; it needs 3"),
                fault(
                        "/system/units/5/surface/heatMw",
                        List.of(List.of(1, 2, 3), List.of(1, 2, 3)),
                        "has 2 rows; it needs 3"),
                fault("/system/units/5/surface/control/2", 40, "above the value before"),
                fault("/system/lines/0/reactancePu", 0, "must not be zero"),
                fault("/system/lines/0/reactancePu", null, "is required"),
                fault("/system/lines/0/to", "1", "same bus"),
                fault("/system/lines/4/limitMw", "212", "must be a number, not the text '212'"),
                fault("/system/lines/4/limitMW", 212, "did you mean 'limitMw'?"),
                fault("/system/zones/0/efficiency", 92, "for 92 % write 0.92"),
                fault("/system/zones/0/efficiency", 0, "must be above 0"),
                fault("/system/zones", "none", "must be a list"),
                fault("/system/storages/0/minLevelMwh", 300, "above capacityMwh"),
                fault("/profile/heatLoadMw/zone-2", List.of(1, 2), "has 2 values, but /profile/electricLoadMw has 24"),
                fault("/profile/electricLoadMw", List.of(1, 2), "has 2 values"),
                fault("/profile/heatLoadMw/zone-2", null, "needs its heat load"),
                fault("/profile/electricLoadMw/3", 1e300, "above the limit"),
                fault("/profile/electricLoadMw", Collections.nCopies(673, 1), "limit of 672 periods"),
                fault("/profile/start", "2026-01-15T00:00", "with an offset"),
                fault("/profile/timeZone", "Europe/Copenhagn", "did you mean 'Europe/Copenhagen'?"),
                fault("/profile/stepMinutes", 1, "at least 5"),
                arguments(
                        "/profile/busLoadMw",
                        Map.of("a/b", Collections.nCopies(24, 1)),
                        "/profile/busLoadMw/a~1b",
                        "unknown bus"),
                fault("/profile", null, "or profileId"),
                fault("/systemId", "x", "not both"),
                fault("/options/solver", "GUROBI", "one of AUTO, HIGHS, SCIP"),
                fault("/options/timeLimitSeconds", 1e6, "limit of 21600"),
                arguments(
                        "/initialState",
                        Map.of("storages", Map.of("tank-1", Map.of("levelMwh", 1))),
                        "/initialState/storages/tank-2",
                        "needs its levelMwh"));
    }

    @ParameterizedTest
    @MethodSource("slips")
    void oneSlipIsOneFaultWithItsPointer(String pointer, Object value, String faultAt, String words) {
        ObjectNode request = Example.PAPER_BASE.request();
        Requests.set(request, pointer, value);
        assertThat(faults(request.toString())).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo(faultAt);
            assertThat(fault.detail()).contains(words);
        });
    }

    @Test
    void faultsOfFormAndOfMeaningComeTogether() {
        String request = """
                {"system": {"buses": [{"id": "a"}], "zones": [{"id": "z", "efficiency": 92, "efficiency": 1}], "unit": [],
                            "storages": [{"id": "tank", "zone": "y", "capacityMwh": 5}]},
                 "profile": {"electricLoadMw": [1, null], "heatLoadMw": {"z": [1, 1], "z": [2, 2]}},
                 "initialState": {"units": {"ghost": {}}, "storages": {"tank": {"levelMwh": 5, "finalLevelMwh": 6}}}}""";
        assertThat(faults(request))
                .extracting(Fault::pointer)
                .containsOnly(
                        "/system/zones/0/efficiency",
                        "/system/unit",
                        "/system/storages/0/zone",
                        "/profile/electricLoadMw",
                        "/profile/electricLoadMw/1",
                        "/profile/heatLoadMw/z",
                        "/initialState/units/ghost",
                        "/initialState/units/ghost/on",
                        "/initialState/storages/tank/finalLevelMwh");
    }

    @Test
    void whatIsAllowedButOddIsAWarning() {
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/system/units/0/startupLimitMw", 5);
        Requests.set(request, "/initialState/units/boiler/outputMw", 45);
        Faults faults = new Faults();
        Requests.problem(request.toString(), faults);
        assertThat(faults.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("'engine' can never start"),
                        warning -> assertThat(warning).contains("45 MW is taken as 40 MW"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "{", "{\"system\": {},}", "{} {}", "{\"a\": NaN}", "<xml/>"})
    void whatIsNotJsonIsSaidToBeSo(String body) {
        assertThatThrownBy(() -> faults(body))
                .isInstanceOf(UnparsableException.class)
                .hasMessageNotContaining("`");
    }

    /** Whatever is put wherever, the request is refused with pointers, or its snapshot reads back the same and is planned. */
    @Test
    void noChangeToARequestBreaksTheService() {
        ArrayNode odd = (ArrayNode) Json.MAPPER.readTree(
                "[null, true, 0, -1, 0.5, 1e-320, 1e12, 1e999, \"\", \"z0\", [], [[]], [null], {}, {\"id\": 1}]");
        Random random = new Random(7);
        int accepted = 0;
        for (int round = 0; round < 1_500; round++) {
            ObjectNode request = Requests.with(
                    round % 3 == 0 ? RandomPlant.generate(round, 2, 2) : RandomRequests.generate(round, 2, 2),
                    "timeLimitSeconds",
                    10);
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                List<String> pointers = pointers(request, "");
                Requests.set(
                        request,
                        pointers.get(random.nextInt(pointers.size())),
                        random.nextInt(8) == 0 ? null : odd.get(random.nextInt(odd.size())));
            }
            if (faults(request.toString()).isEmpty()) {
                accepted++;
                Problem problem = Requests.problem(request);
                assertThat(DocumentReader.readStored(Json.write(problem), Problem.class))
                        .isEqualTo(problem);
                Outcome outcome = Requests.plan(request);
                assertThat(outcome.ending())
                        .as("%s: %s", outcome.error(), request)
                        .isNotEqualTo(Outcome.Ending.FAILED);
            }
        }
        assertThat(accepted).isBetween(100, 1_000);
    }

    private static List<String> pointers(JsonNode node, String at) {
        Stream<String> children = node.isArray()
                ? IntStream.range(0, node.size()).mapToObj(Integer::toString)
                : node.propertyNames().stream();
        return children.flatMap(child -> Stream.concat(
                        Stream.of(at + "/" + child), pointers(node.at("/" + child), at + "/" + child).stream()))
                .toList();
    }
}
