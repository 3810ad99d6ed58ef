package org.chpscheduler.formats.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** What the sender says about a file. */
public record FileQuery(
        List<Mapping> map,
        @Nullable SeriesName series,
        List<StatedUnit> units,
        List<Filter> where,
        @Nullable String sheet,
        @Nullable ZoneId timeZone,
        @Nullable LocalDate date,
        @Nullable String name,
        Stamp.@Nullable DateOrder dateOrder,
        Numbers.@Nullable Decimal decimal,
        @Nullable Separator separator,
        @Nullable Integer headerRow,
        @Nullable String timeColumn,
        @Nullable String dateColumn,
        @Nullable String endColumn,
        @Nullable ZoneId fileTimeZone,
        @Nullable TimeIs timeIs,
        @Nullable Integer stepMinutes,
        boolean keepGaps,
        int expectedStep) {

    public static final int SHORTEST_STEP = 5;
    public static final int LONGEST_STEP = 240;

    /** A series, and the heading of its column, or its number as in #3. */
    public record Mapping(SeriesName series, String column) {}

    /** Keeps the rows that have this value in this column, or that begin like it up to a closing star. */
    public record Filter(String column, String value) {
        boolean passes(String cell) {
            String key = CellText.key(value);
            return value.endsWith("*")
                    ? CellText.key(cell).startsWith(StringUtils.chop(key))
                    : CellText.key(cell).equals(key);
        }
    }

    /** The unit that a series has in the file. */
    public record StatedUnit(SeriesName series, Measure unit) {}

    /** What divides the cells of a text, in the order of {@link #MARKS}. */
    public enum Separator {
        TAB,
        SEMICOLON,
        COMMA,
        PIPE;
        static final String MARKS = "\t;,|";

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

    /** Throws {@link InvalidInputException} with every parameter that is wrong or unknown. */
    public static FileQuery of(Map<String, String[]> parameters) {
        Parameters given = new Parameters(parameters);
        FileQuery query = new FileQuery(
                given.all("map", FileQuery::mapping),
                given.one("series", FileQuery::series),
                given.all("unit", FileQuery::unit),
                given.all("where", text -> new Filter(split(text, "COLUMN:VALUE")[0], split(text, "COLUMN:VALUE")[1])),
                given.one("sheet", text -> text),
                given.one("timeZone", FileQuery::zone),
                given.one("date", FileQuery::day),
                given.one("name", FileQuery::name),
                given.choice("dateOrder", Stamp.DateOrder.values()),
                given.choice("decimal", Numbers.Decimal.values()),
                given.choice("separator", Separator.values()),
                given.number("headerRow", 0, Head.ROWS),
                given.one("timeColumn", text -> text),
                given.one("dateColumn", text -> text),
                given.one("endColumn", text -> text),
                given.one("fileTimeZone", FileQuery::zone),
                given.choice("timeIs", TimeIs.values()),
                given.number("stepMinutes", SHORTEST_STEP, LONGEST_STEP),
                given.choice("gaps", Gaps.values()) == Gaps.KEEP,
                0);
        given.finish();
        return query;
    }

    /** For a file that is added to a series of this step: it may have gaps, and too few rows to show its own step. */
    public FileQuery addingTo(int minutes) {
        FileQuery gapped = Copy.of(this).set(FileQuery::keepGaps).to(true).build();
        return Copy.of(gapped).set(FileQuery::expectedStep).to(minutes).build();
    }

    /** The headings that the file must have. */
    List<String> columns() {
        Stream<String> named =
                Stream.concat(map.stream().map(Mapping::column), where.stream().map(Filter::column));
        return Stream.concat(named, Stream.ofNullable(timeColumn)).toList();
    }

    private static Mapping mapping(String text) {
        String[] parts = split(text, "SERIES:COLUMN, such as heatLoadMw.north:Demand");
        boolean numbered = text.matches("(?s).*:#\\d+"); // so that an id may have a colon
        int colon = numbered ? text.lastIndexOf(':') : parts[0].length();
        return new Mapping(series(text.substring(0, colon)), text.substring(colon + 1));
    }

    private static SeriesName series(String text) {
        return SeriesName.parse(text).orElseThrow(() -> new BadValue(SeriesName.whyNot(text)));
    }

    private static StatedUnit unit(String text) {
        String name = StringUtils.substringBeforeLast(text, ":");
        Measure unit = Measure.stated(StringUtils.substringAfterLast(text, ':'));
        if (unit == null) {
            throw new BadValue(
                    Excerpt.of(text)
                            + " must be SERIES:UNIT, with a unit such as W, kW, MW, kWh, MWh, GJ, EUR/MWh, ct/kWh or 0.1 °C, or a factor");
        }
        return new StatedUnit(series(name), unit);
    }

    private static String[] split(String text, String form) {
        String[] parts = text.split(":", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
            throw new BadValue(Excerpt.of(text) + " must be " + form);
        }
        return parts;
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
