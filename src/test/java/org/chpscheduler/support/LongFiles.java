package org.chpscheduler.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Made-up loads in quarter hours from the start of 2026, under the headings "Time (UTC)", "Load 1 (kW)" and so on. */
public final class LongFiles {
    private static final LocalDateTime FIRST = LocalDateTime.of(2026, 1, 1, 0, 0);

    private LongFiles() {}

    public static double kilowatts(int period) {
        return 1000.25 + period % 997;
    }

    private static String heading(int column) {
        return column == 0 ? "Time (UTC)" : "Load " + column + " (kW)";
    }

    public static byte[] csv(int periods, int loads) {
        StringBuilder text = new StringBuilder(
                IntStream.rangeClosed(0, loads).mapToObj(LongFiles::heading).collect(Collectors.joining(";")));
        for (int t = 0; t < periods; t++) {
            text.append('\n').append(FIRST.plusMinutes(15L * t)).append((";" + kilowatts(t)).repeat(loads));
        }
        return text.toString().getBytes(UTF_8);
    }

    public static byte[] workbook(int periods, int loads) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("Loads");
            for (int column = 0; column <= loads; column++) {
                sheet.value(0, column, heading(column));
            }
            for (int t = 0; t < periods; t++) {
                sheet.value(t + 1, 0, FIRST.plusMinutes(15L * t));
                for (int column = 1; column <= loads; column++) {
                    sheet.value(t + 1, column, kilowatts(t));
                }
            }
            sheet.range(1, 0, periods, 0).style().format("yyyy-mm-dd hh:mm").set();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
