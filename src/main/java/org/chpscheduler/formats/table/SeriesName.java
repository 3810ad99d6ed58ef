package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Measure.Dimension;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** A field of a profile, with an id where it is keyed: {@code heatLoadMw.north}. */
public record SeriesName(String field, @Nullable String id) {
    /** One number, which a file repeats in every row. */
    public static final String CO2_PRICE = "co2PricePerTonne";

    private static final Map<String, Series> KINDS = StreamEx.of(Series.all())
            .mapToEntry(Series::field, kind -> kind)
            .append(CO2_PRICE, Series.of(Profile::co2PricePerTonneByPeriod))
            .toMap();
    private static final Map<String, String> BY_LETTERS = StreamEx.ofKeys(KINDS).toMap(SeriesName::letters, key -> key);

    /** The field may be in any case, and in words. The id is taken as it is written. */
    public static Optional<SeriesName> parse(String written) {
        String heading = Strings.CS.removeEnd(written, bracket(written));
        String id = Normalizer.normalize(CellText.trim(StringUtils.substringAfter(heading, '.')), Normalizer.Form.NFC);
        return field(heading)
                .map(field -> new SeriesName(field, id.isEmpty() ? null : id))
                .filter(series -> (series.kind().keyedBy() == null) == id.isEmpty())
                .filter(series -> id.length() <= Limits.TEXT_LENGTH && Scalars.storable(id));
    }

    private static Optional<String> field(String heading) {
        return Optional.ofNullable(BY_LETTERS.get(letters(StringUtils.substringBefore(heading, '.'))));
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

    public static String whyNot(String heading) {
        String field = field(heading).orElse(null);
        if (field == null) {
            String suggestion = Wording.suggestion(StringUtils.substringBefore(heading, '.'), KINDS.keySet());
            return Excerpt.of(heading) + " is not a series"
                    + (suggestion.isEmpty() ? " such as electricLoadMw or heatLoadMw.ZONE" : suggestion);
        }
        String owner = new SeriesName(field, null).kind().keyedBy();
        String form = ", as in " + field + ".ID, in at most " + Wording.count(Limits.TEXT_LENGTH) + " characters";
        return field + (owner == null ? " takes no id" : " needs the id of its " + owner + form);
    }

    private static String letters(String text) {
        return StringUtils.replaceChars(CellText.key(text), " _-", "");
    }

    /** The price of CO2 is read like that by period. */
    public Series kind() {
        return requireNonNull(KINDS.get(field));
    }

    public String pointer() {
        return id == null ? "/" + field : Faults.child("/" + field, id);
    }

    public String label() {
        return id == null ? field : field + "." + id;
    }
}
