package org.chpscheduler.formats.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.IntSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import one.util.streamex.IntStreamEx;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Numbers.Decimal;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds which of the point and the comma stands before a file's fractions. */
public final class DecimalMark {
    private DecimalMark() {}

    /**
     * The {@code cells} in use decide; where one reads both ways, their whole columns, then the other columns, then the
     * separator. Null where nothing tells.
     */
    public static @Nullable Decimal of(TimeColumns times, Supplier<Stream<String>> cells) {
        Table table = times.table();
        IntSummaryStatistics chosen = votes(cells.get().map(Measure::without));
        if (table.query().decimal != null || cells.get().map(Measure::without).noneMatch(Numbers::readsBothWays)) {
            return requireNonNullElse(table.query().decimal, chosen.getSum() < 0 ? Decimal.COMMA : Decimal.POINT);
        }
        IntSummaryStatistics columns =
                votes(cells(table, table.used()::contains).map(Measure::without));
        if (columns.getCount() > 0) {
            return verdict(columns) == null ? verdict(chosen) : verdict(columns);
        }
        IntSummaryStatistics others = votes(
                cells(table, i -> !table.used().contains(i) && !times.all().contains(i)));
        if (others.getCount() == 0
                && table.sheet().separator() == ','
                && cells.get().noneMatch(cell -> cell.contains(","))) {
            table.warn(
                    "As commas separate the cells, the point in a number like 1.234 is taken as the decimal mark; decimal=COMMA says otherwise");
            return Decimal.POINT;
        }
        return verdict(others);
    }

    private static Stream<String> cells(Table table, IntPredicate columns) {
        return table.rows()
                .flatMap(row -> IntStreamEx.range(row.size()).filter(columns).mapToObj(row::cell));
    }

    private static IntSummaryStatistics votes(Stream<String> cells) {
        return cells.mapToInt(Numbers::vote).filter(vote -> vote != 0).summaryStatistics();
    }

    /** It takes two to one, so that a few odd cells do not undo what the rest of a file shows. */
    private static @Nullable Decimal verdict(IntSummaryStatistics votes) {
        boolean clear = 3 * Math.abs(votes.getSum()) >= Math.max(1, votes.getCount());
        return !clear ? null : votes.getSum() < 0 ? Decimal.COMMA : Decimal.POINT;
    }
}
