package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Remarks;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** What a file's headings and remarks say of its times. All that it finds is either used or named in a warning. */
final class TimeRemarks {
    private static final String SPAN = "(?:interval|period|hour|quarter|step|slot)";
    private static final Pattern ENDS = Pattern.compile(
            "\\bend(?:s|ing)?\\b.{0,25}\\b" + SPAN
                    + "|\\b(?:" + SPAN + "|time|stamp|label).{0,30}(?<![a-z])end(?:s|ing|e)?\\b"
                    + "|(?:intervall|perioden|stunden|zeitraum)s?-?ende|\\bende (?:de[rs]|eine[rs]|jede[rs]) |endzeit"
                    + "|slut(?:ning|tid|tet)|right.label|\\b(?:fin|fine|final|einde?) (?:de|du|van)\\w* .{0,8}(?:interval|p[eé]r[ií]od)");

    /** Without these words, a longer sentence may be about the end of something else. */
    private static final Pattern OF_STAMPS = Pattern.compile(
            "^(?:# )?(?:\\S+ ){0,3}\\S+$|time(?! series)|stamp|label|zeit|tid|tijd|horodat|" + SPAN + ".ending");

    private static final Pattern A_MOMENT = Pattern.compile(
            "(?:end\\w*|slut\\w*)(?: time| date| at| on)?[:=]? ?\\d|end of (?:the )?(?:file|data|report|month|year)");
    private static final Pattern DOUBT = Pattern.compile("\\b(?:not|nicht|ikke|inte)\\b");
    private static final Pattern STARTS = Pattern.compile("start|begin|anfang");
    private static final Pattern LOOKS_BACK =
            Pattern.compile("(?:preceding|previous|past|last) (?:\\d+.min|half.hour|" + SPAN + ")"
                    + "|(?:vor(?:an|her|aus)ge\\w+|vergangenen?|letzten?|zurückliegenden?|for[eu]t?gående|föregående|voorgaande|afgelopen) "
                    + "(?:\\d+ min|\\w*stunde|intervall?|periode?|timm?e\\b|kvarter|uur|kwartier)");
    private static final Pattern NO_SUMMER_TIME = Pattern.compile(
            "(?<!europe |romance |fle |gmt )standard time|winter ?time|(?:normal|winter)zeit|(?:normal|vinter)tid"
                    + "|\\b(?:no|not|without|ohne|keine|uden|utan)\\b.{0,20}(?:dst|daylight|summer|s[ou]mm[ae]r)");
    private static final Pattern ZONE_SETTING =
            Pattern.compile("(?:time ?_?zone|zeitzone|tidszone?|(?:utc|gmt|time)[ _]?offset)([^:=]*)[:=]? ?(.*)");
    private static final Pattern OF_ZONES = Pattern.compile(
            "time ?_?zone|zeitzone|tidszon|(?:solar|standard|eastern|central|mountain|pacific) time|\\blst\\b"
                    + "|\\btime(?:s|stamps)? (?:are |is )?(?:given )?in\\b|\\btime(?:s|stamps) are .* time\\b"
                    + "|\\d:\\d\\d(?:z\\b|\\+\\d\\d:?\\d\\d)");
    private static final Pattern DENIED =
            Pattern.compile("\\b(?:not|nicht|ikke|inte) (?:in |i )?(?:utc|gmt|[cemw]e[stz]{1,2})\\b");
    private static final Pattern AFTER_A_TIME =
            Pattern.compile("\\d\\d:\\d\\d(?::\\d\\d)?(?: ?[ap]m)? ?\\(?(?:utc|gmt|[cemw]e[stz]{1,2})\\b");
    private static final List<Instant> SEASONS =
            List.of(Instant.parse("2026-01-15T00:00:00Z"), Instant.parse("2026-07-15T00:00:00Z"));

    private final Table table;
    private final TimeLayout layout;
    private final Remarks remarks;
    private final Notes notes;
    private final List<Remarks.Clause> headings;

    /** Those that are not about another column of times. */
    private final List<Remarks.Clause> clauses;

    private record Stated(ZoneId zone, boolean inFigures, Remarks.Clause clause) {}

    TimeRemarks(Table table, TimeLayout layout, Remarks remarks) {
        this.table = table;
        this.layout = layout;
        this.remarks = remarks;
        notes = table.notes();
        headings = Stream.of(layout.time(), layout.date())
                .filter(Objects::nonNull)
                .flatMap(column -> requireNonNull(column).parts().columns().stream())
                .map(remarks::heading)
                .toList();
        clauses = remarks.all().stream()
                .filter(clause -> isOnTime(clause) || Collections.disjoint(clause.columns(), layout.columns()))
                .toList();
    }

    private boolean isOnTime(Remarks.Clause clause) {
        return clause.columns().stream().anyMatch(layout::has);
    }

    /** The zone of times that have none of their own; null where the file does not say. */
    @Nullable
    ZoneId zone() {
        List<Stated> headed = headings.stream().flatMap(TimeRemarks::zones).toList();
        List<Stated> remarked = clauses.stream().flatMap(TimeRemarks::zones).toList();
        boolean local = layout.time().heading().saysLocal();
        List<Stated> possible = remarked.stream()
                .filter(stated -> !finds(DENIED, stated.clause) && !finds(AFTER_A_TIME, stated.clause))
                .filter(stated -> !Heading.of(stated.clause.text()).saysAside()
                        || Stamps.daysIn(stated.clause.text()).isEmpty())
                .filter(stated -> !local || !stated.zone.equals(ZoneOffset.UTC))
                .toList();
        // The data's own sheet counts before a sheet of notes, and the place's "local time zone" only for lack of
        // another.
        List<Stated> meant = preferring(
                preferring(possible, stated -> stated.clause.isBesideTheData()).stream()
                        .filter(stated -> headed.isEmpty() || stated.clause.isBesideTheData())
                        .toList(),
                stated -> local || !CellText.key(stated.clause.text()).matches("local time ?zone.*"));
        // The nearer to the times, the more a statement counts, but an offset counts for more than a name.
        Stated chosen = Stream.of(
                        headed.stream()
                                .filter(stated ->
                                        stated.zone instanceof ZoneOffset && (stated.inFigures || headed.size() == 1)),
                        meant.stream().filter(stated -> stated.inFigures),
                        headed.stream(),
                        meant.stream().filter(stated -> isOnTime(stated.clause)),
                        meant.stream())
                .flatMap(rank -> widest(rank.toList()).stream())
                .findFirst()
                .orElse(null);
        ZoneId zone = withoutSummerTime(chosen == null ? null : chosen.zone);
        if (chosen != null && !headed.contains(chosen)) {
            notes.add("The times are taken to be in " + name(requireNonNull(zone)) + ", as " + chosen.clause.cited()
                    + " says");
        }
        Stream.concat(
                        Stream.concat(headed.stream(), remarked.stream())
                                .filter(stated -> chosen == null
                                        || !(covers(chosen.zone, stated.zone) || covers(stated.zone, chosen.zone)))
                                .map(Stated::clause),
                        Stream.concat(
                                        clauses.stream().filter(clause -> finds(OF_ZONES, clause)),
                                        Stream.concat(headings.stream(), clauses.stream())
                                                .filter(clause -> Zones.mayBeIn(clause.text())))
                                .filter(clause -> zone == null))
                .forEach(clause -> notes.add("What the file says here of a time zone is not used", clause.cited()));
        return zone;
    }

    private static List<Stated> preferring(List<Stated> all, Predicate<Stated> better) {
        return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
    }

    private static Stream<Stated> zones(Remarks.Clause clause) {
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

    /** The one that agrees with all, as CET does with CEST; empty where they contradict each other. */
    private static Optional<Stated> widest(List<Stated> all) {
        List<ZoneId> zones = all.stream().map(Stated::zone).distinct().toList();
        return all.stream()
                .filter(one -> zones.stream().allMatch(other -> covers(one.zone, other)))
                .findFirst();
    }

    private static boolean covers(ZoneId wide, ZoneId narrow) {
        return SEASONS.stream()
                .map(wide.getRules()::getOffset)
                .toList()
                .containsAll(SEASONS.stream().map(narrow.getRules()::getOffset).toList());
    }

    private @Nullable ZoneId withoutSummerTime(@Nullable ZoneId stated) {
        ZoneId zone = stated == null ? table.query().timeZone() : stated;
        Optional<Remarks.Clause> said = Stream.concat(headings.stream(), clauses.stream())
                .filter(clause -> finds(NO_SUMMER_TIME, clause))
                .findFirst();
        if (zone == null || zone instanceof ZoneOffset || said.isEmpty()) {
            return stated;
        } else if (Stream.concat(headings.stream(), clauses.stream())
                .anyMatch(clause -> !finds(NO_SUMMER_TIME, clause)
                        && CellText.key(clause.text()).matches(".*(?:s[ou]mm[ae]r ?(?:time|zeit|tid)|daylight).*"))) {
            notes.add(
                    "What the file says here of a time zone is not used",
                    said.get().cited());
            return stated;
        }
        notes.add("The times are taken to have no summer time, as " + said.get().cited() + " says");
        return zone.getRules().getStandardOffset(SEASONS.get(0));
    }

    private static String name(ZoneId zone) {
        return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
    }

    /** Where the file says that its times are the ends of their periods; null where it does not, or not clearly. */
    @Nullable
    String ends() {
        String said = null;
        for (Remarks.Clause clause : clauses) {
            boolean ends = (finds(ENDS, clause)
                            || (isOnTime(clause) && Heading.of(clause.text()).says("end ende")))
                    && !finds(A_MOMENT, clause);
            if (ends && finds(OF_STAMPS, clause) && !finds(STARTS, clause) && !finds(DOUBT, clause)) {
                said = said == null ? clause.cited() : said;
            } else if (ends || finds(LOOKS_BACK, clause)) {
                notes.add(
                        "If this means that the times are the ends of their periods, give timeIs=END", clause.cited());
            }
        }
        return said;
    }

    /** The day of rows that have no date: the sender's, or else the only one that the file names. */
    @Nullable
    LocalDate day() {
        FileQuery query = table.query();
        Map<LocalDate, Remarks.Clause> named = new LinkedHashMap<>();
        Stream.of(
                        headings.stream(),
                        table.targets().stream().map(target -> remarks.heading(target.column())),
                        clauses.stream())
                .flatMap(some -> some)
                .forEach(clause -> Stamps.daysIn(clause.text()).stream()
                        .flatMap(day -> readings(day, query.dateOrder()))
                        .forEach(day -> named.putIfAbsent(day, clause)));
        List<LocalDate> meant = named.entrySet().stream()
                .filter(day -> !Heading.of(day.getValue().text()).saysAside()
                        && !CellText.key(day.getValue().text()).matches(".*(?:\\d:\\d\\d|as of).*"))
                .map(Map.Entry::getKey)
                .toList();
        if (query.date() == null && meant.size() == 1) {
            notes.add("The rows are taken to be on " + meant.get(0) + ", as "
                    + requireNonNull(named.get(meant.get(0))).cited() + " says; date says otherwise");
            return meant.get(0);
        } else if (query.date() == null || !named.containsKey(query.date())) {
            named.values()
                    .forEach(clause -> notes.add(
                            query.date() == null
                                    ? "The rows have no date; if it is the one named here, give date=YYYY-MM-DD"
                                    : "The rows are put on " + query.date() + ", though the file names another date",
                            clause.cited()));
        }
        return query.date();
    }

    private static Stream<LocalDate> readings(Stamp.Day day, Stamp.@Nullable DateOrder asked) {
        return Stream.of(Stamp.DateOrder.values())
                .filter(order -> asked == null ? !day.dotted() || order == Stamp.DateOrder.DMY : order == asked)
                .flatMap(order -> Stream.ofNullable(day.read(order)));
    }

    private static boolean finds(Pattern pattern, Remarks.Clause clause) {
        return pattern.matcher(CellText.key(clause.text())).find();
    }
}
