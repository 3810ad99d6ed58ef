package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.layout.Clause;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.Remarks;
import org.chpscheduler.formats.layout.StatedUnits;
import org.chpscheduler.formats.table.FileQuery;

/**
 * Quotes whatever the file says about a column in use that the reader has not understood, with the parameter that would
 * settle it. No list of words covers every language, so it is the known words that keep it quiet.
 */
record Unread(Layout layout, StatedUnits units, Remarks remarks, boolean timesOpen) {
    /** A word with a capital, unless it stands in brackets or after "in", or an identifier with which the text begins. */
    private static final Pattern NAME =
            Pattern.compile("(?<!\\p{L}|\\b[Ii]n )\\p{Lu}\\p{L}*+(?![^(\\[]*[)\\]])|^[\\w./-]+(?!\\p{L})");

    private static final String TIMES = "timeIs=END or START says which end a time is, and fileTimeZone its zone";
    private static final String VALUES = "unit=SERIES:UNIT states the unit or the factor of values";
    private static final String NOT_APPLIED = "The unit named here is not applied to every series; " + VALUES;

    static void quote(Layout layout, StatedUnits units, List<Conversion> all) {
        FileQuery query = layout.table().query();
        Remarks remarks = layout.remarks();
        Unread unread = new Unread(layout, units, remarks, query.timeIs == null && query.fileTimeZone == null);
        List<Conversion> columns =
                StreamEx.of(all).remove(one -> one.series.kind().flags()).toList();
        columns.forEach(one -> units.on(one.column).forEach(clause -> unread.onValues(clause, one)));
        layout.times().starts().forEach(column -> {
            unread.onTimes(remarks.heading(column), true);
            remarks.on(column).forEach(clause -> unread.onTimes(clause, clause.has(Words.A_MOMENT)));
        });
        List<Conversion> open = columns.stream().filter(one -> !one.asked).toList();
        // A warning has room for a few, so those come first that speak of times or units.
        remarks.all().sortedBy(clause -> !isPointed(clause)).forEach(clause -> unread.onAll(clause, open));
    }

    private void onValues(Clause clause, Conversion column) {
        List<Measure> named = units.in(clause.text());
        boolean hasUnit = column.unit != null || !column.currencies.isEmpty() || !named.isEmpty();
        String id = Pattern.quote(requireNonNullElse(column.series.id(), "_"));
        String text = Measure.blanked(clause.text()).replaceAll("(?iu)(?<!\\p{L})" + id + "(?!\\p{L})", "_");
        boolean money = !column.series.isPrice() && Measure.currencies(text).anyMatch(word -> word.length() == 3);
        boolean known = !money && isKnown(text, hasUnit && clause.equals(remarks.heading(column.column)), false);
        boolean ofTimes = timesOpen && clause.has(Words.END, Words.TIME, Words.HOUR, Words.PAST);
        Predicate<Measure> differs = unit -> !column.agrees(unit) && (unit.isSure() || column.unit == null);
        if (!column.asked && named.stream().anyMatch(differs)) {
            remarks.quote(NOT_APPLIED, clause);
        } else if (!known && (!column.asked || ofTimes)) {
            warn("a column of values", VALUES + (ofTimes ? "; " + TIMES : ""), clause);
        }
    }

    private void onTimes(Clause clause, boolean mayNameEnds) {
        boolean spans = layout.times().hasSpans();
        if (timesOpen && !(spans && layout.zone() != null) && !isKnown(clause.text(), false, spans || mayNameEnds)) {
            warn("its times", TIMES, clause);
        }
    }

    private void onAll(Clause clause, List<Conversion> columns) {
        boolean pointed = isPointed(clause);
        boolean general = clause.columns().isEmpty();
        boolean matters = general && (pointed || clause.isBesideTheData()) && (timesOpen || !columns.isEmpty());
        Predicate<Measure> differs = unit -> columns.stream().anyMatch(one -> mayApply(unit, general, one));
        if (units.in(clause.text()).stream().anyMatch(differs)) {
            remarks.quote(NOT_APPLIED, clause);
        } else if (matters && !isKnown(clause.text(), !pointed, clause.has(Words.A_MOMENT))) {
            warn("all its data", VALUES + "; " + TIMES, clause);
        }
    }

    /** A unit that stands beside a column without one may have slipped. */
    private static boolean mayApply(Measure unit, boolean general, Conversion column) {
        boolean other = unit.dimension() == Measure.Dimension.OTHER && !column.series.isPrice();
        boolean bare = column.unit == null;
        return !column.agrees(unit) && (column.fits(unit) ? general || bare : general && bare && other);
    }

    /** Whether it speaks of times or units, and so is no mere title. */
    private static boolean isPointed(Clause clause) {
        return clause.has(Words.TIME, Words.HOUR, Words.QUARTER, Words.UNIT, Words.TELLING);
    }

    /** Whether nothing is left beside units, zones, figures, codes such as DK1, plain words, and perhaps names. */
    private static boolean isKnown(String text, boolean names, boolean orEnd) {
        String rest = Zones.without(Measure.blanked(text)).replaceAll("\\b[A-Z]{2}\\d\\b", "_");
        Predicate<String> end = word -> Words.isPlain(word, true) && !Words.isPlain(word, false);
        Predicate<String> dated = word -> Words.CALENDAR.has(word) && CellText.hasDigit(rest);
        Predicate<String> plain = dated.or(word -> word.matches("[a-z]?") || Words.isPlain(word, true));
        boolean telling = Words.TELLING.isIn(rest)
                || Words.PAST.isIn(rest)
                || (!orEnd && Heading.split(rest).anyMatch(end));
        String unnamed = names ? NAME.matcher(rest).replaceAll("_") : rest;
        return !telling && Heading.split(unnamed).allMatch(plain);
    }

    private void warn(String subject, String remedy, Clause clause) {
        String sentence = "What the file says here of " + subject + " is not understood, and has no effect";
        remarks.quote(sentence + " (" + remedy + ")", clause);
    }
}
