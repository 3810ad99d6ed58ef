package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import java.util.List;
import java.util.UUID;
import org.chpscheduler.formats.export.Xlsx;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.LongFiles;
import org.chpscheduler.support.Requests;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class FilesIT {
    private static @Nullable String solved;

    private final Api api = Cluster.WORKER.api;

    private JsonNode example(String route, String type) {
        return api.send("GET", "/v3/api-docs", null)
                .json()
                .get("paths")
                .get("/api/v1" + route)
                .at("/post/requestBody/content")
                .get(type)
                .get("examples")
                .iterator()
                .next()
                .get("value");
    }

    /** 90 MW at 10 and 60 at 30, as the line to the load is full; a cold start, and 40 and 80 MW beside the wind. */
    @ParameterizedTest
    @CsvSource({"/imports/matpower, text/plain, 2700", "/imports/pglib-uc, application/json, 2900"})
    void theSpecsCasesAreConvertedAndSolved(String route, String type, double cost) {
        JsonNode file = example(route, type);
        JsonNode imported = api.post(route, file.isString() ? file.asString() : file, "Content-Type", type)
                .expect(200)
                .json();
        assertThat(api.cost(imported.get("request"))).isCloseTo(cost, within(0.01));
        api.post(route, "{oops", "Content-Type", type).expect(400);
    }

    @Test
    void aCsvProfileIsStoredAndReplaced() {
        String sample = example("/profiles", "text/csv").asString();
        String route = "/profiles/"
                + api.post("/profiles", sample, "Content-Type", "text/csv")
                        .expect(201)
                        .text("/id");
        assertThat(api.get(route).text("/heatLoadMw/town/1")).isEqualTo("35.0");

        Api.Reply replaced = api.put(
                        route + "?map=reserveMw:Last,%20%C3%98st",
                        "time;Last, Øst\n15.01.2026 00:00;1,5",
                        "Content-Type",
                        "text/csv")
                .expect(200);
        assertThat(replaced.text("/reserveMw/0")).isEqualTo("1.5");
        assertThat(replaced.json().get("warnings").toString()).contains("timeZone");
        assertThat(api.put(route, sample.replace("18.5", ""), "Content-Type", "text/csv")
                        .expect(422)
                        .text("/errors/0/pointer"))
                .isEqualTo("row 3, column 'electricLoadMw'");
        assertThat(api.get(route).json()).isEqualTo(replaced.json());
        assertThat(api.post("/profiles", sample, "Content-Type", "image/png")
                        .expect(415)
                        .text("/detail"))
                .contains("text/csv");
    }

    /** The planner's way: look into a year of quarter hours, store it, and plan one day of it. */
    @Test
    void aYearIsStoredFromAWorkbookAndAWindowOfItSolves() {
        var file = HttpRequest.BodyPublishers.ofByteArray(LongFiles.workbook(35_040, 1));
        JsonNode found = api.post("/imports/columns", file, "Content-Type", Xlsx.MEDIA_TYPE)
                .expect(200)
                .json();
        assertThat(found.at("/columns/0"))
                .isEqualTo(Requests.json("{'number': 2, 'heading': 'Load 1 (kW)', 'unit': 'kW'}"));
        assertThat(found.get("lastDay").asString()).isEqualTo("2026-12-31");

        String id = api.post("/profiles?map=electricLoadMw:%232", file, "Content-Type", Xlsx.MEDIA_TYPE)
                .expect(201)
                .text("/id");
        ObjectNode request = Requests.tiny(1).without("profile");
        request.put("profileId", id)
                .putObject("window")
                .put("start", "2026-12-31T00:00:00Z")
                .put("hours", 24);
        JsonNode power = api.schedule(api.submit(request)).at("/units/0/powerMw");
        assertThat(power).hasSize(96);
        assertThat(power.get(95).asDouble()).isCloseTo(LongFiles.kilowatts(35_039) / 1000, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "commitments, units",
        "line-flows, lines",
        "storage, storages",
        "markets, markets",
        "prices, buses",
        "reserves, reserves"
    })
    void anExtractIsServedAsTheSpecDescribesIt(String route, String list) {
        JsonNode spec = api.send("GET", "/v3/api-docs", null).json();
        JsonNode answers =
                spec.get("paths").get("/api/v1/schedules/{id}/" + route).at("/get/responses");
        String schema = answers.at("/200/content/application~1json/schema/$ref")
                .asString()
                .substring(1);
        assertThat(answers.has("404")).isTrue();
        assertThat(spec.at(schema + "/properties").propertyNames())
                .contains(list)
                .containsAll(api.get("/schedules/" + tiny() + "/" + route)
                        .expect(200)
                        .json()
                        .propertyNames());
    }

    @Test
    void aJobsModelIsServedAsMpsAndItsLogSaysWhereTheTimeWent() {
        String job = tiny();
        Api.Reply model = api.get("/schedules/" + job + "/model").expect(200);
        assertThat(model.header("Content-Disposition")).contains("model.mps");
        assertThat(model.response().body()).startsWith("NAME").contains(" E power-balance.0");
        assertThat(Cluster.WORKER.log())
                .containsPattern("job=" + job + ".*The solve took [0-9.]+ s: model .*relaxation");
    }

    @Test
    void aScheduleIsServedAsAWorkbook() {
        Api.Reply book = api.get("/schedules/" + tiny() + "/workbook").expect(200);
        assertThat(book.header("Content-Type")).isEqualTo(Xlsx.MEDIA_TYPE);
        assertThat(book.response().body()).startsWith("PK").contains("xl/worksheets/sheet2.xml");
        api.get("/schedules/" + tiny() + "/nothing").expect(404);
    }

    /** The id of a small schedule, which is solved once. */
    private String tiny() {
        if (solved == null) {
            solved = api.submit(Requests.tiny(2.5));
            api.schedule(solved);
        }
        return solved;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void jsonMayHaveAByteOrderMark(Charset charset) {
        byte[] body = "\uFEFF{\"name\": \"Århus\", \"electricLoadMw\": [1]}".getBytes(charset);
        assertThat(api.post("/profiles", HttpRequest.BodyPublishers.ofByteArray(body))
                        .expect(201)
                        .text("/name"))
                .isEqualTo("Århus");
    }

    @Test
    void extractsAreCsvOnlyForThoseWhoAsk() {
        String route = "/schedules/" + tiny() + "/commitments";
        assertThat(api.get(route).text("/units/0/id")).isEqualTo("a");
        for (String accept :
                List.of("*/*", "application/json, text/csv", "text/csv;q=0.5, */*", "text/html,*/*;q=0.8")) {
            assertThat(api.get(route, "Accept", accept).expect(200).header("Content-Type"))
                    .isEqualTo("application/json");
        }
        for (String accept : List.of("text/csv", "text/*", "text/csv, */*")) {
            Api.Reply csv =
                    api.get(route + "?separator=SEMICOLON", "Accept", accept).expect(200);
            assertThat(csv.header("Content-Type")).startsWith("text/csv");
            assertThat(csv.response().body()).contains("period;time;on.a;fuelMw.a;powerMw.a", "0;;1;2,5;2,5");
        }
        api.get("/schedules/" + UUID.randomUUID() + "/storage", "Accept", "text/csv")
                .expect(404);
    }
}
