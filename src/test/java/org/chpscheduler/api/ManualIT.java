package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Runs the guides' own lines in a shell, against a node. */
class ManualIT {
    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheGuidesTools() throws Exception {
        assumeTrue(
                new ProcessBuilder("sh", "-c", "command -v bash && command -v curl && command -v jq")
                                .start()
                                .waitFor()
                        == 0,
                "bash, curl and jq are on PATH");
    }

    private static List<MatchResult> find(String page, String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs", page)))
                .results()
                .toList();
    }

    /** What the page's shell lines print, and then those of {@code more}. */
    private String run(String page, String more) throws Exception {
        String lines = find(page, "```sh\n(.*?)```").stream()
                .map(block -> block.group(1).replace("http://localhost:8080", Cluster.WORKER.api.url()))
                .collect(Collectors.joining());
        Path printed = folder.resolve("printed");
        ProcessBuilder builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", lines + more)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile());
        builder.environment().put("no_proxy", "*");
        Process shell = builder.start();
        try {
            assertThat(shell.waitFor(Node.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            shell.destroyForcibly();
        }
        assertThat(shell.exitValue()).as(Files.readString(printed)).isZero();
        return Files.readString(printed).strip();
    }

    private JsonNode saved(String file) {
        return Json.MAPPER.readTree(folder.resolve(file));
    }

    private static List<Double> numbers(JsonNode series) {
        return series.valueStream().map(JsonNode::asDouble).toList();
    }

    @Test
    void everyRecipeCostsWhatTheGuideSaysWithoutAWarning() throws Exception {
        String page = "model-your-plant.md";
        List<MatchResult> recipes = find(page, "```json\n(.*?)```.*?`(try[^`]*?([\\w-]+\\.json)?)` gives ([\\d,]+) €");
        assertThat(recipes).isNotEmpty().hasSameSizeAs(find(page, "```json"));
        for (MatchResult recipe : recipes) {
            Files.writeString(
                    folder.resolve(recipe.group(3) == null ? "plant.json" : recipe.group(3)), recipe.group(1));
            String printed = run(page, recipe.group(2));
            assertThat(printed).as(recipe.group(2)).containsOnlyDigits();
            assertThat(Double.parseDouble(printed))
                    .as(recipe.group(2))
                    .isCloseTo(Double.parseDouble(recipe.group(4).replace(",", "")), withinPercentage(0.03));
        }
    }

    @Test
    void theDailyRoutineOffersBidsDeliversAndReplans() throws Exception {
        run("daily-routine.md", "");

        List<Double> offer = numbers(saved("offer.json").at("/reserveRequiredMw/down"));
        assertThat(offer).hasSize(24).anyMatch(mw -> mw > 0);
        assertThat(Files.readAllLines(folder.resolve("bids.csv"))).hasSizeGreaterThan(2 * 24);

        JsonNode day = saved("day.json");
        assertThat(numbers(day.at("/reserves/0/providers/0/heldMw"))).isEqualTo(offer);
        List<Double> position = numbers(saved("cleared.json").at("/positionMw/spot"));
        assertThat(position).anyMatch(mw -> mw > 10);
        JsonNode spot = day.at("/markets/0");
        for (int t = 0; t < 24; t++) {
            assertThat(spot.get("exportMw").get(t).asDouble()
                            - spot.get("importMw").get(t).asDouble()
                            - spot.get("deviationMw").get(t).asDouble()
                            - position.get(t))
                    .isBetween(-1e-4, 1e-4);
        }

        JsonNode replan = saved("replan.json");
        assertThat(replan.at("/periodStarts/0").asString()).isEqualTo("2026-01-16T12:00:00+01:00");
        assertThat(numbers(replan.at("/units/0/powerMw"))).hasSize(12).containsOnly(0.0);
        assertThat(replan.at("/storages/0/levelMwh/0").asDouble()).isEqualTo(120);
        assertThat(numbers(replan.at("/markets/0/deviationMw"))).anyMatch(mw -> mw < -10);
        assertThat(replan.at("/costs/penalties").asDouble())
                .isGreaterThan(day.at("/costs/penalties").asDouble());

        List<String> summary = Files.readAllLines(folder.resolve("summary.csv"));
        assertThat(summary).hasSize(2);
        assertThat(Double.parseDouble(summary.get(1).split(",", -1)[3]))
                .isCloseTo(day.get("totalCost").asDouble(), within(0.01));
        JsonNode tripped = saved("actuals.json").at("/actual/spans/1");
        assertThat(tripped.get("start").asString()).isEqualTo("2026-01-16T11:00:00+01:00");
        assertThat(tripped.at("/units/0/hoursOn").asDouble()).isZero();
        assertThat(tripped.at("/costs/penalties").asDouble()).isPositive();
    }

    @Test
    void theGuideToSeriesLeavesTheGapThatItShows() throws Exception {
        assertThat(run("series.md", "").replace(".0", ""))
                .isEqualTo(find("series.md", "prints `(.*?)`").get(0).group(1));
    }

    @Test
    void theTradingGuidesPlanGivesTheCurveThatItShows() throws Exception {
        String page = "trading.md";
        Files.writeString(
                folder.resolve("plan.json"),
                find(page, "```json\n(.*?)```").get(0).group(1));
        assertThat(run(page, "").replace("\uFEFF", "").lines())
                .containsExactlyElementsOf(
                        find(page, "```csv\n(.*?)```").get(0).group(1).lines().toList());
    }
}
