package org.chpscheduler.formats.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Measure.Dimension;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** A field of a profile, with an id where it is keyed: {@code heatLoadMw.north}. */
public record SeriesName(String field, @Nullable String id) {
    /** One number, which a file repeats in every row. */
    public static final String CO2_PRICE = "co2PricePerTonne";

    private static final Map<String, Series> KINDS =
            Series.all().stream().collect(Collectors.toMap(Series::field, kind -> kind));
    private static final List<String> FIELDS = Stream.concat(
                    Series.all().stream().map(Series::field), Stream.of(CO2_PRICE))
            .toList();
    private static final Map<String, String> BY_LETTERS =
            FIELDS.stream().collect(Collectors.toMap(SeriesName::letters, field -> field));

    /** The field may be in any case, and in words. The id is taken as it is written. */
    public static Optional<SeriesName> parse(String written) {
        String heading =
                written.substring(0, written.length() - bracket(written).length());
        String field = BY_LETTERS.get(letters(StringUtils.substringBefore(heading, '.')));
        String id = Normalizer.normalize(CellText.trim(StringUtils.substringAfter(heading, '.')), Normalizer.Form.NFC);
        if (field == null
                || (keyedBy(field) == null) != id.isEmpty()
                || id.length() > Limits.TEXT_LENGTH
                || !Scalars.storable(id)) {
            return Optional.empty();
        }
        return Optional.of(new SeriesName(field, id.isEmpty() ? null : id));
    }

    /** The unit in brackets with which a heading ends; empty where it has none. */
    public static String bracket(String heading) {
        int open = Math.max(heading.lastIndexOf('('), heading.lastIndexOf('['));
        return open > 0 && Measure.of(heading.substring(open)) != null ? heading.substring(open) : "";
    }

    /** A series has its unit in its name. */
    public Dimension dimension() {
        if (isPrice()) {
            return field.contains("PerMw") ? Dimension.PRICE : Dimension.TONNE_PRICE;
        }
        return field.endsWith("Mw") ? Dimension.POWER : field.endsWith("Mwh") ? Dimension.ENERGY : Dimension.OTHER;
    }

    public boolean isPrice() {
        return field.contains("PerMw") || field.contains("PerTonne");
    }

    public boolean flags() {
        Series kind = kind();
        return kind != null && kind.flags();
    }

    public boolean allowsNull() {
        Series kind = kind();
        return kind != null && kind.allowsNull();
    }

    public static String whyNot(String heading) {
        String typed = StringUtils.substringBefore(heading, '.');
        String field = BY_LETTERS.get(letters(typed));
        if (field == null) {
            String suggestion = Wording.suggestion(typed, FIELDS);
            return Excerpt.of(heading) + " is not a series"
                    + (suggestion.isEmpty() ? " such as electricLoadMw or heatLoadMw.ZONE" : suggestion);
        }
        return keyedBy(field) == null
                ? field + " takes no id"
                : field + " needs the id of its " + keyedBy(field) + ", as in " + field + ".ID, in at most "
                        + Wording.count(Limits.TEXT_LENGTH) + " characters";
    }

    private static @Nullable String keyedBy(String field) {
        Series kind = KINDS.get(field);
        return kind == null ? null : kind.keyedBy();
    }

    private static String letters(String text) {
        return StringUtils.replaceChars(CellText.key(text), " _-", "");
    }

    /** Null for the price of CO2. */
    public @Nullable Series kind() {
        return KINDS.get(field);
    }

    public @Nullable Range range() {
        Series kind = kind();
        return (kind == null ? Series.of(Profile::co2PricePerTonneByPeriod) : kind).range();
    }

    public String pointer() {
        return id == null ? "/" + field : Faults.child("/" + field, id);
    }

    public String label() {
        return id == null ? field : field + "." + id;
    }
}
