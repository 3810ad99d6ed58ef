package org.chpscheduler.formats.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.formats.time.TimeAxis;
import org.chpscheduler.formats.time.Timeline;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Reads a profile from a file, in four steps: bytes, a table of cells, a time axis, and series in their units. What the
 * file leaves open is refused or warned of, never guessed in silence.
 */
public final class ProfileFile {
    private ProfileFile() {}

    /** A profile that passes {@link ProfileCheck}, and how the file was understood where it could have been meant otherwise. */
    public record Result(Profile profile, List<String> warnings) {}

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file is not a profile. */
    public static Result read(Upload file, FileQuery query) {
        Notes notes = new Notes();
        Table table =
                new Table(file.read(SheetChoice.only(file, query), SheetChoice::hasTimes, query, notes), query, notes);
        table.checkTargets();
        TimeAxis axis = new TimeAxis(table);
        refuseOtherColumns(table, axis);
        Timeline timeline = new Timeline(axis);
        Profile profile = profile(table, timeline, new Values(table, axis, timeline));
        check(profile, table, rows(timeline));
        return new Result(profile, notes.list());
    }

    /** Without a map every heading must mean something, so that a typing slip never drops a series. */
    private static void refuseOtherColumns(Table table, TimeAxis axis) {
        Row header = table.header();
        for (int i = 0;
                table.query().map().isEmpty()
                        && !table.sheet().oneSeries()
                        && i < header.cells().size();
                i++) {
            if (!table.uses(i) && !axis.holds(i) && !header.cell(i).isEmpty()) {
                table.faults()
                        .add(
                                table.place(header, i),
                                StringUtils.appendIfMissing(SeriesName.whyNot(header.cell(i)), ".", "?")
                                        + " Rename or remove the column, or take just the columns that you name with map=SERIES:COLUMN");
            }
        }
    }

    private static Profile profile(Table table, Timeline timeline, Values values) {
        FileQuery query = table.query();
        List<Series.Column> columns = new ArrayList<>();
        Double co2Price = null;
        for (int i = 0; i < table.targets().size(); i++) {
            Table.Target target = table.targets().get(i);
            Series kind = target.series().kind();
            String id = target.series().id();
            if (kind == null) {
                co2Price = single(values.read(i), rows(timeline), table, target);
            } else {
                columns.add(new Series.Column(kind, id, values.read(i)));
            }
            if (query.map().isEmpty()
                    && query.series() == null
                    && id != null
                    && !table.header()
                            .cell(target.column())
                            .startsWith(target.series().field())
                    && id.chars().anyMatch(Character::isUpperCase)) {
                table.notes().add("Ids keep the case of their headings, and must match the system's", Excerpt.of(id));
            }
        }
        table.faults().throwIfAny();
        String zone = query.timeZone() == null ? null : query.timeZone().getId();
        return Copy.of(Profile.of(query.name(), timeline.start(), zone, timeline.stepMinutes(), columns, co2Price))
                .set(Profile::currency)
                .to(values.currency())
                .build();
    }

    private static List<Row> rows(Timeline timeline) {
        return timeline.periods().stream().map(Timeline.Period::row).toList();
    }

    private static @Nullable Double single(
            List<@Nullable Object> series, List<Row> rows, Table table, Table.Target target) {
        Object first = series.stream().filter(Objects::nonNull).findFirst().orElse(null);
        IntStream.range(1, rows.size())
                .filter(t -> series.get(t) != null && !Objects.equals(series.get(t), first))
                .findFirst()
                .ifPresent(t -> table.faults()
                        .add(
                                table.place(rows.get(t), target.column()),
                                "differs from the first row; " + SeriesName.CO2_PRICE
                                        + " is one number, unlike co2PricePerTonneByPeriod"));
        return (Double) first;
    }

    /** What holds for every profile, with each fault at its row and column. */
    private static void check(Profile profile, Table table, List<Row> rows) {
        Faults faults = table.faults();
        String headings = "row " + table.header().number();
        if (Series.all().stream().anyMatch(kind -> kind.in(profile).count() > Limits.KEYS_PER_MAP)) {
            faults.add(headings, "is past the limit of " + Wording.count(Limits.KEYS_PER_MAP) + " ids for a series");
        }
        try {
            Faults found = new Faults();
            ProfileCheck.checkKeepingGaps(profile, "", found);
            found.throwIfAny();
        } catch (InvalidInputException e) {
            Map<String, Integer> columns = table.targets().stream()
                    .collect(Collectors.toMap(target -> target.series().pointer(), Table.Target::column));
            for (Fault fault : e.faults()) {
                Integer column = columns.get(StringUtils.substringBeforeLast(fault.pointer(), "/"));
                String period = StringUtils.substringAfterLast(fault.pointer(), '/');
                faults.add(
                        column == null ? headings : table.place(rows.get(Integer.parseInt(period)), column),
                        fault.detail());
            }
        }
        faults.throwIfAny();
    }
}
