package org.chpscheduler.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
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

class AccessIT {
    private static final String KEY = "second-secret-key";

    @AutoClose
    private static final Node KEYED =
            new Node(Cluster.DATABASE.settings(), "CHP_WORKERS=0", "CHP_API_KEYS=first-secret-key, " + KEY).ready();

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
    void withoutKeysAnotherSiteCannotCall() throws IOException {
        Api api = Cluster.FRONT.api;
        api.post("/systems", "{}", "Origin", api.url()).expect(201);
        Stream.of("https://other.example", "null", "http://127.0.0.1:1")
                .forEach(origin -> api.post("/systems", "{}", "Origin", origin).expect(403));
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

    /** By a socket to the node, since an HTTP client will not send such headers. */
    private static String statusLine(Api api, String headers) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
            socket.getOutputStream()
                    .write(("GET /api/v1/jobs HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }
}
