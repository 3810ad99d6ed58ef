package org.chpscheduler.formats.csv;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Series;
import org.chpscheduler.model.check.Fault;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.InvalidInputException;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.check.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a profile from CSV. What the file leaves open is refused or warned of, never guessed in silence. */
public final class ProfileCsv {
    private static final Pattern ENERGY = Pattern.compile("(?i)(?<![a-z/])mwh(?![a-z/])");

    private ProfileCsv() {}

    /** A profile that passes {@link ProfileCheck}, and how the file was understood where it could have been meant otherwise. */
    public record Result(Profile profile, List<String> warnings) {}

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file is not a profile. */
    public static Result read(byte[] bytes, @Nullable Charset declared, CsvQuery query) {
        Faults faults = new Faults();
        Notes notes = new Notes();
        Table table = new Table(Sheet.of(bytes, declared, query, notes), query, faults);
        TimeLayout layout = TimeLayout.of(table, query, faults, notes);
        Timeline timeline = new Timeline(
                new Selection(table, layout, query, faults, notes), layout, table.sheet(), query, faults, notes);
        List<Row> rows = timeline.rows();
        Values values = new Values(table, layout, rows, query, faults, notes);

        List<Series.Column> columns = new ArrayList<>();
        Double co2Price = null;
        for (int i = 0; i < table.targets().size(); i++) {
            Table.Target target = table.targets().get(i);
            List<@Nullable Object> series = values.read(i);
            Series kind = target.series().kind();
            if (kind == null) {
                co2Price = single(series, rows, table.sheet(), target, faults);
            } else {
                columns.add(new Series.Column(kind, target.series().id(), series));
            }
            warnOfHeading(
                    table.sheet().header().cell(target.column()),
                    target.series(),
                    timeline.stepMinutes(),
                    query,
                    notes);
        }
        faults.throwIfAny();
        String zone = query.timeZone() == null ? null : query.timeZone().getId();
        Profile profile = Profile.of(query.name(), timeline.start(), zone, timeline.stepMinutes(), columns, co2Price);
        check(profile, table, rows, faults);
        faults.throwIfAny();
        return new Result(profile, notes.list());
    }

    /** What holds for every profile, with each fault at its row and column. */
    private static void check(Profile profile, Table table, List<Row> rows, Faults faults) {
        String headings = "row " + table.sheet().header().number();
        if (Series.all().stream().anyMatch(kind -> kind.in(profile).count() > Limits.KEYS_PER_MAP)) {
            faults.add(headings, "is past the limit of " + Wording.count(Limits.KEYS_PER_MAP) + " ids for a series");
        }
        try {
            Faults found = new Faults();
            ProfileCheck.check(profile, "", found);
            found.throwIfAny();
        } catch (InvalidInputException e) {
            Map<String, Integer> columns = table.targets().stream()
                    .collect(Collectors.toMap(target -> target.series().pointer(), Table.Target::column));
            for (Fault fault : e.faults()) {
                Integer column = columns.get(StringUtils.substringBeforeLast(fault.pointer(), "/"));
                String period = StringUtils.substringAfterLast(fault.pointer(), '/');
                faults.add(
                        column == null ? headings : table.sheet().place(rows.get(Integer.parseInt(period)), column),
                        fault.detail());
            }
        }
    }

    private static @Nullable Double single(
            List<@Nullable Object> series, List<Row> rows, Sheet sheet, Table.Target target, Faults faults) {
        IntStream.range(1, rows.size())
                .filter(t -> !Objects.equals(series.get(t), series.get(0)))
                .findFirst()
                .ifPresent(t -> faults.add(
                        sheet.place(rows.get(t), target.column()),
                        "differs from the first row; " + SeriesName.CO2_PRICE + " is one number"));
        return (Double) series.get(0);
    }

    private static void warnOfHeading(String heading, SeriesName series, int stepMinutes, CsvQuery query, Notes notes) {
        if (query.map().isEmpty()) {
            if (series.id() != null
                    && !heading.startsWith(series.field())
                    && series.id().chars().anyMatch(Character::isUpperCase)) {
                notes.add("Ids keep the case of their headings, and must match the system's", Excerpt.of(series.id()));
            }
        } else if (Values.OTHER_POWER.matcher(heading).find()
                || (stepMinutes != 60
                        && series.field().endsWith("Mw")
                        && ENERGY.matcher(heading).find())) {
            notes.add(
                    "Values are taken as MW, or as money per MWh, and are not converted from the unit in their heading",
                    Excerpt.of(heading));
        }
    }
}
