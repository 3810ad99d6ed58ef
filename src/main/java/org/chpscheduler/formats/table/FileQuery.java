package org.chpscheduler.formats.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** What the sender says about a file. */
public final class FileQuery extends Parameters {
    public static final int SHORTEST_STEP = 5;
    public static final int LONGEST_STEP = 240;

    public final List<Mapping> map = all("map", FileQuery::mapping);
    public final @Nullable SeriesName series = one("series", FileQuery::series);
    public final List<StatedUnit> units = all("unit", FileQuery::unit);
    public final List<Filter> where = all("where", text -> split(text, "COLUMN:VALUE", Filter::new));
    public final @Nullable String sheet = one("sheet", text -> text);
    public final @Nullable ZoneId timeZone = one("timeZone", FileQuery::zone);
    public final @Nullable LocalDate date = one("date", FileQuery::day);
    public final @Nullable String name = one("name", FileQuery::name);
    public final Stamp.@Nullable DateOrder dateOrder = choice("dateOrder", Stamp.DateOrder.values());
    public final Numbers.@Nullable Decimal decimal = choice("decimal", Numbers.Decimal.values());
    public final @Nullable Separator separator = choice("separator", Separator.values());
    public final @Nullable Integer headerRow = number("headerRow", 0, Head.ROWS);
    public final @Nullable String timeColumn = one("timeColumn", text -> text);
    public final @Nullable String dateColumn = one("dateColumn", text -> text);
    public final @Nullable String endColumn = one("endColumn", text -> text);
    public final @Nullable ZoneId fileTimeZone = one("fileTimeZone", FileQuery::zone);
    public final @Nullable TimeIs timeIs = choice("timeIs", TimeIs.values());
    public final @Nullable Integer stepMinutes = number("stepMinutes", SHORTEST_STEP, LONGEST_STEP);
    public final boolean keepGaps;

    /** That of the series to which the file is added; else 0. */
    public final int expectedStep;

    /** A series, and the heading of its column, or its number as in #3. */
    public record Mapping(SeriesName series, String column) {}

    /** Keeps the rows that have this value in this column, or that begin like it up to a closing star. */
    public record Filter(String column, String value) {
        boolean passes(String cell) {
            String key = CellText.key(cell);
            String wanted = CellText.key(value);
            return value.endsWith("*") ? key.startsWith(StringUtils.chop(wanted)) : key.equals(wanted);
        }
    }

    /** The unit that a series has in the file. */
    public record StatedUnit(SeriesName series, Measure unit) {}

    /** What divides the cells of a text. */
    public enum Separator {
        TAB,
        SEMICOLON,
        COMMA,
        PIPE;
        static final String MARKS = "\t;,|";

        @SuppressWarnings("EnumOrdinal") // they are in the order of their marks
        final String mark = String.valueOf(MARKS.charAt(ordinal()));

        public static @Nullable Separator of(char mark) {
            return ArrayUtils.get(values(), MARKS.indexOf(mark));
        }
    }

    /** Which end of its period a row's time is. */
    public enum TimeIs {
        START,
        END
    }

    /** What becomes of an empty cell and a missing row. */
    public enum Gaps {
        REFUSE,
        KEEP
    }

    private FileQuery(Map<String, String[]> parameters, int expectedStep) {
        super(parameters);
        this.expectedStep = expectedStep;
        keepGaps = choice("gaps", Gaps.values()) == Gaps.KEEP || expectedStep > 0;
        finish();
    }

    /** Throws {@link InvalidInputException} with every parameter that is wrong or unknown. */
    public static FileQuery of(Map<String, String[]> parameters) {
        return new FileQuery(parameters, 0);
    }

    /** For a file that is added to a series of this step: it may have gaps, and too few rows to show its own step. */
    public FileQuery addingTo(int minutes) {
        return new FileQuery(given, minutes);
    }

    /** The headings that the file must have. */
    StreamEx<String> columns() {
        StreamEx<String> named =
                StreamEx.ofNullable(timeColumn).append(map.stream().map(Mapping::column));
        return named.append(where.stream().map(Filter::column));
    }

    private static Mapping mapping(String text) {
        int first = split(text, "SERIES:COLUMN, such as heatLoadMw.north:Demand", (series, column) -> series.length());
        int colon = text.matches("(?s).*:#\\d+") ? text.lastIndexOf(':') : first; // so that an id may have a colon
        return new Mapping(series(text.substring(0, colon)), text.substring(colon + 1));
    }

    private static SeriesName series(String text) {
        return SeriesName.parse(text).orElseThrow(() -> new BadValue(SeriesName.whyNot(text)));
    }

    private static StatedUnit unit(String text) {
        Measure unit = Measure.stated(StringUtils.substringAfterLast(text, ':'));
        if (unit == null) {
            String units = "a unit such as W, kW, MW, kWh, MWh, GJ, EUR/MWh, ct/kWh or 0.1 °C, or a factor";
            throw new BadValue(Excerpt.of(text) + " must be SERIES:UNIT, with " + units);
        }
        return new StatedUnit(series(StringUtils.substringBeforeLast(text, ":")), unit);
    }

    private static <T> T split(String text, String form, BiFunction<String, String, T> reader) {
        String[] parts = text.split(":", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
            throw new BadValue(Excerpt.of(text) + " must be " + form);
        }
        return reader.apply(parts[0], parts[1]);
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text.stripTrailing()
                    .replaceFirst("^(UTC|GMT)? (?=\\d)", "$1+")); // an unescaped + arrives as a space
        } catch (DateTimeException e) {
            throw new BadValue("must be a time zone such as Europe/Copenhagen"
                    + Wording.suggestion(text, new TreeSet<>(ZoneId.getAvailableZoneIds())));
        }
    }

    private static LocalDate day(String text) {
        try {
            return LocalDate.parse(text.matches("(?:19|2[01])\\d\\d-.*") ? text : "");
        } catch (DateTimeException e) {
            throw new BadValue("must be a day such as 2026-01-15");
        }
    }

    private static String name(String text) {
        if (text.length() > Limits.TEXT_LENGTH || !Scalars.storable(text)) {
            throw new BadValue("must have at most " + Wording.count(Limits.TEXT_LENGTH) + " characters, and no NUL");
        }
        return text;
    }
}
