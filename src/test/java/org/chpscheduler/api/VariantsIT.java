package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chpscheduler.support.Studies.WITH_AND_WITHOUT;
import static org.chpscheduler.support.Studies.body;
import static org.chpscheduler.support.Studies.column;
import static org.chpscheduler.support.Studies.ended;
import static org.chpscheduler.support.Studies.start;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a study's variants change, and how they are compared. */
class VariantsIT {
    private final Api api = Cluster.WORKER.api;

    /** Without its tank the small plant dumps 10 MWh in hour 1, and its boiler makes them again in hour 2 for 500. */
    @Test
    void withoutVariantsItRunsThePapersFour() {
        Api.Reply accepted = api.post("/studies", Requests.json("{}").set("request", Example.SMALL_PLANT.request()))
                .expect(202);
        assertThat(accepted.header("Location")).isEqualTo("/api/v1/studies/" + accepted.text("/id"));

        JsonNode study = ended(accepted.text("/id"));

        assertThat(column(study, "name")).containsExactly("base", "no-storage", "no-line-limits", "heat-led");
        assertThat(column(study, "state")).containsOnly("SUCCEEDED");
        JsonNode noStorage = study.at("/variants/1");
        Map.of(
                        "totalCost",
                        9_400.0,
                        "costChangePercent",
                        100 * 500 / Requests.SMALL_PLANT_COST,
                        "co2Tonnes",
                        46.5,
                        "dumpedHeatMwh",
                        10.0,
                        "boilerHours",
                        2.0)
                .forEach((field, value) ->
                        assertThat(noStorage.get(field).asDouble()).as(field).isCloseTo(value, within(1e-3)));
        assertThat(noStorage.get("hoursByBoiler").propertyNames()).containsExactly("boiler");
        JsonNode schedule = api.schedule(noStorage.get("jobId").asString());
        Stream.of("totalCost", "gap", "solveSeconds")
                .forEach(field -> assertThat(noStorage.get(field)).isEqualTo(schedule.get(field)));
        assertThat(api.get("/studies?limit=1").text("/items/0/name")).isEqualTo("Small plant");
    }

    @Test
    void aVariantOverridesOnlyTheOptionsThatItNames() {
        ObjectNode request =
                Requests.with(Requests.with(Example.SMALL_PLANT.request(), "storage", false), "timeLimitSeconds", 77);
        Requests.set(request, "/profile/stepMinutes", 30);

        JsonNode study = ended(start(body(request, "[{'name': 'a', 'options': {'timeLimitSeconds': 55}}]")));

        JsonNode options = api.get("/schedules/" + study.at("/variants/0/jobId").asString() + "/request")
                .json()
                .get("options");
        assertThat(options.get("timeLimitSeconds").asInt()).isEqualTo(55);
        assertThat(options.get("storage").asBoolean()).isFalse();
        assertThat(study.at("/variants/0/dumpedHeatMwh").asDouble()).isCloseTo(5, within(1e-3));
        assertThat(study.at("/variants/0/boilerHours").asDouble()).isEqualTo(1);
    }

    /** With a tank of 5 MWh, half of what is dumped without one is saved. The stove makes the boiler's 20 MWh for 800. */
    @Test
    void aVariantChangesTheSystemAndTheProfile() {
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/profile/commitment", Requests.json("{'boiler': [null, null, true, null]}"));

        JsonNode study = ended(start(body(request, """
                [{'name': 'as it is'},
                 {'name': 'small tank', 'system': {'storages': [{'id': 'tank', 'capacityMwh': 5}]}},
                 {'name': 'two small', 'system': {'storages': [{'id': 'new', 'zone': 'town', 'capacityMwh': 5}, {'id': 'tank', 'capacityMwh': 5}]}},
                 {'name': 'no tank', 'system': {'storages': [{'id': 'tank', 'remove': true}]}},
                 {'name': 'free start', 'system': {'units': [{'id': 'engine', 'costs': null}]}},
                 {'name': 'dear gas', 'profile': {'fuelPricePerMwh': {'gas': [80, 80, 80, 80]}}},
                 {'name': 'stove', 'system': {'units': [{'id': 'boiler', 'remove': true},
                   {'id': 'stove', 'fuel': 'gas', 'zones': ['town'], 'curve': [{}, {'fuelMw': 40, 'heatMw': 40}]}]}}]""")));

        assertThat(column(study, "totalCost").stream().map(cost -> Math.round(Double.parseDouble(cost))))
                .containsExactly(8_900L, 9_150L, 8_900L, 9_400L, 8_800L, 17_700L, 8_700L);
        assertThat(study.at("/variants/6/hoursByBoiler").propertyNames()).containsExactly("stove");
        String stove = column(study, "jobId").get(6);
        assertThat(api.job(stove).get("name").asString()).isEqualTo("Small plant: stove");
        assertThat(api.cost(api.get("/schedules/" + stove + "/request").json())).isCloseTo(8_700, within(1e-3));
    }

    @Test
    void aChangeThatASeriesOverridesIsSaid() {
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/profile/fuelPricePerMwh", Requests.json("{'gas': [40, 40, 40, 40]}"));

        JsonNode study = ended(start(body(
                request, "[{'name': 'a'}, {'name': 'b', 'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 80}]}}]")));

        List<String> jobs = column(study, "jobId");
        assertThat(api.job(jobs.get(0)).get("warnings")).isEmpty();
        assertThat(api.job(jobs.get(1)).get("warnings").toString()).contains("overrides", "gas");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'system': []                                                          | /system                        | an object
            'system': {'unit': []}                                                | /system/unit                   | unknown field
            'system': {'units': [7]}                                              | /system/units/0                | an object
            'system': {'units': [{'minUpHours': 2}]}                              | /system/units/0/id             | required
            'system': {'units': [{'id': 'boiler', 'minUpHour': 2}]}               | /system/units/0/minUpHour      | unknown field
            'system': {'units': [{'id': 'boiler', 'fuel': 'coal'}]}               | /system/units/0/fuel           | coal
            'system': {'units': [{'id': 'boiler'}, {'id': 'boiler'}]}             | /system/units/1/id             | again
            'system': {'units': [{'id': 'boyler', 'remove': true}]}               | /system/units/0/id             | cannot be removed
            'system': {'units': [{'id': 'boiler', 'remove': 'yes'}]}              | /system/units/0/remove         | true or false
            'system': {'zones': [{'id': 'town', 'efficiency': 92}]}               | /system/zones/0/efficiency     | fraction
            'system': {'zones': [{'id': 'north'}]}                                | /profile/heatLoadMw            | north
            'system': {'fuels': [{'id': 'gas', 'remove': true}]}                  | /system                        | /request/system/units/0/fuel
            'system': {'currency': 'DKK'}                                         | /system/currency               | compared
            'profile': {'electricLoadMw': [1, 2]}                                 | /profile/electricLoadMw        | 4 periods
            'profile': {'stepMinutes': 15}                                        | /profile/stepMinutes           | 60
            'profile': {'heatLoadMw': {'north': [1, 1, 1, 1]}}                    | /profile/heatLoadMw/north      | north
            """)
    void aVariantsFaultIsNamedInTheVariant(String change, String pointer, String detail) {
        Api.Reply refusal = api.post(
                        "/studies",
                        body(Example.SMALL_PLANT.request(), "[{'name': 'a'}, {'name': 'b', " + change + "}]"))
                .expect(422);
        assertThat(refusal.text("/errors/0/pointer")).startsWith("/variants/1" + pointer);
        assertThat(refusal.text("/errors/0/detail")).contains(detail);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"'options': {'storage': false} | 10", "'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 7}]} | 7"
            })
    void theRequestIsStoredOnce(String change, double cost) {
        ObjectNode request = Requests.tiny(1);
        IntStream.range(0, 300)
                .forEach(i -> request.withArray("/system/fuels")
                        .addObject()
                        .put("id", "fuel-" + i)
                        .put("pricePerMwh", i));
        List<String> jobs =
                column(ended(start(body(request, "[{'name': 'a'}, {'name': 'b', " + change + "}]"))), "jobId");

        assertThat(Cluster.DATABASE.query("select sum(length(document)) from job_request where job_id in ('"
                        + String.join("', '", jobs) + "')"))
                .singleElement()
                .satisfies(length -> assertThat(Integer.parseInt(length)).isLessThan(100));
        api.delete("/jobs/" + jobs.get(0)).expect(204);
        assertThat(api.get("/schedules/" + jobs.get(1) + "/request").json().at("/system/fuels"))
                .hasSize(301);
        assertThat(api.schedule(jobs.get(1)).get("totalCost").asDouble()).isEqualTo(cost);
    }

    @Test
    void aDearerVariantIsPositiveAlsoWhereThePlantEarns() {
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/system/fuels/0/pricePerMwh", -40);
        Requests.set(request, "/system/zones/0/dumpLimitMw", 0);

        JsonNode variants = ended(start(body(request, WITH_AND_WITHOUT))).get("variants");

        assertThat(variants.at("/0/totalCost").asDouble())
                .isLessThan(variants.at("/1/totalCost").asDouble())
                .isNegative();
        assertThat(variants.at("/1/costChangePercent").asDouble()).isPositive();
    }

    @Test
    void anImpossibleFirstVariantLeavesNothingToCompareWith() {
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/profile/heatLoadMw/town/2", 70);

        JsonNode study =
                ended(start(body(request, "[{'name': 'no tank', 'options': {'storage': false}}, {'name': 'tank'}]")));

        assertThat(column(study, "state")).containsExactly("INFEASIBLE", "SUCCEEDED");
        assertThat(study.at("/variants/0").propertyNames()).contains("error").doesNotContain("totalCost");
        assertThat(study.at("/variants/1").propertyNames())
                .contains("totalCost")
                .doesNotContain("costChangePercent");
    }

    @Test
    void everyFaultIsNamedAndNoJobIsStored() {
        JsonNode newest = api.get("/jobs?limit=1").json().at("/items/0/id");
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/system/units/0/fuel", "coal");
        ObjectNode noLevel = Example.SMALL_PLANT.request();
        Requests.set(noLevel, "/initialState/storages", null);

        assertThat(api.post(
                                "/studies",
                                body(
                                        request,
                                        "[{'name': 'a', 'options': {'storag': false}}, {'name': 'a', 'options': {'relativeGap': 7}}, {}]"))
                        .expect(422)
                        .json()
                        .findValuesAsString("pointer"))
                .containsExactlyInAnyOrder(
                        "/variants/0/options/storag",
                        "/variants/1/name",
                        "/variants/1/options/relativeGap",
                        "/variants/2/name",
                        "/request/system/units/0/fuel");
        assertThat(api.post("/studies", "{}").expect(422).json().findValuesAsString("pointer"))
                .containsExactly("/request");
        Api.Reply second = api.post(
                        "/studies", body(noLevel, "[{'name': 'a', 'options': {'storage': false}}, {'name': 'b'}]"))
                .expect(422);
        assertThat(second.text("/errors/0/pointer")).startsWith("/request/initialState/storages");
        assertThat(second.text("/errors/0/detail")).startsWith("in variant 'b'");
        assertThat(api.get("/jobs?limit=1").json().at("/items/0/id")).isEqualTo(newest);
    }
}
