package org.chpscheduler.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.chpscheduler.platform.StartRefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "scada.example/token, whsec_AAAA, CHP_WEBHOOK_URLS",
        "ftp://scada.example/token, whsec_AAAA, CHP_WEBHOOK_URLS",
        "https://scada.example/a token, whsec_AAAA, CHP_WEBHOOK_URLS",
        "https://scada.example:99999/token, whsec_AAAA, CHP_WEBHOOK_URLS",
        "https://user:token@scada.example, whsec_AAAA, CHP_WEBHOOK_URLS",
        "https://scada.example/token, '', CHP_WEBHOOK_SECRET",
        "https://scada.example, a token!, CHP_WEBHOOK_SECRET"
    })
    void aBadSettingStopsTheStartAndIsNotQuoted(String url, String secret, String named) {
        assertThatThrownBy(() -> new WebhookSettings(List.of(url), secret).receivers())
                .isInstanceOf(StartRefusedException.class)
                .hasMessageContaining(named)
                .hasMessageNotContaining("token")
                .hasNoCause();
    }

    @Test
    void withoutUrlsNoSecretIsNeeded() {
        assertThat(new WebhookSettings(List.of(" "), "").receivers()).isEmpty();
    }
}
