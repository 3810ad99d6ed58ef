package org.chpscheduler.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.chpscheduler.platform.StartRefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.env.MockEnvironment;

class ExposureGuardTest {
    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, '', false, '', true",
        "::1, '', false, '', true",
        "0.0.0.0, '', false, '', false",
        "'', '', false, '', false",
        "0.0.0.0, ' , ', false, '', false",
        "0.0.0.0, secret, false, '', true",
        "0.0.0.0, '', true, '', true",
        "127.0.0.1, '', false, 9090, false"
    })
    void beyondLoopbackItNeedsKeysOrAnOutrightSetting(
            String address, String keys, String outright, String managementPort, boolean starts) {
        MockEnvironment environment = new MockEnvironment()
                .withProperty("server.address", address)
                .withProperty("chp.api-keys", keys)
                .withProperty("chp.allow-unauthenticated", outright)
                .withProperty("management.server.port", managementPort);
        Throwable refusal = catchThrowable(() -> ExposureGuard.check(environment));
        if (starts) {
            assertThat(refusal).isNull();
        } else {
            assertThat(refusal).isInstanceOf(StartRefusedException.class);
        }
    }
}
