package org.chpscheduler.formats.layout;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * A column that holds times or a part of them, as its first rows show. It {@code isAbsolute} if it gives instants whatever
 * the clocks do.
 */
public record TimeColumn(
        Parts parts,
        Heading heading,
        Format format,
        Function<String, @Nullable Stamp> reader,
        List<Stamp> sample,
        boolean isAbsolute) {
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}(?:[.,]\\d+)?");
    private static final Pattern UNIX = Pattern.compile("([12]\\d{9})(?:000|\\.0+)?");
    private static final Pattern LONG_NUMBER = Pattern.compile("\\d{8,}");
    private static final Pattern DASHED_TAIL = Pattern.compile("(?<=\\d ?)-\\d\\d(?::?\\d\\d)?$");

    enum Format {
        DATE_AND_TIME,
        /** Days since 1900 as spreadsheets count them, or seconds since 1970. */
        SERIAL,
        DATE,
        CLOCK,
        /** Hours or periods by their numbers. */
        COUNT
    }

    /** Null where most of the cells are no times. Short numbers pass for times only under such a heading, or as a leading count. */
    static @Nullable TimeColumn of(Parts parts, List<Row> rows, boolean named) {
        List<String> cells = rows.stream().map(parts.text()).toList();
        Heading heading = Heading.of(parts.title());
        boolean expected = named || heading.saysTime();
        boolean dashJoins = dashJoinsTimes(cells);
        Function<String, @Nullable Stamp> reader = cell -> Stamps.parse(cell, dashJoins);
        Predicate<String> mayBe = cell ->
                expected || !Numbers.isNumber(cell) || LONG_NUMBER.matcher(cell).matches();
        List<Stamp> stamps = each(cells.stream().filter(mayBe).toList(), reader);
        List<Integer> counts = each(cells, Stamps::count);
        List<Stamp> serials = each(cells, TimeColumn::serial);
        int most = Math.max(1, (int) (cells.stream().filter(CellText::hasDigit).count() + 1) / 2);
        Format format;
        if (counts.size() >= most && (expected || countsRows(counts))) {
            format = Format.COUNT;
            reader = TimeColumn::count;
        } else if (stamps.size() >= most) {
            boolean dated = 2 * each(stamps, Stamp::day).size() >= stamps.size();
            format = !dated ? Format.CLOCK : hasClock(stamps) ? Format.DATE_AND_TIME : Format.DATE;
        } else if (serials.size() >= most && expected) {
            format = Format.SERIAL;
            stamps = serials;
            reader = TimeColumn::serial;
        } else {
            return null;
        }
        boolean absolute = Zones.in(parts.title()).stream().limit(1).anyMatch(one -> one.zone() instanceof ZoneOffset)
                || (!stamps.isEmpty() && stamps.stream().allMatch(stamp -> stamp.zone() instanceof ZoneOffset));
        return new TimeColumn(parts, heading, format, reader, stamps, absolute);
    }

    private static <C, T> List<T> each(List<C> cells, Function<C, @Nullable T> reader) {
        return StreamEx.of(cells).map(reader).nonNull().toList();
    }

    /** Of its rightmost part. */
    public int index() {
        return Collections.max(parts.columns());
    }

    public String text(Row row) {
        return parts.text().apply(row);
    }

    /** An offset stays the same from row to row, and the end of a span does not. */
    private static boolean dashJoinsTimes(List<String> cells) {
        List<String> tails = cells.stream()
                .map(CellText::value)
                .distinct()
                .filter(cell -> cell.indexOf(':') > 0)
                .flatMap(cell -> DASHED_TAIL.matcher(cell).results().map(MatchResult::group))
                .toList();
        long changes = StreamEx.of(tails).collapse(String::equals).count() - 1;
        return tails.size() == 1 ? !cells.get(0).contains("T") : changes > 0 && 2 * changes >= tails.size();
    }

    private static boolean countsRows(List<Integer> counts) {
        int steps = IntStreamEx.of(counts)
                .pairMap((one, next) -> Math.abs(next - one) == 1 ? 1 : 0)
                .sum();
        return Collections.min(counts) <= 1 && 2 * steps >= Math.max(1, counts.size() - 1);
    }

    private static boolean hasClock(List<Stamp> stamps) {
        return stamps.stream().anyMatch(stamp -> stamp.clock() > 0);
    }

    private static @Nullable Stamp count(String cell) {
        Integer count = Stamps.count(cell);
        return count == null ? null : new Stamp(null, count, null, null);
    }

    private static @Nullable Stamp serial(String cell) {
        Matcher unix = UNIX.matcher(cell);
        LocalDateTime time;
        if (unix.matches()) {
            time = LocalDateTime.ofEpochSecond(Long.parseLong(unix.group(1)), 0, ZoneOffset.UTC);
        } else if (SERIAL.matcher(cell).matches()) {
            double days = Double.parseDouble(cell.replace(',', '.'));
            time = Stamps.SERIAL_ZERO.atStartOfDay().plusMinutes(Math.round(days * 24 * 60));
        } else {
            return null;
        }
        int second = time.toLocalTime().toSecondOfDay();
        return new Stamp(Stamp.Day.of(time.toLocalDate()), second, unix.matches() ? ZoneOffset.UTC : null, null);
    }

    public @Nullable Stamp read(Row row) {
        return reader.apply(text(row));
    }

    boolean saysEnd() {
        return heading.saysEnd();
    }

    boolean has(int column) {
        return parts.columns().contains(column);
    }

    boolean isCount() {
        return format == Format.COUNT;
    }

    /** Unlike the time at which a forecast was made. */
    boolean varies() {
        return sample.size() < 2 || Set.copyOf(sample).size() > 1;
    }

    /** Whether most of its rows are one step apart, unlike the times of a day's peaks. */
    boolean isSteady() {
        List<Integer> steps = StreamEx.of(sample).pairMap(TimeColumn::ahead).toList();
        return steps.stream().anyMatch(step -> step > 0 && 2 * Collections.frequency(steps, step) > steps.size());
    }

    boolean isWhole() {
        return format == Format.DATE_AND_TIME || (format == Format.SERIAL && hasClock(sample));
    }

    boolean hasDates() {
        return format != Format.CLOCK && format != Format.COUNT;
    }

    boolean isDate() {
        return hasDates() && !isWhole();
    }

    /** Whether its times are those of the other column's next row. */
    boolean follows(TimeColumn other) {
        StreamEx<Integer> minutes =
                StreamEx.of(other.sample).zipWith(sample.stream(), (from, to) -> ahead(from, to) / 60);
        return isAbsolute == other.isAbsolute
                && Sample.isMost(minutes, gap -> gap > 0 && gap <= FileQuery.LONGEST_STEP);
    }

    /** In seconds on the clock. */
    private static int ahead(Stamp from, Stamp to) {
        return Math.floorMod(to.clock() - from.clock(), Stamp.DAY_SECONDS);
    }
}
