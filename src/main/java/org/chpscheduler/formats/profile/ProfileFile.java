package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.StatedUnits;
import org.chpscheduler.formats.layout.TimeColumns;
import org.chpscheduler.formats.layout.TimeSearch;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.table.Upload;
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
 * Reads a profile from a file, in four steps: a table of cells, its layout, its periods, and series in their units. What the
 * file leaves open is refused or warned of, never guessed in silence.
 */
public final class ProfileFile {
    private final Table table;
    private final List<Series.Column> columns = new ArrayList<>();
    private final Set<String> currencies = new TreeSet<>();

    /** For the pointer to each series, the place in the file of each of its periods. */
    private final Map<String, IntFunction<String>> places = new HashMap<>();

    private @Nullable Double co2Price;

    /** A profile that passes {@link ProfileCheck}, and how the file was understood where it could have been meant otherwise. */
    public record Result(Profile profile, List<String> warnings) {}

    private ProfileFile(Table table) {
        this.table = table;
    }

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file is not a profile. */
    public static Result read(Upload file, FileQuery query) {
        Notes notes = new Notes();
        String sheet = file.sheet(query, TimeSearch::findsPeriods, several -> {
            throw new InvalidInputException("sheet", several);
        });
        Profile profile = new ProfileFile(file.read(sheet, query, TimeSearch::findsPeriods, notes)).profile();
        return new Result(profile, notes.list());
    }

    private Profile profile() {
        table.checkTargets();
        List<TimeColumns> tables = TimeSearch.in(table);
        refuseOtherColumns(tables.get(0));
        Timeline first = null;
        for (TimeColumns times : tables) {
            Layout layout = Layout.of(times);
            Timeline timeline = new Timeline(layout);
            first = requireNonNullElse(first, timeline);
            if (!timeline.span().equals(first.span())) {
                String spans = "has " + timeline.span() + ", and the table beside it " + first.span();
                throw table.stopAt(
                        times.time().index(), spans + "; take one table's columns, and PATCH the other's in");
            }
            read(layout, timeline);
        }
        table.faults().throwIfAny();
        FileQuery query = table.query();
        String zone = query.timeZone == null ? null : query.timeZone.getId();
        Profile profile =
                Profile.of(query.name, requireNonNull(first).start(), zone, first.stepMinutes(), columns, co2Price);
        check(profile);
        String currency = currencies.isEmpty() ? null : String.join(" and ", currencies);
        if (currencies.size() > 1) {
            table.warn("The prices are in " + currency + ", and none is converted");
        }
        return Copy.of(profile).set(Profile::currency).to(currency).build();
    }

    /** Without a map every heading must mean something, so that a typing slip never drops a series. */
    private void refuseOtherColumns(TimeColumns times) {
        String remedy = " Rename or remove the column, or take just the columns that you name with map=SERIES:COLUMN";
        for (int i = 0; table.isByHeadings() && i < table.header().size(); i++) {
            if (!table.used().contains(i)
                    && !times.all().contains(i)
                    && !table.heading(i).isEmpty()) {
                String cause = StringUtils.appendIfMissing(SeriesName.whyNot(table.heading(i)), ".", "?");
                table.faults().add(table.place(table.header(), i), cause + remedy);
            }
        }
    }

    private void read(Layout layout, Timeline timeline) {
        Values values = new Values(layout, timeline.periods());
        StatedUnits units = new StatedUnits(layout.table(), layout.remarks());
        List<Conversion> conversions = new ArrayList<>();
        List<Table.Target> targets = layout.table().targets();
        for (int i = 0; i < targets.size(); i++) {
            Table.Target target = targets.get(i);
            try {
                Conversion conversion = new Conversion(table, target, units, timeline.stepMinutes());
                add(target, values.read(i, conversion), timeline.periods());
                currencies.addAll(conversion.currencies);
                conversions.add(conversion);
            } catch (BadValue e) {
                table.faults().add(table.place(table.header(), target.column()), e.detail());
            }
        }
        Unread.quote(layout, units, conversions);
    }

    private void add(Table.Target target, List<@Nullable Object> values, List<Timeline.Period> periods) {
        SeriesName series = target.series();
        String id = series.id();
        IntFunction<String> place = t -> table.place(periods.get(t).row(), target.column());
        places.put(series.pointer(), place);
        if (series.field().equals(SeriesName.CO2_PRICE)) {
            co2Price = (Double) StreamEx.of(values).nonNull().findFirst().orElse(null);
            String detail =
                    "differs from the first row; co2PricePerTonne is one number, unlike co2PricePerTonneByPeriod";
            IntStreamEx.ofIndices(values, value -> value != null && !value.equals(co2Price))
                    .findFirst()
                    .ifPresent(t -> table.faults().add(place.apply(t), detail));
        } else {
            columns.add(new Series.Column(series.kind(), id, values));
        }
        boolean recased =
                table.isByHeadings() && !table.heading(target.column()).startsWith(series.field());
        if (recased && id != null && id.chars().anyMatch(Character::isUpperCase)) {
            table.warn("Ids keep the case of their headings, and must match the system's", Excerpt.of(id));
        }
    }

    /** What holds for every profile, with each fault at its row and column. */
    private void check(Profile profile) {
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
            for (Fault fault : e.faults()) {
                IntFunction<String> place = places.get(StringUtils.substringBeforeLast(fault.pointer(), "/"));
                String period = StringUtils.substringAfterLast(fault.pointer(), '/');
                faults.add(place == null ? headings : place.apply(Integer.parseInt(period)), fault.detail());
            }
        }
        faults.throwIfAny();
    }
}
