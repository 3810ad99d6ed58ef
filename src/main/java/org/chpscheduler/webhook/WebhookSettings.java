package org.chpscheduler.webhook;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.platform.StartRefusedException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The CHP_ settings that name the receivers, and the secret that signs what they get. */
@ConfigurationProperties("chp")
record WebhookSettings(
        @DefaultValue List<String> webhookUrls,
        @DefaultValue("") String webhookSecret) {
    /** No message here quotes a URL or the secret: a URL may hold a token. */
    List<Receiver> receivers() {
        List<String> urls = webhookUrls.stream()
                .map(String::strip)
                .filter(url -> !url.isEmpty())
                .distinct()
                .toList();
        return IntStream.range(0, urls.size())
                .mapToObj(i -> new Receiver(checkedUrl(urls.get(i), i + 1), signer()))
                .toList();
    }

    private static URI checkedUrl(String text, int place) {
        try {
            URI url = URI.create(text);
            HttpRequest.newBuilder(url);
            if (url.getUserInfo() == null && url.getPort() <= 0xFFFF) {
                return url;
            }
        } catch (IllegalArgumentException e) {
            // refused below
        }
        throw new StartRefusedException(
                "Entry " + place + " of CHP_WEBHOOK_URLS is no http or https URL, or has a user name.",
                "List URLs such as https://scada.example/hooks/chp, with commas between them.");
    }

    private Webhook signer() {
        try {
            return new Webhook(webhookSecret.strip());
        } catch (IllegalArgumentException | EmptyWebhookSecretException e) {
            throw new StartRefusedException(
                    "CHP_WEBHOOK_URLS is set, and CHP_WEBHOOK_SECRET is missing or is not base64.",
                    "Make one with: echo whsec_$(openssl rand -base64 32)");
        }
    }

    @Override
    public String toString() {
        return "WebhookSettings[not shown: they hold a secret]";
    }
}
