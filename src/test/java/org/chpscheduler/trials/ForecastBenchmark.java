package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.forecast.Prediction;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Forecasts each next day at 09:00, with the weather as it was observed. docs/forecasts.md has the command and the data. */
@SuppressWarnings("SystemOut") // its output is its purpose
class ForecastBenchmark {
    private static final Path DATA = Path.of(System.getProperty("data", "."));
    private static final int FIRST_DAY = 60;
    private static final int EVERY_DAYS = Integer.getInteger("everyDays", 1);
    /** Forgets all but so many days before each forecast. */
    private static final int HISTORY_DAYS = Integer.getInteger("historyDays", Forecaster.MOST_DAYS);

    private static final ZoneId DENMARK = ZoneId.of("Europe/Copenhagen");

    @Test
    void billund() throws Exception {
        List<String[]> meter = rows("billund/billund_abvaerk_hourly.csv", ",", 1);
        Clock clock = new Clock(utc(meter.get(0)[0]).withZoneSameInstant(DENMARK), 60, meter.size());
        List<String[]> weather = new ArrayList<>(rows("billund/fyn_2025.csv", ",", 1));
        weather.addAll(rows("billund/fyn_2026.csv", ",", 1));
        double[] load = byTime(clock, meter, 0, 1);
        Map<String, double[]> conditions = new HashMap<>();
        List<String> names = List.of("temperature", "sun", "wind", "rain", "pressure", "humidity", "cloud");
        for (String name : names) {
            conditions.put(name, byTime(clock, weather, 1, 4 + names.indexOf(name)));
            if (List.of(1, 3, 7).contains(conditions.size())) {
                measure("Billund, conditions: " + conditions.size(), clock, load, conditions, false);
            }
        }
    }

    /** The files have no dates. Their weekends are those of 2020. */
    @Test
    void copenhagen() throws Exception {
        double[] load = column(rows("copenhagen/ts-demand-heat.csv", ",", 0), 1);
        double[] air = column(rows("copenhagen/ts-air-temperature.csv", ",", 0), 1);
        measure("Copenhagen", year(2020, DENMARK, 60, load), load, Map.of("temperature", air), false);
    }

    @Test
    void withoutWeather() throws Exception {
        List<String[]> flixopt = rows("series/Zeitreihen2020.csv", ",", 1);
        Clock quarters = year(2020, ZoneOffset.UTC, 15, column(flixopt, 1));
        measure("flixOpt, heat", quarters, column(flixopt, 2), Map.of(), false);
        measure("flixOpt, electric load", quarters, column(flixopt, 1), Map.of(), false);
        measure("flixOpt, price", quarters, column(flixopt, 3), Map.of(), true);
        List<String[]> smard = rows("series/smard-prices-2024.csv", ";", 1);
        Clock hours = year(2024, DENMARK, 60, column(smard, 2));
        measure("SMARD, Germany", hours, column(smard, 2), Map.of(), true);
        measure("SMARD, DK1", hours, column(smard, 5), Map.of(), true);
    }

    /** On a node, from stored layers of random values with three conditions. */
    @Test
    void speed() {
        try (TestDatabase database = new TestDatabase();
                Node node = new Node(database.settings(), "CHP_WORKERS=0", Node.FULL_SPEED).ready()) {
            Random random = new Random(1);
            Instant day = Instant.parse("2026-01-15T00:00:00Z");
            for (int days : List.of(1_095, 110, 11)) {
                ObjectNode profile = Requests.json("{'stepMinutes': 15, 'timeZone': 'Europe/Copenhagen'}")
                        .put("start", day.minus(Duration.ofDays(days)).toString());
                for (String series : List.of("/heatLoadMw/z", "/conditions/a", "/conditions/b", "/conditions/c")) {
                    random.ints(96L * (days + 2), 1_000, 2_000).forEach(profile.withArray(series)::add);
                }
                ObjectNode request =
                        Requests.json("{'series': ['heatLoadMw.z'], 'window': {'start': '" + day + "', 'hours': 48}}");
                request.putArray("layers")
                        .add(node.api.post("/profiles", profile).expect(201).text("/id"));
                Benchmark.print(
                        "two days from " + days + " days of quarter hours",
                        IntStream.range(0, 7)
                                .mapToDouble(i -> Benchmark.time(() ->
                                        node.api.post("/forecasts", request).expect(200)))
                                .toArray());
            }
        }
    }

    private static void measure(
            String name, Clock clock, double[] series, Map<String, double[]> conditions, boolean signed)
            throws Exception {
        double missed = 0;
        double naive = 0;
        double weekly = 0;
        double total = 0;
        double said = 0;
        int held = 0;
        int periods = 0;
        int days = 0;
        int day = Clock.DAY_MINUTES / clock.stepMinutes();
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (ZonedDateTime date = clock.start()
                        .toLocalDate()
                        .plusDays(FIRST_DAY - 1)
                        .atStartOfDay(clock.start().getZone());
                period(clock, date.plusDays(1)) <= series.length;
                date = date.plusDays(EVERY_DAYS)) {
            int now = period(clock, date.minusDays(1).withHour(9));
            int first = Math.max(0, now - HISTORY_DAYS * day);
            int from = period(clock, date);
            int to = period(clock, date.plusDays(1));
            Map<String, double[]> weather = new HashMap<>();
            conditions.forEach((key, values) -> weather.put(key, Arrays.copyOfRange(values, first, to)));
            Prediction forecast = Forecaster.forecast(
                    new Clock(clock.at(first), clock.stepMinutes(), to - first),
                    Arrays.copyOfRange(series, first, now),
                    weather,
                    from - first,
                    signed);
            for (int t = from; t < to; t++) {
                double truth = series[t];
                int last = t - day < now ? t - day : t - 2 * day;
                missed += Math.abs(truth - forecast.values()[t - from]);
                naive += Math.abs(truth - series[last]);
                weekly += Math.abs(truth
                        - IntStream.range(0, 7)
                                        .mapToDouble(d -> series[last - d * day])
                                        .sum()
                                / 7);
                total += Math.abs(truth);
                said += forecast.percent() * Math.abs(truth);
                held += truth >= forecast.low()[t - from] && truth <= forecast.high()[t - from] ? 1 : 0;
                periods++;
            }
            days++;
        }
        System.out.printf(
                Locale.ROOT,
                "%s: error %.2f %% (said %.2f), last day %.2f %%, mean of 7 days %.2f %%, in the band %.1f %%; %d days, %d ms each%n",
                name,
                100 * missed / total,
                said / total,
                100 * naive / total,
                100 * weekly / total,
                100.0 * held / periods,
                days,
                (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1_000_000 / days);
        assertThat(missed).isFinite();
    }

    private static Clock year(int year, ZoneId zone, int stepMinutes, double[] values) {
        return new Clock(ZonedDateTime.of(year, 1, 1, 0, 0, 0, 0, zone), stepMinutes, values.length);
    }

    private static int period(Clock clock, ZonedDateTime time) {
        return (int) Duration.between(clock.start(), time).toMinutes() / clock.stepMinutes();
    }

    private static ZonedDateTime utc(String text) {
        return LocalDateTime.parse(text.replace(' ', 'T')).atZone(ZoneOffset.UTC);
    }

    private static List<String[]> rows(String file, String separator, int headers) throws IOException {
        return Files.readAllLines(DATA.resolve(file)).stream()
                .skip(headers)
                .map(line -> line.split(separator, -1))
                .toList();
    }

    private static double[] column(List<String[]> rows, int column) {
        return rows.stream().mapToDouble(row -> number(row[column])).toArray();
    }

    private static double[] byTime(Clock clock, List<String[]> rows, int time, int column) {
        double[] values = new double[clock.periods()];
        Arrays.fill(values, Double.NaN);
        for (String[] row : rows) {
            int t = period(clock, utc(row[time]));
            if (t >= 0 && t < values.length) {
                values[t] = number(row[column]);
            }
        }
        return values;
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace(',', '.'));
    }
}
