package org.chpscheduler.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.StartRefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** A node without keys behind a proxy. */
class ProxyFilterTest {
    private static final NodeSettings NODE = new Binder(
                    new MapConfigurationPropertySource(Map.of("chp.allowed-hosts", "plant.example")))
            .bindOrCreate("chp", NodeSettings.class);

    @ParameterizedTest
    @CsvSource({
        "192.0.2.7, localhost:8080, plant.example, https://plant.example, 200",
        "192.0.2.7, localhost:8080, plant.example:8443, https://plant.example:8443, 200",
        "192.0.2.7, localhost:8080, plant.example, https://plant.example:8443, 403",
        "192.0.2.7, localhost:8080, plant.example, https://other.example, 403",
        "192.0.2.7, localhost:8080, other.example, https://other.example, 403",
        "192.0.2.7, other.example, plant.example, https://plant.example, 403",
        "198.51.100.7, localhost:8080, plant.example, https://plant.example, 403",
        "fe80:0:0:0:0:0:0:1%2, localhost:8080, plant.example, https://plant.example, 403"
    })
    void aPostIsFromTheOwnSiteOnlyOnATrustedProxysWord(
            String peer, String host, String forwardedHost, String origin, int status)
            throws ServletException, IOException {
        MockHttpServletRequest request = new MockHttpServletRequest("POST", "/api/v1/systems");
        request.setRemoteAddr(peer);
        Map.of("Host", host, "X-Forwarded-Host", forwardedHost, "X-Forwarded-Proto", "https", "Origin", origin)
                .forEach(request::addHeader);
        MockHttpServletResponse response = new MockHttpServletResponse();

        trusting("192.0.2.0/24")
                .doFilter(request, response, (in, out) -> new SameSiteFilter(NODE).doFilter(in, out, (a, b) -> {}));

        assertThat(response.getStatus()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            /chp/           ; 200
            ''              ; 200
            /a%20b, /c      ; 200
            chp             ; 400
            /a b            ; 400
            /%zz            ; 400
            /{x}            ; 400
            /chp?x          ; 400
            //other.example ; 400
            """)
    void aPrefixThatIsNoPathIsRefused(String prefix, int status) throws ServletException, IOException {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/api/v1/jobs");
        request.addHeader("X-Forwarded-Prefix", prefix);
        MockHttpServletResponse response = new MockHttpServletResponse();

        trusting("127.0.0.1").doFilter(request, response, (in, out) -> {});

        assertThat(response.getStatus()).isEqualTo(status);
    }

    @Test
    void aProxyThatIsNoAddressStopsTheStart() {
        assertThatThrownBy(() -> trusting("127.0.0.1/99"))
                .isInstanceOf(StartRefusedException.class)
                .hasMessageContaining("CHP_TRUSTED_PROXIES");
    }

    private static ProxyFilter trusting(String range) {
        return new ProxyFilter(new AccessSettings(List.of(), List.of(range)));
    }
}
