package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The cases in src/test/resources/cases, each with its known optimum. */
class WorkedCasesTest {

    /** SCIP takes the small ones, and the two that it gets wrong with its default settings. */
    static Stream<Arguments> cases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases"))) {
            return files.sorted().toList().stream()
                    .flatMap(file -> (file.toString().matches(".*(mixed-0|operations-0(0[4-9]|1)).*")
                                    ? Stream.of("HIGHS")
                                    : Stream.of("HIGHS", "SCIP"))
                            .map(solver -> arguments(file, solver)));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void reachesTheKnownOptimum(Path file, String solver) {
        JsonNode worked = Json.MAPPER.readTree(file);
        JsonNode expected = worked.get("expect");

        Outcome outcome = Requests.plan(Requests.with(worked.get("request"), "solver", solver));

        if (!expected.has("totalCost")) {
            assertThat(outcome.ending()).isEqualTo(Outcome.Ending.INFEASIBLE);
            assertThat(outcome.diagnosis()).isNotEmpty();
            return;
        }
        Schedule schedule = outcome.schedule();
        double optimum = expected.get("totalCost").asDouble();
        assertThat(schedule.status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(schedule.solver()).isEqualTo(solver);
        assertThat(schedule.totalCost()).isBetween(optimum - 0.01, optimum + Math.abs(optimum) * 0.000102 + 0.01);
        assertThat(schedule.bound()).isLessThanOrEqualTo(optimum + 0.01);
        JsonNode served = Json.MAPPER.valueToTree(schedule);
        expected.path("values").forEachEntry((path, values) -> {
            JsonNode found = served;
            for (String step : path.split("/", -1)) {
                JsonNode within = found;
                found = within.valueStream()
                        .filter(each -> each.path("id").asString("").equals(step))
                        .findAny()
                        .orElseGet(() -> within.at("/" + step));
            }
            assertThat(found.equals(WorkedCasesTest::compare, values))
                    .as("%s: %s", path, found)
                    .isTrue();
        });
    }

    private static int compare(JsonNode a, JsonNode b) {
        boolean numbers = a.isNumber() && b.isNumber();
        return (numbers ? Math.abs(a.asDouble() - b.asDouble()) < 1e-4 : a.equals(b)) ? 0 : 1;
    }
}
