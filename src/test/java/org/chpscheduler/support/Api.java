package org.chpscheduler.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Json;
import tools.jackson.databind.JsonNode;

/** A client of one node. Routes are under /api/v1, except in {@link #send}. Headers are given as name, value, name, ... */
public record Api(String url) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Reply(HttpResponse<String> response) {
        public int status() {
            return response.statusCode();
        }

        public JsonNode json() {
            return Json.MAPPER.readTree(response.body());
        }

        public String text(String pointer) {
            return json().at(pointer).asString();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        public Reply expect(int status) {
            assertThat(status())
                    .as(() -> StringUtils.abbreviate(response.body(), 2_000))
                    .isEqualTo(status);
            if (status >= 400) {
                assertThat(header("Content-Type")).startsWith("application/problem+json");
            }
            return this;
        }
    }

    public Reply send(String method, String path, Object body, String... headers) {
        HttpRequest.BodyPublisher publisher = body instanceof HttpRequest.BodyPublisher given
                ? given
                : body == null
                        ? HttpRequest.BodyPublishers.noBody()
                        : HttpRequest.BodyPublishers.ofString(body.toString());
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Node.PATIENCE)
                .method(method, publisher);
        if (body != null) {
            request.header("Content-Type", "application/json");
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Reply get(String route, String... headers) {
        return send("GET", "/api/v1" + route, null, headers);
    }

    public Reply post(String route, Object body, String... headers) {
        return send("POST", "/api/v1" + route, body, headers);
    }

    public Reply put(String route, Object body, String... headers) {
        return send("PUT", "/api/v1" + route, body, headers);
    }

    public Reply patch(String route, Object body, String... headers) {
        return send("PATCH", "/api/v1" + route, body, headers);
    }

    public Reply delete(String route, String... headers) {
        return send("DELETE", "/api/v1" + route, null, headers);
    }

    /** The new job's id. */
    public String submit(JsonNode request) {
        return post("/schedules", request).expect(202).text("/id");
    }

    public JsonNode job(String id) {
        return get("/jobs/" + id).expect(200).json();
    }

    public JsonNode cancel(String id) {
        return post("/jobs/" + id + "/cancel", null).expect(200).json();
    }

    public JsonNode ended(String id) {
        return await().atMost(Node.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .until(() -> get("/jobs/" + id + "?waitSeconds=30").json(), job -> job.has("finishedAt"));
    }

    /** The schedule of a job that must succeed. */
    public JsonNode schedule(String id) {
        JsonNode job = ended(id);
        assertThat(job.get("state").asString()).as("%s", job).isEqualTo("SUCCEEDED");
        return get("/schedules/" + id).expect(200).json();
    }

    public double cost(JsonNode request) {
        return schedule(submit(request)).get("totalCost").asDouble();
    }

    /** The job, once this attempt runs and a schedule has been found. */
    public JsonNode solving(String id, int attempt) {
        return await().atMost(Node.PATIENCE)
                .until(
                        () -> get("/jobs/" + id).json(),
                        job -> job.path("state").asString().equals("RUNNING")
                                && job.get("attempts").asInt() == attempt
                                && job.path("progress").has("totalCost"));
    }
}
