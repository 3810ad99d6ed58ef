package org.chpscheduler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class ComposeTest {
    @ParameterizedTest
    @ValueSource(strings = {"api", "worker"})
    void everyDocumentedSettingReachesTheNode(String service) throws IOException {
        List<String> documented = Pattern.compile("(?m)^\\| `(CHP_\\w+)`")
                .matcher(Files.readString(Path.of("docs", "operations.md")))
                .results()
                .map(row -> row.group(1))
                .filter(setting -> !setting.equals("CHP_DATA_DIR")) // only the embedded database has one
                .toList();
        Object compose = new Yaml().load(Files.readString(Path.of("docker-compose.yml")));

        assertThat(documented).contains("CHP_WORKERS");
        assertThat(compose)
                .extracting("services")
                .extracting(service)
                .extracting("environment", InstanceOfAssertFactories.map(String.class, Object.class))
                .containsKeys(documented.toArray(String[]::new));
    }
}
