package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.layout.DecimalMark;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.TimeColumn;
import org.chpscheduler.formats.layout.TimeColumns;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.time.Timeline;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

@Doc(
        "The layout that was found. Each field is also a parameter, which overrides it, and is absent where it has no say.")
public record FileLayout(
        @Doc("What divides the cells of a text.") FileQuery.@Nullable Separator separator,

        @Doc("The row of the headings; 0 where there are none.")
        int headerRow,

        @Doc("The column of the time, such as `#1`.") @Nullable
        String timeColumn,

        @Doc("The column of the date, where the time has none.") @Nullable
        String dateColumn,

        @Doc("The column of each period's end.") @Nullable String endColumn,

        @Doc("Whether 03/04/2026 has the day or the month first.")
        Stamp.@Nullable DateOrder dateOrder,

        @Doc("Which end of its period a time is. Periods numbered from 1 are `END`.")
        FileQuery.@Nullable TimeIs timeIs,

        @Doc("The zone that the file states for its times.") @Nullable
        String fileTimeZone,

        @Doc("The finest step, minutes.") @Nullable Integer stepMinutes,
        @Doc("The decimal mark of a text.") Numbers.@Nullable Decimal decimal) {

    /** The {@code layout} is null where the rows leave it open. */
    static FileLayout of(TimeColumns times, @Nullable Layout layout, List<Integer> values, boolean text) {
        Table table = times.table();
        Function<@Nullable TimeColumn, @Nullable String> name =
                column -> column == null || table.sheet().oneSeries() ? null : "#" + (column.index() + 1);
        List<Integer> used = table.targets().isEmpty()
                ? values
                : StreamEx.of(table.targets()).map(Table.Target::column).toList();
        Supplier<Stream<String>> cells =
                () -> table.rows().limit(1_000).flatMap(row -> used.stream().map(row::cell));
        Layout.Counting counting = layout == null ? null : layout.counting();
        boolean ends = counting == null ? layout != null && layout.ends() : counting.first() == 1;
        boolean open = requireNonNullElse(times.date(), times.time()).sample().stream()
                .anyMatch(stamp -> stamp.day() != null && stamp.day().open());
        return new FileLayout(
                text ? FileQuery.Separator.of(table.sheet().separator()) : null,
                table.header().width() == 0 ? 0 : table.header().number(),
                name.apply(times.time()),
                name.apply(times.date()),
                name.apply(times.end()),
                layout != null && open ? layout.order() : null,
                layout == null ? null : ends ? FileQuery.TimeIs.END : FileQuery.TimeIs.START,
                layout == null || layout.zone() == null ? null : layout.zone().getId(),
                layout == null ? null : step(layout),
                text ? DecimalMark.of(times, cells) : null);
    }

    private static @Nullable Integer step(Layout layout) {
        try {
            return new Timeline(layout).stepMinutes();
        } catch (InvalidInputException e) {
            return null; // reading the file will say why
        }
    }
}
