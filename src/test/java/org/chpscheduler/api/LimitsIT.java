package org.chpscheduler.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Unsolved;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** On a 512 MB heap. */
class LimitsIT {
    private final Api api = Cluster.FRONT.api;

    private static String list(int count, IntFunction<String> entry) {
        return IntStream.range(0, count)
                .mapToObj(entry)
                .collect(Collectors.joining(",", "[", "]"))
                .replace('\'', '"');
    }

    private static HttpRequest.BodyPublisher chunked(String body) {
        byte[] bytes = body.getBytes(UTF_8);
        return HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes));
    }

    private String refusal(String route, Object body, int status) {
        return api.post(route, body).expect(status).text("/detail");
    }

    @Test
    void theBodyWithALengthOrChunked() {
        String full = "{}" + " ".repeat(Limits.BODY_BYTES - 2);
        api.post("/systems", chunked(full)).expect(201);
        assertThat(refusal("/systems", full + " ", 413)).contains("32 MB");
        assertThat(refusal("/systems", chunked(full + " "), 413)).contains("32 MB");
    }

    @Test
    void nestingAndLongText() {
        assertThat(refusal("/systems", "{\"name\":" + "[".repeat(100_000), 400)).contains("nesting depth");
        assertThat(refusal("/systems", "{\"name\":\"" + "x".repeat(1_001) + "\"}", 422))
                .contains("1,000 characters");
        assertThat(refusal("/systems", "{\"name\":\"" + "x".repeat(30_000_000) + "\"}", 400))
                .contains("String value length");
    }

    @Test
    void countsOfThings() {
        api.post("/systems", "{\"buses\":" + list(20_000, i -> "{'id':'" + i + "'}") + "}")
                .expect(201);
        assertThat(refusal("/systems", "{\"buses\":" + list(20_001, i -> "{'id':'" + i + "'}") + "}", 422))
                .contains("20,000 buses");
        assertThat(refusal("/systems", "{\"units\":" + list(2_001, i -> "{'id':'" + i + "'}") + "}", 422))
                .contains("2,000 units");
        assertThat(refusal("/systems", "{\"units\":[{\"curve\":" + list(5_000_000, i -> "{}") + "}]}", 422))
                .contains("400 points for a unit");
        assertThat(refusal("/profiles", "{\"electricLoadMw\":" + list(105_697, i -> "1") + "}", 422))
                .contains("105,696 periods");
        assertThat(refusal("/profiles", loads(20_000, "1"), 422)).contains("3,000,000 values");
    }

    @Test
    void theModelAsAWhole() {
        String units = list(2_000, i -> "{'id':'" + i + "','curve':[{'powerMw':1},{'powerMw':2}]}");
        String request =
                "{\"system\":{\"units\":" + units + "},\"profile\":{\"electricLoadMw\":" + list(672, i -> "1") + "}}";
        assertThat(refusal("/schedules", request, 422)).contains("limit on the model's size");
    }

    @Test
    void severalOfTheLargestDocumentsAtOnceAreStoredAndRead() {
        HttpRequest.BodyPublisher body = HttpRequest.BodyPublishers.ofString(loads(4_400, "1234.5678"));
        survives(3, () -> {
            Api.Reply reply = api.post("/profiles", body);
            return reply.status() == 201 ? api.send("GET", reply.header("Location"), null) : reply;
        });
    }

    @Test
    void smallAuditsThatExpandTakeTurns() {
        String units = audit("units", list(780, i -> "{'id':'" + i + "','curve':[{'powerMw':1},{'powerMw':50}]}"));
        survives(8, () -> api.post("/audits", units));
    }

    @Test
    void aDownloadThatStallsKeepsNoLargePostWaiting() throws IOException {
        String profile = api.post("/profiles", loads(1_000, "1234.567891")).header("Location");
        URI node = URI.create(api.url());
        try (Socket reader = new Socket()) {
            reader.setReceiveBufferSize(4_096);
            reader.connect(new InetSocketAddress(node.getHost(), node.getPort()));
            reader.getOutputStream().write(("GET " + profile + " HTTP/1.0\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
            assertThat(reader.getInputStream().readNBytes(12)).asString(UTF_8).endsWith("200");

            api.post("/systems", "{}" + " ".repeat(Limits.BODY_BYTES - 2)).expect(201);

            assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8))
                    .endsWith(api.send("GET", profile, null).response().body());
        }
    }

    /** Counts an answer's bytes, and keeps none. */
    private long download(String route, String type) {
        try {
            URLConnection call =
                    URI.create(api.url() + "/api/v1" + route).toURL().openConnection();
            call.setRequestProperty("Accept", type);
            try (InputStream body = call.getInputStream()) {
                return body.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aPlanOf250MbIsServed() {
        try (Unsolved unsolved = new Unsolved()) {
            String plan = api.post("/plans", Requests.twoPrices()).expect(202).text("/id");
            unsolved.end(plan, "'[' || repeat('\"' || repeat('x', 997) || '\",', 250000) || '0]'");

            assertThat(download("/plans/" + plan, "application/json")).isEqualTo(250_000_003);
            api.delete("/jobs/" + plan).expect(204);
        }
    }

    @Test
    void twoCsvsAtOnceWhoseHeadingsRepeatLongIds() {
        String providers = list(1_000, p -> "{'id':'" + p + "','heldMw':[0]}");
        String products = list(100, r -> "{'id':'" + "x".repeat(990) + r + "','providers':" + providers + "}");
        try (Unsolved unsolved = new Unsolved()) {
            String job = api.submit(Requests.tiny(1));
            unsolved.end(job, Unsolved.literal("{\"reserves\":" + products + "}"));

            Supplier<Long> csv = () -> download("/schedules/" + job + "/reserves", "text/csv");
            CompletableFuture<Long> other = CompletableFuture.supplyAsync(csv);
            assertThat(csv.get()).isGreaterThan(100_000_000).isEqualTo(other.join());
        }
    }

    @Test
    void aStudyWhoseVariantsEachChangeAllOfManyLargeUnits() {
        String curve = list(300, p -> "{'powerMw':" + p + "}");
        String system = api.post(
                        "/systems", "{\"units\":" + list(500, u -> "{'id':'" + u + "','curve':" + curve + "}") + "}")
                .text("/id");
        String variants = list(
                50,
                v -> "{'name':'" + v + "','system':{'units':"
                        + list(500, u -> "{'id':'" + u + "','minUpHours':" + v + "}") + "}}");
        String request = "{\"systemId\":\"" + system + "\",\"profile\":{\"electricLoadMw\":[1]}}";
        Unsolved unsolved = new Unsolved();
        try (unsolved) {
            Api.Reply study = Cluster.WORKER
                    .api
                    .post("/studies", "{\"request\":" + request + ",\"variants\":" + variants + "}")
                    .expect(202);

            assertThat(api.get("/schedules/" + study.text("/variants/49/jobId") + "/request")
                            .json()
                            .at("/system/units/499/minUpHours")
                            .asInt())
                    .isEqualTo(49);
        }
    }

    @Test
    void aGridThatIsSlowToFactoriseIsAcceptedAndItsAuditStopsWhenTheClientLeaves() throws IOException {
        Random random = new Random(1);
        String lines = list(
                20_000,
                l -> "{'id':'%d','from':'%d','to':'%d','reactancePu':0.1}"
                        .formatted(l, l % 8_000, (l + 1 + random.nextInt(7_999)) % 8_000));
        String request = "{\"system\":{\"buses\":" + list(8_000, b -> "{'id':'" + b + "'}") + ",\"lines\":" + lines
                + "},\"profile\":{\"electricLoadMw\":[0]},\"options\":{\"security\":\"N_1\"}}";
        Unsolved unsolved = new Unsolved();
        try (unsolved) {
            api.post("/schedules", request).expect(202);
        }

        int logged = Cluster.FRONT.log().length();
        String audit = "{\"request\":" + request + ",\"schedule\":{}}";
        URI node = URI.create(api.url());
        try (Socket client = new Socket(node.getHost(), node.getPort())) {
            client.getOutputStream()
                    .write(
                            ("POST /api/v1/audits HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: "
                                            + audit.length() + "\r\n\r\n" + audit)
                                    .getBytes(UTF_8));
        }
        await().atMost(Node.PATIENCE)
                .until(() -> Cluster.FRONT.log().substring(logged).contains("/audits answered"));
        assertThat(Cluster.FRONT.log().substring(logged)).contains("/audits answered 503");
    }

    @Test
    void warningsAreListedOnlySoFar() {
        String units =
                list(2_000, u -> "{'id':'" + "x".repeat(990) + u + "','startupLimitMw':0,'curve':[{'powerMw':1}]}");
        JsonNode warnings = api.post("/systems", "{\"units\":" + units + "}")
                .expect(201)
                .json()
                .get("warnings");

        assertThat(warnings).hasSize(201).allMatch(warning -> warning.asString().length() < 400);
        assertThat(warnings.get(200).asString()).contains("left out");
    }

    private void survives(int atOnce, Supplier<Api.Reply> call) {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<Integer>> calls = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> call.get().status(), threads))
                .limit(atOnce)
                .toList();
        assertThat(calls).extracting(CompletableFuture::join).contains(200).isSubsetOf(200, 503);
        assertThat(Cluster.FRONT.log()).doesNotContain("OutOfMemoryError");
        threads.shutdown();
    }

    private static String audit(String kind, String elements) {
        return "{\"request\":{\"system\":{\"" + kind + "\":" + elements + "},\"profile\":{\"electricLoadMw\":"
                + list(672, t -> "0") + "}},\"schedule\":{}}";
    }

    private static String loads(int buses, String value) {
        String series = list(672, t -> value);
        return IntStream.range(0, buses)
                .mapToObj(bus -> "\"" + bus + "\":" + series)
                .collect(Collectors.joining(",", "{\"busLoadMw\":{", "}}"));
    }
}
