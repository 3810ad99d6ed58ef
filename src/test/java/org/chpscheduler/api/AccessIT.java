package org.chpscheduler.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.stream.Stream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessIT {
    private static final String KEY = "second-secret-key";

    @AutoClose
    private static final Node KEYED = new Node(
                    Cluster.DATABASE.settings(),
                    "CHP_WORKERS=0",
                    "CHP_API_KEYS=first-secret-key, " + KEY,
                    "CHP_READ_ONLY_KEYS=reading-secret-key",
                    "CHP_TRUSTED_PROXIES=192.0.2.0/24, 127.0.0.1")
            .ready();

    @Test
    void thePageAsksForAKeyUntilOneIsAccepted() {
        try (Tab tab = new Tab(KEYED.api)) {
            tab.open("");
            tab.page.getByLabel("API key").fill("wrong");
            tab.button("Continue").click();
            tab.page.getByText("That key was not accepted.").waitFor();
            tab.page.getByLabel("API key").fill(KEY);
            tab.button("Continue").click();
            tab.button("Run small-plant").click();

            assertThat(tab.section("Cost").innerText()).contains("8,900");
            tab.errors.removeIf(error -> error.contains("401")); // the browser logs every refusal
        }
    }

    @Test
    void withKeysOnlyHealthTheSpecAndThePagesAreOpen() throws IOException {
        Api api = KEYED.api;
        Stream.of(
                        "/",
                        "/page/app.js",
                        "/webjars/echarts/dist/echarts.esm.min.js",
                        "/actuator/health/liveness",
                        "/actuator/health/readiness",
                        "/v3/api-docs",
                        "/v3/api-docs/swagger-config",
                        "/swagger-ui/index.html")
                .forEach(path -> api.send("GET", path, null).expect(200));
        Stream.of("/api/v1/jobs", "/api/v1/studies", "/api/v1/examples", "/actuator/prometheus", "/actuator")
                .forEach(path -> {
                    assertThat(api.send("GET", path, null).expect(401).header("WWW-Authenticate"))
                            .isEqualTo("Bearer");
                    api.send("GET", path, null, "Authorization", "Bearer " + KEY)
                            .expect(200);
                });
        Stream.of("Bearer", "Bearer second-secret", "Bearer " + KEY + "x", "Basic " + KEY, KEY)
                .forEach(wrong -> api.post("/schedules", Requests.tiny(1), "Authorization", wrong)
                        .expect(401));

        String id = api.post("/schedules", Requests.tiny(1), "Authorization", "Bearer first-secret-key")
                .expect(202)
                .text("/id");
        assertThat(api.get("/jobs/" + id + "?waitSeconds=60", "Authorization", "bearer " + KEY)
                        .expect(200)
                        .text("/state"))
                .isEqualTo("SUCCEEDED");
        assertThat(statusLine(api, "Host: localhost\r\nAuthorization : Bearer " + KEY))
                .contains("400");
        assertThat(KEYED.log()).doesNotContain("secret");
    }

    @Test
    void aReadOnlyKeyReadsAndChangesNothing() {
        Api api = KEYED.api;
        String[] reader = {"Authorization", "Bearer reading-secret-key"};
        String system = "/systems/"
                + api.post("/systems", "{}", "Authorization", "Bearer " + KEY).text("/id");

        assertThat(Stream.of(
                        api.post("/schedules", Requests.tiny(1), reader),
                        api.post("/jobs/any/cancel", null, reader),
                        api.put(system, "{}", reader),
                        api.put("/schedules/any/in-force", null, reader),
                        api.delete("/schedules/any/in-force", reader),
                        api.patch("/profiles/any", "{}", reader),
                        api.delete(system, reader)))
                .allMatch(reply -> reply.expect(403).text("/detail").contains("read-only"));
        assertThat(api.get(system, reader).expect(200).header("ETag")).isEqualTo("\"1\"");
        api.send("GET", "/actuator/prometheus", null, reader).expect(200);
    }

    @Test
    void onlyATrustedProxyGivesThePathPrefix() {
        String[] forwarded = {"Authorization", "Bearer " + KEY, "X-Forwarded-Prefix", "/chp"};
        Map.of(KEYED.api, "/chp", Cluster.FRONT.api, "").forEach((api, prefix) -> {
            Api.Reply created = api.post("/systems", "{}", forwarded).expect(201);
            assertThat(created.response().headers().allValues("Location"))
                    .containsExactly(prefix + "/api/v1/systems/" + created.text("/id"));
            Api.Reply accepted =
                    api.post("/schedules", Requests.tiny(1), forwarded).expect(202);
            assertThat(accepted.header("Location")).isEqualTo(prefix + "/api/v1/jobs/" + accepted.text("/id"));
            api.get("/jobs/" + accepted.text("/id") + "?waitSeconds=60", forwarded)
                    .expect(200);
            api.send("GET", "/", null, forwarded).expect(200);
            assertThat(api.send("GET", "/swagger-ui.html", null, forwarded).header("Location"))
                    .isEqualTo(prefix + "/swagger-ui/index.html");
            assertThat(api.send("GET", "/v3/api-docs/swagger-config", null, forwarded)
                            .text("/url"))
                    .isEqualTo(prefix + "/v3/api-docs");
        });
    }

    @ParameterizedTest
    @CsvSource({
        "GET /api/v1/jobs/%zz HTTP/1.1, 400",
        "GET /api/v1/jobs/a%2Fb HTTP/1.1, 400",
        "GET /api/v1/jobs?state={a|b} HTTP/1.1, 400",
        "GET /../jobs HTTP/1.1, 400",
        "GET /api/v1/jobs;a=b HTTP/1.1, 400",
        "GET /api/v1/jobs HTTP/3.7, 505",
        "TRACE /api/v1/jobs HTTP/1.1, 405",
        "CONNECT localhost:1 HTTP/1.1, 501"
    })
    void whatTomcatRefusesIsAProblemDocument(String requestLine, int status) throws IOException {
        assertThat(exchange(Cluster.FRONT.api, requestLine, "Host: localhost"))
                .contains("Content-Type: application/problem+json", "\"status\":" + status);
    }

    @Test
    void headersThatAreTooLongGetAProblemDocument() {
        Cluster.FRONT.api.get("/jobs", "Cookie", "a".repeat(10_000)).expect(400);
    }

    @Test
    void withoutKeysAnotherSiteCannotCall() throws IOException {
        Api api = Cluster.FRONT.api;
        api.post("/systems", "{}", "Origin", api.url()).expect(201);
        Stream.of("https://other.example", "null", "http://127.0.0.1:1")
                .forEach(origin -> api.post("/systems", "{}", "Origin", origin).expect(403));
        api.patch("/profiles/any", "{}", "Origin", "https://other.example").expect(403);
        api.get("/jobs", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "no-cors")
                .expect(403);
        assertThat(statusLine(api, "Host: localhost:8080")).contains("200");
        assertThat(statusLine(api, "Host: [::1]:8080")).contains("200");
        assertThat(statusLine(api, "Host: other.example")).contains("403");
        assertThat(statusLine(api, "Host: 127.0.0.1.other.example")).contains("403");
    }

    @Test
    void withoutKeysItRefusesToListenBeyondLoopback() {
        try (Node node = new Node(Map.of(), "SERVER_ADDRESS=0.0.0.0")) {
            assertThat(node.awaitExit()).isNotZero();
            assertThat(node.log()).contains("CHP_API_KEYS", "CHP_ALLOW_UNAUTHENTICATED");
        }
    }

    private static String statusLine(Api api, String headers) throws IOException {
        return exchange(api, "GET /api/v1/jobs HTTP/1.1", headers)
                .lines()
                .findFirst()
                .orElseThrow();
    }

    /** By a socket to the node, since an HTTP client will not send such requests. */
    private static String exchange(Api api, String requestLine, String headers) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
            socket.getOutputStream()
                    .write((requestLine + "\r\n" + headers + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
