package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.table.Row;
import org.jspecify.annotations.Nullable;

/** The columns whose cells make one date or time: as a rule one, else year, month and day, or hour and minute. */
record Parts(List<Integer> columns, String joint, String title) {
    private static final String YEAR = "year yr y yyyy jahr år aar jaar ano año anno année vuosi rok";
    private static final String MONTH = "month mon mo m mm monat måned månad maaned maand mes mese mois kk miesiąc";
    private static final String DAY = "day dy d dd tag dag dia día giorno jour pv dzień";

    private static final Pattern NO_FRACTION = Pattern.compile("[.,]0{0,6}$");
    private static final Pattern FORMATTED = Pattern.compile(
            "(\\d{8,14}|\\d{1,3}(?:[,.'\\h]\\d{3}){2,4})(?:[.,]00?)?|(\\d[.,]\\d{7,13})[eE]\\+?(\\d\\d?)");

    String text(IntFunction<String> cell) {
        if (columns.size() == 1) {
            return compact(cell.apply(columns.get(0)));
        }
        return columns.stream()
                .map(column -> whole(cell.apply(column)))
                .map(part -> part.length() == 1 && CellText.hasDigit(part) ? "0" + part : part)
                .collect(Collectors.joining(joint));
    }

    private static String whole(String cell) {
        return NO_FRACTION.matcher(cell).replaceFirst("");
    }

    /** A date such as 20260115 is a number to a spreadsheet, which may save it as 20,260,115 or 2.0260115E+07. */
    private static String compact(String cell) {
        Matcher number = cell.startsWith("2") ? FORMATTED.matcher(cell) : null;
        if (number == null || !number.matches()) {
            return cell;
        }
        String digits = StringUtils.getDigits(requireNonNullElse(number.group(1), number.group(2)));
        return number.group(3) == null || digits.length() == Integer.parseInt(number.group(3)) + 1 ? digits : cell;
    }

    /** Each sampled column by itself, but for those that belong together. */
    static List<Parts> of(Row header, Map<Integer, List<String>> samples) {
        List<Parts> found = new ArrayList<>();
        date(header, samples).ifPresent(found::add);
        String minute = "minute minutes minuten minut minuut minuto" + (found.isEmpty() ? "" : " min mi mm");
        samples.keySet().stream()
                .filter(hour -> Heading.of(header.cell(hour)).saysHour()
                        && Heading.of(header.cell(hour + 1)).says(minute)
                        && within(samples.get(hour), 0, 24)
                        && within(samples.get(hour + 1), 0, 60))
                .findFirst()
                .ifPresent(hour -> found.add(new Parts(List.of(hour, hour + 1), ":", header.cell(hour))));
        Set<Integer> joined =
                found.stream().flatMap(parts -> parts.columns.stream()).collect(Collectors.toSet());
        samples.keySet().stream()
                .filter(column -> !joined.contains(column))
                .forEach(column -> found.add(new Parts(List.of(column), "", header.cell(column))));
        found.sort(Comparator.comparing(parts -> Collections.min(parts.columns)));
        return found;
    }

    /** By their headings, or else as they stand beside the year. Before it, the file must tell the day from the month. */
    private static Optional<Parts> date(Row header, Map<Integer, List<String>> samples) {
        Function<String, Integer> headed = words -> samples.keySet().stream()
                .filter(column -> Heading.of(header.cell(column)).says(words) && within(samples.get(column), 1, 31))
                .findFirst()
                .orElse(-1);
        return samples.keySet().stream()
                .filter(year -> (header.cell(year).isEmpty()
                                || Heading.of(header.cell(year)).says(YEAR))
                        && within(samples.get(year), 1900, 2200))
                .flatMap(year -> Stream.of(
                        new Parts(List.of(year, headed.apply(MONTH), headed.apply(DAY)), "-", "date"),
                        new Parts(List.of(year - 2, year - 1, year), "/", "date"),
                        new Parts(List.of(year, year + 1, year + 2), "-", "date")))
                .filter(parts -> parts.columns.stream()
                                .filter(column -> within(samples.get(column), 1, 31))
                                .distinct()
                                .count()
                        == 2)
                .findFirst();
    }

    /** Whether most of the cells that have digits are whole numbers in this range. */
    private static boolean within(@Nullable List<String> cells, int least, int most) {
        return requireNonNullElse(cells, List.<String>of()).stream()
                        .filter(CellText::hasDigit)
                        .map(cell -> NumberUtils.toInt(whole(cell), -1))
                        .mapToInt(number -> number >= least && number <= most ? 1 : -1)
                        .sum()
                > 0;
    }
}
