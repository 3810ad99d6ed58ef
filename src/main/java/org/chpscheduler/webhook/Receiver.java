package org.chpscheduler.webhook;

import static java.util.Objects.requireNonNullElse;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;

/** One URL that takes messages, signed as the Standard Webhooks specification asks. */
final class Receiver {
    static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final URI url;
    private final Webhook signer;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(TIMEOUT)
            .build();

    Receiver(URI url, Webhook signer) {
        this.url = url;
        this.signer = signer;
    }

    /** What the outbox knows it by. */
    String key() {
        return DigestUtils.sha256Hex(url.toString());
    }

    /** For the log: the rest of its URL may hold a token. */
    String host() {
        return url.getAuthority();
    }

    /** Completes within {@link #TIMEOUT}, with why the message was not taken, if it was not. */
    CompletableFuture<Optional<String>> send(String id, String payload) {
        long now = Instant.now().getEpochSecond();
        HttpRequest request = HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("webhook-id", id)
                .header("webhook-timestamp", Long.toString(now))
                .header("webhook-signature", sign(id, now, payload))
                .POST(HttpRequest.BodyPublishers.ofString(payload))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofInputStream())
                .thenApply(Receiver::refusal)
                .exceptionally(failure -> Optional.of("no answer: "
                        + requireNonNullElse(failure.getCause(), failure)
                                .getClass()
                                .getSimpleName()));
    }

    /** The body is left unread, since it may never end. */
    private static Optional<String> refusal(HttpResponse<InputStream> answer) {
        IOUtils.closeQuietly(answer.body());
        return answer.statusCode() / 100 == 2 ? Optional.empty() : Optional.of("status " + answer.statusCode());
    }

    private String sign(String id, long timestamp, String payload) {
        try {
            return signer.sign(id, timestamp, payload);
        } catch (WebhookSigningException e) {
            throw new IllegalStateException(e);
        }
    }
}
