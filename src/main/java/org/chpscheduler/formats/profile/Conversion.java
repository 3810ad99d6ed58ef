package org.chpscheduler.formats.profile;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Measure.Dimension;
import org.chpscheduler.formats.layout.StatedUnits;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** Takes one column from the unit that the query or the file states to its series' own, and says so. */
final class Conversion {
    final SeriesName series;
    final int column;

    /** Null where none is stated. */
    final @Nullable Measure unit;

    /** Whether the query states it. */
    final boolean asked;

    /** The codes of those that its prices are in. */
    final Set<String> currencies = new TreeSet<>();

    private final Table table;
    private final int step;

    /** Throws {@link BadValue} where the file states several units. */
    Conversion(Table table, Table.Target target, StatedUnits units, int step) {
        this.table = table;
        column = target.column();
        this.step = step;
        series = target.series();
        List<Measure> stated = series.kind().flags() ? List.of() : units.of(column, this::fits);
        List<Measure> fitting = stated.stream().filter(this::fits).toList();
        List<Measure> own = StreamEx.of(table.query().units)
                .filterBy(FileQuery.StatedUnit::series, series)
                .map(FileQuery.StatedUnit::unit)
                .toList();
        asked = !own.isEmpty();
        unit = StreamEx.of(own).append(fitting).append(stated).findFirst().orElse(null);
        if (asked) {
            StreamEx.of(stated)
                    .removeBy(Measure::meaning, own.get(0).meaning())
                    .forEach(other -> note("The parameter unit is used in place of what the file states", other));
        } else if (!fitting.stream().allMatch(this::agrees)) {
            String remedy = "; pick one unit's rows with where=COLUMN:VALUE, or say which with " + parameter();
            throw new BadValue(
                    "may be in " + StreamEx.of(fitting).map(Measure::text).joining(" or ") + remedy);
        }
        // "øre/kWh" leaves the country open, and "SpotPriceDKK" the amount.
        if (series.isPrice()
                && (unit == null || Measure.code(unit.currency(), null).isEmpty())) {
            units.currencies(column).forEach(this::priceIn);
        }
    }

    /** What takes values in this unit, each for so many minutes, to the series' own. Throws {@link BadValue} where nothing does. */
    double factor(@Nullable Measure from, int minutes) {
        Dimension own = series.dimension();
        boolean reserve = series.field().endsWith("PerMw");
        if (from == null) {
            if (reserve
                    && minutes > 60
                    && SeriesName.parse(table.heading(column)).isEmpty()) {
                table.warn("Prices are taken as hourly, not for the block; unit says otherwise", series.label());
            }
            return 1;
        } else if (from.dimension() == Dimension.FACTOR
                || (own == Dimension.OTHER && from.dimension() == own && from.factor() != 1)) {
            note("Values are multiplied by " + Wording.number(from.factor()) + ", unless unit says otherwise", from);
            return from.factor();
        } else if (own == Dimension.OTHER || from.dimension() == Dimension.OTHER) {
            if (own != Dimension.OTHER || !from.isCelsius()) {
                note("Values are taken as they stand, and are not converted", from);
            }
            return 1;
        } else if (own == Dimension.PRICE && from.text().equalsIgnoreCase("MWh")) {
            return 1; // "Price per MWh"
        } else if (!fits(from)) {
            throw new BadValue("is in " + Excerpt.of(from.text()) + ", which cannot be converted to " + own.label
                    + "; take another column, or give its unit with " + parameter());
        }
        priceIn(from.currency());
        if (reserve && minutes != 60 && from.text().matches("(?i).*w")) {
            String span = minutes > 60
                    ? "its whole block, and is divided by its hours"
                    : "an hour, though its row is shorter";
            String remedy = "; a unit like EUR/MW/h or EUR/MW/15min settles it";
            note("A price for each MW is taken as that of " + span + remedy, from);
            return from.factor() * 60 / Math.max(60, minutes);
        }
        double scale = scale(from, minutes);
        if (scale != 1 || from.dimension() != own) {
            String each = from.dimension() == own ? "" : " for each " + minutes + " minutes";
            note("Values" + each + " are converted to " + own.label, from);
        }
        return scale;
    }

    void priceIn(String currency) {
        String code = Measure.code(currency, table.query().timeZone);
        if (!code.isEmpty()) {
            currencies.add(code);
        }
        if (!currency.isEmpty() && !code.equals("EUR")) {
            String taken = code.isEmpty() || code.equalsIgnoreCase(currency) ? "" : ", taken as " + code;
            String name = series.label() + " in " + (code.equalsIgnoreCase(currency) ? code : currency) + taken;
            table.warn("Currencies are not converted, so the system's must be the same; unit names another", name);
        }
    }

    /** Whether the values would be the same in that unit. */
    boolean agrees(Measure other) {
        if (!fits(other)) {
            return unit == null ? other.isCelsius() : unit.meaning().equals(other.meaning());
        }
        return scale(other, step) == (unit != null && fits(unit) ? scale(unit, step) : 1);
    }

    boolean fits(Measure other) {
        Dimension own = series.dimension();
        boolean energy = own == Dimension.POWER && other.dimension() == Dimension.ENERGY;
        return energy || (own != Dimension.OTHER && other.dimension() == own);
    }

    private double scale(Measure from, int minutes) {
        return from.dimension() == series.dimension() ? from.factor() : from.factor() * 60 / minutes;
    }

    private void note(String sentence, Measure from) {
        String source =
                from.source().contains(from.text()) ? "" : " (" + Excerpt.of(from.source(), Limits.TEXT_LENGTH) + ")";
        table.warn(sentence, series.label() + " in " + Excerpt.of(from.text()) + source);
    }

    private String parameter() {
        return "unit=" + series.label() + ":UNIT";
    }
}
