package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formats.matpower.MatpowerImport;
import org.chpscheduler.formats.pglib.PglibImport;
import org.chpscheduler.formats.profile.ProfileFile;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.support.LongFiles;
import org.junit.jupiter.api.Test;

/** Times each reader on a made-up file and on one ten times its size: {@code mvn test -Dtest=FileSizes}. */
class FileSizes {
    private static final int RUNS = 3;
    private static final int YEAR = 35_040;

    @Test
    void tenTimesTheSize() {
        Consumer<byte[]> whole = reader(Map.of());
        Consumer<byte[]> oneDay = reader(Map.of("date", new String[] {"2026-06-01"}));
        compare("CSV, stored whole, up to a year", size -> LongFiles.csv(size, 3), YEAR / 10, whole);
        compare("xlsx, stored whole, up to a year", size -> LongFiles.workbook(size, 3), YEAR / 10, whole);
        compare("CSV, a day of up to ten years", size -> LongFiles.csv(size, 3), YEAR, oneDay);
        compare("xlsx, a day of up to ten years", size -> LongFiles.workbook(size, 3), YEAR, oneDay);
        compare(
                "MATPOWER",
                size -> grid(size).getBytes(UTF_8),
                1_900,
                file -> assertThat(MatpowerImport.read(file).request().system().lines())
                        .isNotEmpty());
        compare(
                "PGLib-UC",
                size -> fleet(size).getBytes(UTF_8),
                200,
                file -> assertThat(PglibImport.read(new ByteArrayInputStream(file))
                                .request()
                                .system()
                                .units())
                        .isNotEmpty());
    }

    private static Consumer<byte[]> reader(Map<String, String[]> more) {
        Map<String, String[]> parameters = new HashMap<>(more);
        parameters.put("map", new String[] {"electricLoadMw:#2"});
        FileQuery query = FileQuery.of(parameters);
        return file -> assertThat(ProfileFile.read(new Upload(file, null), query)
                        .profile()
                        .periods())
                .isGreaterThanOrEqualTo(96);
    }

    private static void compare(String format, IntFunction<byte[]> maker, int size, Consumer<byte[]> reader) {
        byte[] small = maker.apply(size);
        byte[] large = maker.apply(10 * size);
        millis(large, reader); // warms the JVM up
        double lengthy = millis(large, reader);
        double brief = millis(small, reader);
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
