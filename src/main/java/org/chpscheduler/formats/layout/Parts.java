package org.chpscheduler.formats.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;

/**
 * The columns whose cells make one date or time: as a rule one, else year, month and day, a year and its day, or hour and
 * minute.
 */
record Parts(List<Integer> columns, String title, Function<Row, String> text) {
    private static final Pattern NO_FRACTION = Pattern.compile("[.,]0{0,6}$");
    private static final Pattern FORMATTED = Pattern.compile(
            "(\\d{8,14}|\\d{1,3}(?:[,.'\\h]\\d{3}){2,4})(?:[.,]00?)?|(\\d[.,]\\d{7,13})[eE]\\+?(\\d\\d?)");

    /** A block in a product's name, such as NEGPOS_00_04. */
    private static final Pattern PRODUCT = Pattern.compile(
            "^(?:\\p{L}[\\p{L}_ -]{0,30})?(\\d\\d?)(?::00)? ?[_-] ?(\\d\\d?)(?::00)?(?:[_ ]?\\p{L}{1,9})?$");

    private static Parts joined(List<Integer> columns, String title, String joint, int digits) {
        Function<Row, String> text = row -> StreamEx.of(columns)
                .map(column -> whole(row.cell(column)))
                .map(part -> StringUtils.isNumeric(part) ? StringUtils.leftPad(part, digits, '0') : part)
                .joining(joint);
        return new Parts(columns, title, text);
    }

    static String whole(String cell) {
        return NO_FRACTION.matcher(cell).replaceFirst("");
    }

    /** A date such as 20260115 is a number to a spreadsheet, which may save it as 20,260,115 or 2.0260115E+07. */
    private static String compact(String cell) {
        Matcher number = FORMATTED.matcher(cell);
        if (!cell.startsWith("2") || !number.matches()) {
            return cell;
        }
        String digits = StringUtils.getDigits(requireNonNullElse(number.group(1), number.group(2)));
        return number.group(3) == null || digits.length() == Integer.parseInt(number.group(3)) + 1 ? digits : cell;
    }

    /** Each sampled column by itself, but for those that belong together. */
    static List<Parts> of(Sample sample) {
        Table table = sample.table();
        List<Parts> found = new ArrayList<>();
        for (int year : sample.columns()) {
            // Further right, an unheaded 2010 is a value.
            boolean headed = table.heading(year).isEmpty()
                    ? found.isEmpty()
                    : sample.heading(year).says(Words.YEAR);
            if (headed && sample.within(year, 1900, 2200)) {
                date(sample, year).ifPresent(found::add);
            }
        }
        for (int column : sample.columns()) {
            Heading next = sample.heading(column + 1);
            boolean minutes = next.says(Words.MINUTE) || (!found.isEmpty() && next.says(Words.MINUTE_IN_SHORT));
            boolean hours = sample.heading(column).saysHour() && sample.within(column, 0, 24);
            if (hours && minutes && sample.within(column + 1, 0, 60)) {
                found.add(joined(List.of(column, column + 1), table.heading(column), ":", 2));
            } else if (found.stream().noneMatch(parts -> parts.columns.contains(column))) {
                UnaryOperator<String> spelling = spelling(sample, column);
                found.add(new Parts(List.of(column), table.heading(column), row -> spelling.apply(row.cell(column))));
            }
        }
        found.sort(Comparator.comparing(parts -> Collections.min(parts.columns)));
        return found;
    }

    /** What writes a block, or a clock such as 930, as a time. Blocks differ from row to row, unlike a day's two tariffs. */
    private static UnaryOperator<String> spelling(Sample sample, int column) {
        List<String> cells = sample.cells(column).filter(CellText::hasDigit).toList();
        Set<String> different = Set.copyOf(cells);
        if (sample.most(column, cell -> PRODUCT.matcher(cell).matches() && !cell.matches("[\\d :-]+"))) {
            boolean blocks = different.size() >= Math.min(3, cells.size());
            return blocks ? cell -> PRODUCT.matcher(cell).replaceFirst("$1:00-$2:00") : Parts::compact;
        }
        Heading heading = sample.heading(column);
        boolean clock = (heading.saysCount() || heading.words().contains("hhmm"))
                && different.stream().allMatch(cell -> cell.matches("(?:[012]?\\d?[0-5])?[05]"))
                && different.stream().filter(cell -> cell.length() > 2).count() > 1;
        return clock ? Parts::clock : Parts::compact;
    }

    private static String clock(String cell) {
        int digits = NumberUtils.toInt(whole(cell), -1);
        return digits < 0 ? cell : String.format(Locale.ROOT, "%02d:%02d", digits / 100, digits % 100);
    }

    /** By their headings, or else as they stand beside the year. Before it, the file must tell the day from the month. */
    private static Optional<Parts> date(Sample sample, int year) {
        Table table = sample.table();
        int month = sample.nearest(year, i -> sample.heading(i).says(Words.MONTH) && sample.within(i, 1, 31));
        int day = sample.nearest(year, i -> sample.heading(i).says(Words.DAY) && sample.within(i, 1, 366));
        int ordinal = sample.nearest(year, i -> Words.DAY_OF_YEAR.isIn(table.heading(i)) && sample.within(i, 1, 366));
        Heading third = sample.heading(year + 2);
        boolean counted = day == year + 1
                ? third.saysTime() || !sample.within(year + 2, 1, 12)
                : third.saysHour() && !sample.heading(year + 1).saysTime();
        if (month < 0 && ordinal < 0 && counted && sample.within(year + 1, 1, 366)) {
            ordinal = year + 1;
            table.warn("With no month beside it, " + table.column(ordinal) + " counts the year's days");
        }
        if (ordinal >= 0 && (month < 0 || day < 0 || day == ordinal)) {
            return Optional.of(joined(List.of(year, ordinal), "date", "-", 3));
        }
        Stream<List<Integer>> orders = Stream.of(
                List.of(year, month, day), List.of(year - 2, year - 1, year), List.of(year, year + 1, year + 2));
        return orders.filter(three -> Set.copyOf(three).size() == 3)
                .filter(three -> three.stream().allMatch(i -> i == year || sample.within(i, 1, 31)))
                .map(three -> joined(three, "date", three.get(0) == year ? "-" : "/", 2))
                .findFirst();
    }
}
