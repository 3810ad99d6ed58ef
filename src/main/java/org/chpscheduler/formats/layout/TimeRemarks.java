package org.chpscheduler.formats.layout;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** What a file's headings and remarks say of its times. All that it finds is either used or named in a warning. */
final class TimeRemarks {
    private static final String NO_ZONE = "What the file says here of a time zone is not used; fileTimeZone settles it";
    private static final Pattern ZONE_SETTING =
            Pattern.compile("(?:time ?_?zone|zeitzone|tidszone?|(?:utc|gmt|time)[ _]?offset)([^:=]*)[:=]? ?(.*)");
    private static final List<Instant> SEASONS =
            List.of(Instant.parse("2026-01-15T00:00:00Z"), Instant.parse("2026-07-15T00:00:00Z"));

    private final TimeColumns times;
    private final Table table;
    private final FileQuery query;
    private final Remarks remarks;
    private final List<Clause> headings;

    /** Those that are not about another column of times. */
    private final List<Clause> clauses;

    private record Stated(ZoneId zone, boolean inFigures, Clause clause) {}

    TimeRemarks(TimeColumns times, Remarks remarks) {
        this.times = times;
        this.remarks = remarks;
        table = times.table();
        query = table.query();
        headings = times.starts().map(remarks::heading).toList();
        clauses = remarks.all()
                .filter(one -> isOnTime(one) || Collections.disjoint(one.columns(), times.all()))
                .toList();
    }

    private boolean isOnTime(Clause clause) {
        return clause.columns().stream().anyMatch(times::has);
    }

    private StreamEx<Clause> said() {
        return StreamEx.of(headings).append(clauses);
    }

    /** The zone of times that have none of their own; null where the file does not say. */
    @Nullable
    ZoneId zone() {
        List<Stated> headed = headings.stream().flatMap(TimeRemarks::zones).toList();
        boolean local = times.time().heading().says(Words.LOCAL);
        List<Stated> possible = StreamEx.of(clauses)
                .filter(clause -> !clause.has(Words.NOT_THE_ZONE) && (clause.isBesideTheData() || headed.isEmpty()))
                .remove(clause ->
                        clause.has(Words.ASIDE) && !Stamps.daysIn(clause.text()).isEmpty())
                .flatMap(TimeRemarks::zones)
                .remove(stated -> local && stated.zone.equals(ZoneOffset.UTC))
                .toList();
        // The data's own sheet counts before a sheet of notes, and the place's "local time zone" comes last.
        Predicate<Clause> ofData =
                clause -> local || !CellText.key(clause.text()).matches("local time ?zone.*");
        List<Stated> meant = preferring(preferring(possible, Clause::isBesideTheData), ofData);
        Predicate<Stated> fixed =
                stated -> stated.zone instanceof ZoneOffset && (stated.inFigures || headed.size() == 1);
        // The nearer to the times, the more a statement counts, but an offset counts for more than a name.
        Stream<Stream<Stated>> ranks = Stream.of(
                headed.stream().filter(fixed),
                meant.stream().filter(Stated::inFigures),
                headed.stream(),
                meant.stream().filter(stated -> isOnTime(stated.clause)),
                meant.stream());
        Stated chosen = ranks.flatMap(TimeRemarks::agreeing).findFirst().orElse(null);
        ZoneId zone = withoutSummerTime(chosen == null ? null : chosen.zone);
        if (chosen != null && !headed.contains(chosen)) {
            String name = zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : String.valueOf(zone);
            table.warn("The times are taken to be in " + name + ", as " + chosen.clause.cited() + " says");
        }
        Predicate<Stated> differs =
                stated -> chosen == null || !(covers(chosen.zone, stated.zone) || covers(stated.zone, chosen.zone));
        Predicate<Clause> ofZones =
                clause -> Zones.mayBeIn(clause.text()) || (clause.has(Words.OF_ZONES) && !headings.contains(clause));
        said().filter(clause -> zones(clause).anyMatch(differs) || (zone == null && ofZones.test(clause)))
                .forEach(clause -> remarks.quote(NO_ZONE, clause));
        return zone;
    }

    private static List<Stated> preferring(List<Stated> all, Predicate<Clause> better) {
        return StreamEx.of(all)
                .filter(stated -> better.test(stated.clause))
                .ifEmpty(all.stream())
                .toList();
    }

    private static Stream<Stated> zones(Clause clause) {
        String text = CellText.key(clause.text());
        Matcher setting = ZONE_SETTING.matcher(text);
        ZoneId set = setting.find() ? Zones.of(setting.group(2).isEmpty() ? setting.group(1) : setting.group(2)) : null;
        if (set != null) {
            return Stream.of(new Stated(set, set instanceof ZoneOffset && CellText.hasDigit(setting.group()), clause));
        }
        // "UTC+1/+2" and "UTC offset" name no one zone.
        return Zones.in(clause.text()).stream()
                .filter(named -> named.inFigures() ? !text.matches(".*\\d ?/ ?\\+?\\d\\b.*") : !text.contains("offset"))
                .map(named -> new Stated(named.zone(), named.inFigures(), clause));
    }

    /** Those that agree with all, as CET does with CEST. */
    private static Stream<Stated> agreeing(Stream<Stated> rank) {
        List<Stated> all = StreamEx.of(rank).distinct(Stated::zone).toList();
        return all.stream().filter(one -> all.stream().allMatch(other -> covers(one.zone, other.zone)));
    }

    private static boolean covers(ZoneId wide, ZoneId narrow) {
        Set<ZoneOffset> offsets =
                StreamEx.of(SEASONS).map(wide.getRules()::getOffset).toSet();
        return SEASONS.stream().map(narrow.getRules()::getOffset).allMatch(offsets::contains);
    }

    private @Nullable ZoneId withoutSummerTime(@Nullable ZoneId stated) {
        ZoneId zone = stated == null ? query.timeZone : stated;
        Clause none = said().findFirst(one -> one.has(Words.NO_SUMMER_TIME)).orElse(null);
        if (zone == null || zone instanceof ZoneOffset || none == null) {
            return stated;
        } else if (said().anyMatch(clause -> !clause.has(Words.NO_SUMMER_TIME) && clause.has(Words.SUMMER_TIME))) {
            remarks.quote(NO_ZONE, none);
            return stated;
        }
        table.warn("The times are taken to have no summer time, as "
                + remarks.settle(none).cited() + " says");
        return zone.getRules().getStandardOffset(SEASONS.get(0));
    }

    /** Where the file says that its times are the ends of their periods; null where it does not, or not clearly. */
    @Nullable
    String ends() {
        List<Clause> said = StreamEx.of(clauses)
                .filter(one -> one.has(Words.ENDS)
                        || (isOnTime(one) && Heading.split(one.text()).anyMatch(word -> word.matches("ende?"))))
                .filter(clause -> clause.has(Words.OF_STAMPS) && !clause.has(Words.A_MOMENT, Words.NOT_ENDS))
                .prepend(headings.stream().filter(one -> Heading.of(one.text()).saysEnd()))
                .map(remarks::settle)
                .toList();
        return said.isEmpty() || query.timeIs != null ? null : said.get(0).cited();
    }

    /** The day of rows that have no date: the sender's, or else the only one that the file names. */
    @Nullable
    LocalDate day() {
        Map<LocalDate, Clause> named = new LinkedHashMap<>();
        Stream<Clause> targets = table.targets().stream().map(target -> remarks.heading(target.column()));
        said().prepend(targets).forEach(clause -> days(clause).forEach(day -> named.putIfAbsent(day, clause)));
        Predicate<Clause> aside =
                clause -> clause.has(Words.ASIDE) || CellText.key(clause.text()).matches(".*(?:\\d:\\d\\d|as of).*");
        List<LocalDate> meant = StreamEx.ofKeys(named, aside.negate()).toList();
        if (query.date == null && meant.size() == 1) {
            String cited = requireNonNull(named.get(meant.get(0))).cited();
            table.warn("The rows are taken to be on " + meant.get(0) + ", as " + cited + " says; date says otherwise");
            return meant.get(0);
        } else if (query.date == null || !named.containsKey(query.date)) {
            String doubt = query.date == null
                    ? "The rows have no date; if it is the one named here, give date=YYYY-MM-DD"
                    : "The rows are put on " + query.date + ", though the file names another date";
            named.values().forEach(clause -> remarks.quote(doubt, clause));
        }
        return query.date;
    }

    private Stream<LocalDate> days(Clause clause) {
        Stamp.DateOrder asked = query.dateOrder;
        return Stamps.daysIn(clause.text()).stream()
                .flatMap(day -> Stream.of(Stamp.DateOrder.values())
                        .filter(order -> asked == null ? !day.dotted() || order == Stamp.DateOrder.DMY : order == asked)
                        .flatMap(order -> Stream.ofNullable(day.read(order))));
    }
}
