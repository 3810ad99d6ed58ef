package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.layout.Clause;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.StatedUnits;
import org.chpscheduler.formats.table.FileQuery;

/**
 * Quotes whatever the file says about a column in use that the reader has not understood, with the parameter that would
 * settle it. No list of words covers every language, so it is the known words that keep it quiet.
 */
final class Unread {
    /** A word with a capital, unless it stands in brackets or after "in", or an identifier with which the text begins. */
    private static final Pattern NAME =
            Pattern.compile("(?<!\\p{L}|\\b[Ii]n )\\p{Lu}\\p{L}*+(?![^(\\[]*[)\\]])|^[\\w./-]+(?!\\p{L})");

    private static final String OF_TIMES =
            "timeIs=END or START says which end of its period a time is, and fileTimeZone its zone";
    private static final String OF_VALUES = "unit=SERIES:UNIT states the unit or the factor of values";

    private final Layout layout;
    private final StatedUnits units;
    private final boolean timesOpen;

    private Unread(Layout layout, StatedUnits units) {
        this.layout = layout;
        this.units = units;
        FileQuery query = layout.table().query();
        timesOpen = query.timeIs() == null && query.fileTimeZone() == null;
    }

    static void quote(Layout layout, StatedUnits units, List<Conversion> columns) {
        Unread unread = new Unread(layout, units);
        List<Conversion> open = columns.stream()
                .filter(column -> !column.target.series().flags())
                .toList();
        open.forEach(column -> units.on(column.target.column()).forEach(clause -> unread.onValues(clause, column)));
        layout.times().starts().forEach(column -> {
            unread.onTimes(layout.remarks().heading(column), true);
            layout.remarks().on(column).forEach(clause -> unread.onTimes(clause, false));
        });
        List<Conversion> unasked = open.stream().filter(column -> !column.asked).toList();
        // A warning has room for a few, so those come first that speak of times or units.
        layout.remarks()
                .all()
                .sorted(Comparator.comparing(clause -> !isPointed(clause)))
                .forEach(clause -> unread.onAll(clause, unasked));
    }

    private void onValues(Clause clause, Conversion column) {
        boolean heading = clause.equals(layout.remarks().heading(column.target.column()));
        boolean names = heading
                && (column.unit != null
                        || !column.currencies.isEmpty()
                        || !units.in(clause.text()).isEmpty());
        String id = Pattern.quote(requireNonNullElse(column.target.series().id(), "_"));
        String text = Measure.blanked(clause.text()).replaceAll("(?iu)(?<!\\p{L})" + id + "(?!\\p{L})", "_");
        boolean known = isKnown(text, names, false)
                && (column.target.series().isPrice() || Measure.currencies(text).noneMatch(word -> word.length() == 3));
        boolean ofTimes = clause.has(Words.END, Words.TIME, Words.HOUR, Words.TELLING);
        if (!column.asked
                && units.in(clause.text()).stream()
                        .anyMatch(unit -> !column.agrees(unit) && (unit.isSure() || column.unit == null))) {
            layout.remarks().quote("The unit named here is not applied to every series; " + OF_VALUES, clause);
        } else if (!known && (!column.asked || (timesOpen && clause.has(Words.END, Words.TIME, Words.HOUR)))) {
            warn("a column of values", OF_VALUES + (ofTimes && timesOpen ? "; " + OF_TIMES : ""), clause);
        }
    }

    private void onTimes(Clause clause, boolean heading) {
        boolean spans = layout.times().hasSpans();
        if (timesOpen
                && !(spans && layout.zone() != null)
                && !isKnown(clause.text(), false, spans || heading || clause.has(Words.A_MOMENT))) {
            warn("its times", OF_TIMES, clause);
        }
    }

    private void onAll(Clause clause, List<Conversion> columns) {
        boolean pointed = isPointed(clause);
        boolean general = clause.columns().isEmpty();
        // A unit that stands beside a column without one may have slipped.
        BiPredicate<Conversion, Measure> bears = (column, unit) -> column.fits(unit)
                ? general || column.unit == null
                : general
                        && column.unit == null
                        && unit.dimension() == Measure.Dimension.OTHER
                        && !column.target.series().isPrice();
        if (units.in(clause.text()).stream()
                .anyMatch(unit ->
                        columns.stream().anyMatch(column -> bears.test(column, unit) && !column.agrees(unit)))) {
            layout.remarks().quote("The unit named here is not applied to every series; " + OF_VALUES, clause);
        } else if (general
                && (pointed || clause.isBesideTheData())
                && (timesOpen || !columns.isEmpty())
                && !isKnown(clause.text(), !pointed, clause.has(Words.A_MOMENT))) {
            warn("all its data", OF_VALUES + "; " + OF_TIMES, clause);
        }
    }

    /** Whether it speaks of times or units, and so is no mere title. */
    private static boolean isPointed(Clause clause) {
        return clause.has(Words.TIME, Words.HOUR, Words.QUARTER, Words.UNIT, Words.TELLING);
    }

    /** Whether nothing is left beside units, zones, figures, codes such as DK1, plain words, and perhaps names. */
    private static boolean isKnown(String text, boolean names, boolean orEnd) {
        String rest = Zones.without(Measure.blanked(text));
        Predicate<String> end = word -> Words.isPlain(word, true) && !Words.isPlain(word, false);
        return !Words.TELLING.isIn(rest)
                && (orEnd || Heading.split(rest).noneMatch(end))
                && Heading.split((names ? NAME.matcher(rest).replaceAll("_") : rest)
                                .replaceAll("\\b[A-Z]{2}\\d\\b", "_"))
                        .allMatch(word -> word.matches("[a-z]?")
                                || (Words.CALENDAR.has(word) && CellText.hasDigit(rest))
                                || Words.isPlain(word, true));
    }

    private void warn(String subject, String remedy, Clause clause) {
        layout.remarks()
                .quote(
                        "What the file says here of " + subject + " is not understood, and has no effect (" + remedy
                                + ")",
                        clause);
    }
}
