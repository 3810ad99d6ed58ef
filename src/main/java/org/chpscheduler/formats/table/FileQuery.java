package org.chpscheduler.formats.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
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
        @Nullable String timeColumn,
        @Nullable TimeIs timeIs,
        @Nullable Integer stepMinutes,
        boolean keepGaps,
        int expectedStep) {

    public static final int SHORTEST_STEP = 5;
    public static final int LONGEST_STEP = 240;

    /** A series, and the heading of its column, or its number as in #3. */
    public record Mapping(SeriesName series, String column) {}

    /** Keeps the rows that have this value in this column. */
    public record Filter(String column, String value) {}

    /** The unit that a series has in the file. */
    public record StatedUnit(SeriesName series, Measure unit) {}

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
                given.one("timeColumn", text -> text),
                given.choice("timeIs", TimeIs.values()),
                given.one("stepMinutes", FileQuery::step),
                given.choice("gaps", Gaps.values()) == Gaps.KEEP,
                0);
        given.finish();
        return query;
    }

    /** For a file that is added to a series of this step: it may have gaps, and too few rows to show its own step. */
    public FileQuery addingTo(int minutes) {
        return new FileQuery(
                map,
                series,
                units,
                where,
                sheet,
                timeZone,
                date,
                name,
                dateOrder,
                decimal,
                timeColumn,
                timeIs,
                stepMinutes,
                true,
                minutes);
    }

    /** The headings that the file must have. */
    List<String> columns() {
        return Stream.of(
                        map.stream().map(Mapping::column),
                        where.stream().map(Filter::column),
                        Stream.ofNullable(timeColumn))
                .flatMap(names -> names)
                .toList();
    }

    private static Mapping mapping(String text) {
        String[] parts = split(text, "SERIES:COLUMN, such as heatLoadMw.north:Demand");
        return new Mapping(series(parts[0]), parts[1]);
    }

    private static SeriesName series(String text) {
        return SeriesName.parse(text).orElseThrow(() -> new BadValue(SeriesName.whyNot(text)));
    }

    private static StatedUnit unit(String text) {
        String name = StringUtils.substringBeforeLast(text, ":");
        Measure unit = Measure.of(StringUtils.substringAfterLast(text, ':'));
        if (unit == null) {
            throw new BadValue(Excerpt.of(text)
                    + " must be SERIES:UNIT, with a unit such as W, kW, MW, kWh, MWh, GJ, EUR/MWh or ct/kWh");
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
        Stamp stamp = text.matches("\\d{4}-\\d\\d-\\d\\d") ? Stamps.parse(text, false) : null;
        LocalDate day =
                stamp == null || stamp.day() == null ? null : stamp.day().read(Stamp.DateOrder.DMY);
        if (day == null) {
            throw new BadValue("must be a day such as 2026-01-15");
        }
        return day;
    }

    private static String name(String text) {
        if (text.length() > Limits.TEXT_LENGTH || !Scalars.storable(text)) {
            throw new BadValue("must have at most " + Wording.count(Limits.TEXT_LENGTH) + " characters, and no NUL");
        }
        return text;
    }

    private static Integer step(String text) {
        int minutes = text.matches("\\d{1,3}") ? Integer.parseInt(text) : 0;
        if (minutes < SHORTEST_STEP || minutes > LONGEST_STEP) {
            throw new BadValue("must be a whole number from " + SHORTEST_STEP + " to " + LONGEST_STEP);
        }
        return minutes;
    }
}
