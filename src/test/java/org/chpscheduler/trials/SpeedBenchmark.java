package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;

/** The product against the textbook model, or another tool's, on the same HiGHS: {@code mvn verify -Pspeed}. docs/performance.md has its settings. */
class SpeedBenchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 3);
    private static final int BASELINE_SECONDS = Integer.getInteger("baselineSeconds", 60);
    private static final int BASELINES_AT_ONCE = Integer.getInteger("baselinesAtOnce", 1);
    private static final Path REPORT = Path.of("target", "speed.md");

    @Test
    void compare() throws Exception {
        Files.writeString(REPORT, "");
        report(
                "| Case | Solved by | Seconds | Cost | Bound | Gap | First after, s | Peak MB |\n|---|---|--:|--:|--:|--:|--:|--:|");
        Map<String, List<SpeedCases.Case>> groups = SpeedCases.all();
        List<SpeedCases.Case> cases =
                groups.values().stream().flatMap(List::stream).toList();
        Map<SpeedCases.Case, List<SolveRun.Result>> products = new HashMap<>();
        Map<SpeedCases.Case, List<CompletableFuture<SolveRun.Result>>> baselines = baselines(cases);
        Map<SolveRun.By, List<Double>> speedUps = new TreeMap<>();
        List<String> warnings = new ArrayList<>();
        for (SpeedCases.Case each : cases) {
            List<SolveRun.Result> baseline = baselines.getOrDefault(each, List.of()).stream()
                    .map(CompletableFuture::join)
                    .toList();
            List<SolveRun.Result> product = IntStream.range(0, SEEDS)
                    .mapToObj(seed -> SolveRun.inNewProcess(each.document(), null, SolveRun.By.PRODUCT, seed))
                    .toList();
            products.put(each, product);
            report(row(each.name(), SolveRun.By.PRODUCT, product));
            product.stream()
                    .flatMap(run -> run.warnings().stream())
                    .distinct()
                    .forEach(warning -> warnings.add("- " + each.name() + ": " + warning));
            if (!baseline.isEmpty()) {
                report(row("", baselineOf(each), baseline));
                if (product.stream().allMatch(SolveRun.Result::proven)) {
                    speedUps.computeIfAbsent(baselineOf(each), by -> new ArrayList<>())
                            .add(median(baseline, SolveRun.Result::seconds)
                                    / median(product, SolveRun.Result::seconds));
                }
            }
            if (!each.document().at("/options/mode").asString("").equals("HEAT_LED")) {
                double best = Stream.concat(baseline.stream(), product.stream())
                        .mapToDouble(run -> orInfinite(run.cost()))
                        .min()
                        .orElseThrow();
                assertThat(product)
                        .as("no bound lies above a known cost")
                        .allMatch(run -> run.bound() == null || run.bound() <= best + 2e-6 * Math.abs(best));
            }
        }
        for (Map.Entry<String, List<SpeedCases.Case>> group : groups.entrySet()) {
            report(worstOf(
                    group.getKey(),
                    group.getValue().stream()
                            .flatMap(each -> products.get(each).stream().map(run -> Map.entry(each.name(), run)))
                            .toList()));
        }
        for (Map.Entry<SolveRun.By, List<Double>> against : speedUps.entrySet()) {
            List<Double> ratios = against.getValue();
            report(String.format(
                    Locale.ROOT,
                    "%nAgainst %s, on the %d cases that the product proves, it is %.1f times as fast (geometric mean), and at least %.1f times.",
                    against.getKey(),
                    ratios.size(),
                    Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
                    Collections.min(ratios)));
        }
        report("\n" + String.join("\n", warnings));
    }

    /** A user remembers the worst day. Each run comes with its case's name. */
    private static String worstOf(String group, List<Map.Entry<String, SolveRun.Result>> runs) {
        var slowest = Collections.max(
                runs, Comparator.comparingDouble(run -> run.getValue().seconds()));
        var widest = Collections.max(
                runs, Comparator.comparingDouble(run -> run.getValue().gap()));
        return String.format(
                Locale.ROOT,
                "%n%s: %d of %d runs are proven, and the mean is %.2f s. The widest gap is %.3f %%, on %s. The slowest is %s, with %.2f s: %s",
                group,
                runs.stream().filter(run -> run.getValue().proven()).count(),
                runs.size(),
                runs.stream()
                        .mapToDouble(run -> run.getValue().seconds())
                        .average()
                        .orElseThrow(),
                100 * widest.getValue().gap(),
                widest.getKey(),
                slowest.getKey(),
                slowest.getValue().seconds(),
                slowest.getValue().statistics());
    }

    /** All have ended when it returns, so that the product runs alone. */
    private static Map<SpeedCases.Case, List<CompletableFuture<SolveRun.Result>>> baselines(List<SpeedCases.Case> cases)
            throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(BASELINES_AT_ONCE);
        Map<SpeedCases.Case, List<CompletableFuture<SolveRun.Result>>> runs = cases.stream()
                .filter(each -> BASELINE_SECONDS > 0 && !each.plan())
                .collect(Collectors.toMap(
                        each -> each,
                        each -> IntStream.range(0, SEEDS)
                                .mapToObj(seed -> CompletableFuture.supplyAsync(
                                        () -> SolveRun.inNewProcess(
                                                Requests.with(each.document(), "timeLimitSeconds", BASELINE_SECONDS),
                                                each.model(),
                                                baselineOf(each),
                                                seed),
                                        pool))
                                .toList()));
        pool.shutdown();
        assertThat(pool.awaitTermination(1, TimeUnit.DAYS)).isTrue();
        return runs;
    }

    private static SolveRun.By baselineOf(SpeedCases.Case each) {
        return each.model() == null ? SolveRun.By.TEXTBOOK : SolveRun.By.MPS;
    }

    private static String row(String name, SolveRun.By by, List<SolveRun.Result> runs) {
        return String.format(
                        Locale.ROOT,
                        "| %s | %s | %s | %,.0f | %,.0f | %s | %s | %d |",
                        name,
                        by.name().toLowerCase(Locale.ROOT),
                        spread(runs, SolveRun.Result::seconds, "%.2f"),
                        median(runs, run -> orInfinite(run.cost())),
                        median(runs, run -> orInfinite(run.bound())),
                        spread(runs, run -> 100 * run.gap(), "%.2f") + " %",
                        String.format(Locale.ROOT, "%.1f", median(runs, SolveRun.Result::secondsToFirst)),
                        runs.stream().mapToLong(SolveRun.Result::peakMb).max().orElseThrow())
                .replace("Infinity", "none");
    }

    private static String spread(List<SolveRun.Result> runs, ToDoubleFunction<SolveRun.Result> figure, String form) {
        DoubleSummaryStatistics all = runs.stream().mapToDouble(figure).summaryStatistics();
        List<String> shown = Stream.of(median(runs, figure), all.getMin(), all.getMax())
                .map(value -> String.format(Locale.ROOT, form, value))
                .toList();
        return shown.get(0)
                + (shown.get(1).equals(shown.get(2)) ? "" : " (" + shown.get(1) + " to " + shown.get(2) + ")");
    }

    private static double median(List<SolveRun.Result> runs, ToDoubleFunction<SolveRun.Result> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }

    private static double orInfinite(Double value) {
        return value == null ? Double.POSITIVE_INFINITY : value;
    }

    @SuppressWarnings("SystemOut") // its output is its purpose
    private static void report(String line) throws IOException {
        System.out.println(line);
        Files.writeString(REPORT, line + "\n", StandardOpenOption.APPEND);
    }
}
