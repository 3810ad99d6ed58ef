package org.chpscheduler.api.charges;

import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.support.Api;
import tools.jackson.databind.JsonNode;

/** Makes calls that must succeed, and knows which routes it has left out. A call is written as "GET /jobs". */
final class Caller {
    private static final Pattern LIMIT_OF_A_CALL = Pattern.compile("processor time|more memory than|limit of 256 MB");

    private final Api api;
    private final List<String> answered = new ArrayList<>();

    Caller(Api api) {
        this.api = api;
    }

    Api.Reply call(String call) {
        return call(call, null);
    }

    Api.Reply call(String call, Object body, String... headers) {
        return succeeded(call, send(call, body, headers));
    }

    /** For input that is within each limit, and may still be more than one call has the time or the memory for. */
    Optional<Api.Reply> callUnlessTooLarge(String call, Object body, String... headers) {
        Api.Reply reply = send(call, body, headers);
        if (reply.status() == 422
                && LIMIT_OF_A_CALL.matcher(reply.text("/detail")).find()) {
            return Optional.empty();
        }
        return Optional.of(succeeded(call, reply));
    }

    /** The new id. */
    String store(String route, Object body, String... headers) {
        return StringUtils.substringAfterLast(
                call("POST " + route, body, headers).header("Location"), '/');
    }

    void inJsonAndCsv(String route) {
        call("GET " + route);
        call("GET " + route, null, "Accept", "text/csv");
    }

    private Api.Reply send(String call, Object body, String... headers) {
        return api.send(
                StringUtils.substringBefore(call, ' '),
                "/api/v1" + StringUtils.substringAfter(call, ' '),
                body instanceof byte[] file ? HttpRequest.BodyPublishers.ofByteArray(file) : body,
                headers);
    }

    private Api.Reply succeeded(String call, Api.Reply reply) {
        if (reply.status() / 100 != 2) {
            throw new AssertionError(StringUtils.abbreviate(call, 200) + " answered " + reply.status() + ": "
                    + StringUtils.abbreviate(reply.response().body(), 2_000));
        }
        answered.add(StringUtils.substringBefore(call, '?'));
        return reply;
    }

    int calls() {
        return answered.size();
    }

    /** Of the spec that the node serves. */
    List<String> routesNeverCalled() {
        List<String> left = new ArrayList<>();
        JsonNode paths =
                api.send("GET", "/v3/api-docs", null).expect(200).json().required("paths");
        paths.forEachEntry((path, methods) -> methods.propertyNames()
                .forEach(method -> left.add(method.toUpperCase(Locale.ROOT) + " " + path.replace("/api/v1", ""))));
        left.removeIf(route -> answered.stream().anyMatch(call -> call.matches(route.replaceAll("\\{\\w+}", "[^/]+"))));
        return left;
    }
}
