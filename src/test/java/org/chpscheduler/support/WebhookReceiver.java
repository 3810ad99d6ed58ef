package org.chpscheduler.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import tools.jackson.databind.JsonNode;

/** A receiver of webhooks on loopback. It notes the calls that are signed rightly, and refuses the rest. */
public final class WebhookReceiver implements AutoCloseable {
    private static final String SECRET = "whsec_dGhpcyBzZWNyZXQgaXMgZm9yIHRlc3RzIG9ubHk=";

    public final List<Call> calls = new CopyOnWriteArrayList<>();
    private final HttpServer server;
    private volatile ToIntFunction<Call> status = call -> 204;

    public record Call(String path, String id, JsonNode body) {
        public boolean isAbout(String subject) {
            return body.at("/data/id").asString().equals(subject);
        }
    }

    public WebhookReceiver() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::receive);
        server.setExecutor(Executors.newCachedThreadPool(WebhookReceiver::daemon));
        // The server's own thread takes after the one that starts it, and must not keep the JVM alive.
        CompletableFuture.runAsync(server::start, work -> daemon(work).start()).join();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        return thread;
    }

    /** These settings, and those that make a node call this receiver under each of the paths. */
    public Map<String, String> with(Map<String, String> settings, String... paths) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("CHP_WEBHOOK_SECRET", SECRET);
        all.put(
                "CHP_WEBHOOK_URLS",
                Stream.of(paths)
                        .map(path -> "http://127.0.0.1:" + server.getAddress().getPort() + path)
                        .collect(Collectors.joining(", ")));
        return all;
    }

    /** It may take its time. A redirect points to this receiver's /elsewhere. */
    public void answer(ToIntFunction<Call> withStatus) {
        status = withStatus;
    }

    /** The calls about a job or a study under a path, once there are this many. */
    public List<Call> about(String subject, String path, int count) {
        return await().atMost(Node.PATIENCE)
                .until(
                        () -> calls.stream()
                                .filter(call ->
                                        call.isAbout(subject) && call.path().equals(path))
                                .toList(),
                        found -> found.size() >= count);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            try {
                new Webhook(SECRET).verify(body, exchange.getRequestHeaders());
            } catch (WebhookVerificationException | EmptyWebhookSecretException e) {
                exchange.sendResponseHeaders(401, -1);
                return;
            }
            Call call = new Call(
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders().getFirst("webhook-id"),
                    Json.MAPPER.readTree(body));
            ToIntFunction<Call> answer = status;
            calls.add(call);
            exchange.getResponseHeaders().set("Location", "/elsewhere");
            exchange.sendResponseHeaders(answer.applyAsInt(call), -1);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
