package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formats.csv.CsvQuery;
import org.chpscheduler.formats.csv.ProfileCsv;
import org.chpscheduler.formats.matpower.MatpowerImport;
import org.chpscheduler.formats.pglib.PglibImport;
import org.junit.jupiter.api.Test;

/** Times each reader on a made-up file and on one ten times its size: {@code mvn test -Dtest=FileSizes}. */
class FileSizes {
    private static final int RUNS = 9;

    @Test
    void tenTimesTheSize() {
        CsvQuery query = CsvQuery.of(Map.of(
                "map",
                new String[] {"powerPricePerMwh.spot:price"},
                "date",
                new String[] {"2020-06-01"},
                "timeZone",
                new String[] {"UTC"}));
        compare(
                "CSV",
                FileSizes::prices,
                35_000,
                file -> assertThat(ProfileCsv.read(file, null, query).profile().periods())
                        .isEqualTo(96));
        compare(
                "MATPOWER",
                FileSizes::grid,
                1_900,
                file -> assertThat(MatpowerImport.read(file).request().system().lines())
                        .isNotEmpty());
        compare(
                "PGLib-UC",
                FileSizes::fleet,
                200,
                file -> assertThat(PglibImport.read(new ByteArrayInputStream(file))
                                .request()
                                .system()
                                .units())
                        .isNotEmpty());
    }

    private static void compare(String format, IntFunction<String> maker, int size, Consumer<byte[]> reader) {
        byte[] small = maker.apply(size).getBytes(UTF_8);
        byte[] large = maker.apply(10 * size).getBytes(UTF_8);
        // These warm the JVM up.
        for (int i = 0; i < 3; i++) {
            millis(small, reader);
            millis(large, reader);
        }
        double brief = millis(small, reader);
        double lengthy = millis(large, reader);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f MB, %.1f ms | %.2f MB, %.0f ms | %.1f |%n",
                format,
                small.length / 1e6,
                brief,
                large.length / 1e6,
                lengthy,
                lengthy / brief);
    }

    /** The median of the thread's processor time, which other programs on the machine hardly change. */
    private static double millis(byte[] file, Consumer<byte[]> reader) {
        var threads = ManagementFactory.getThreadMXBean();
        double[] runs = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long began = threads.getCurrentThreadCpuTime();
            reader.accept(file);
            runs[i] = (threads.getCurrentThreadCpuTime() - began) / 1e6;
        }
        Arrays.sort(runs);
        return runs[RUNS / 2];
    }

    private static String lines(int count, String separator, IntFunction<String> line) {
        return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining(separator));
    }

    private static String prices(int rows) {
        LocalDateTime first = LocalDateTime.of(2020, 1, 1, 0, 0);
        return "time;price;volume\n"
                + lines(rows, "\n", t -> first.plusMinutes(15L * t) + ";" + t % 200 + ",25;1.234,5");
    }

    private static String grid(int buses) {
        return "mpc.baseMVA = 100;\nmpc.bus = [" + lines(buses, "\n", i -> i + " 1 12.5 3.1 0 0 1 1 0 110 1 1.1 0.9;")
                + "];\nmpc.branch = ["
                + lines(buses - 1, "\n", i -> i + " " + (i + 1) + " 0.01 0.1 0 250 0 0 0 0 1 -360 360;")
                + "];\nmpc.gen = [" + lines(buses / 10, "\n", i -> i + " 0 0 0 0 1 100 1 200 0;")
                + "];\nmpc.gencost = [" + lines(buses / 10, "\n", i -> "2 0 0 2 " + i % 50 + " 0;") + "];";
    }

    private static String fleet(int units) {
        String unit = """
                {"must_run": 0, "power_output_minimum": 20, "power_output_maximum": 100, "ramp_up_limit": 50,
                 "ramp_down_limit": 50, "ramp_startup_limit": 60, "ramp_shutdown_limit": 60, "time_up_minimum": 2,
                 "time_down_minimum": 2, "unit_on_t0": 0, "power_output_t0": 0, "time_up_t0": 0, "time_down_t0": 8,
                 "startup": [{"lag": 2, "cost": 9}], "piecewise_production": [{"mw": 20, "cost": 5}, {"mw": 100, "cost": 21}]}""";
        return "{\"demand\": [60, 90], \"thermal_generators\": {" + lines(units, ",", i -> "\"g" + i + "\": " + unit)
                + "}}";
    }
}
