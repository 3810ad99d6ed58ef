package org.chpscheduler.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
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
import org.junit.jupiter.api.Test;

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
