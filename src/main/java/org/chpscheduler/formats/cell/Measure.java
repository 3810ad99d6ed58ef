package org.chpscheduler.formats.cell;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A unit as a file writes it. {@code factor} takes a value to MW, MWh, money for each MWh or money for each tonne, by
 * its dimension. {@code currency} is empty where it names none.
 */
public record Measure(String text, Dimension dimension, double factor, String currency, Standing standing) {
    private static final String CENTS =
            "(?:€|euro?)?[ -]?(?:cts?|cents?)|c€|¢|pence|[øöo]re|rp|rappen|snt" + "|(?-i:[pc])(?=/(?:kwh|therm))";
    private static final String MONEY = "[€$£]|euros?|eur|usd|gbp|chf|dkk|sek|nok|pln|czk|huf|ron|bgn|kr|zł|kč";
    private static final Pattern UNIT = Pattern.compile(
            "(?:(?<=[(\\[]|in )(?<scale>0[.,]0{0,5}1|10{1,6}) ?)?"
                    + "(?:(?<!\\p{L})|(?-i:(?<=\\p{Ll})(?=\\p{Lu})|(?=kW))|(?=[€$£%°]))(?! )(?:"
                    + "(?:(?:(?<cents>" + CENTS + ")|(?<money>" + MONEY
                    + "))\\.?[ _]?(?<per>/|per|pro|pr\\.?|je)?[ _]?)?"
                    + "(?<amount>[kmgt]?wh?|[kmgt]j|[mg]cal|(?:mm|k)?btu|therm|(?<=[/ ])(?:t|tonne|ton)(?: ?co2)?)(?:_?(?:th|el|e))?"
                    + "(?: ?/ ?(?<over>h|hr|hour|s|(?<minutes>[1-9]\\d?) ?min|m2|kwp?|a|d|day|year))?"
                    + "|(?<other>° ?[cf]|deg ?[cf]|(?:degrees? )?(?:celsius|fahrenheit)|%|n?m3(?:/h)?|[km]var?|m/s|t/h|hpa|kelvin|(?<=[(\\[])(?:k|ct|cent)(?=[)\\]]))"
                    + ")(?!\\p{L})",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    private static final Pattern SPELLED_OUT =
            Pattern.compile("(?i)(?<!\\p{L})(?:(?<prefix>kilo|mega|giga|tera)(?<base>watt|joule)s?|(?<symbol>[kmgt]w))"
                    + "(?<hours>[ ·⋅*.-]?(?:h|hours?|stunden?|timer?|timmar|heures?|uur))?(?!\\p{L})");
    private static final Pattern THOUSAND = Pattern.compile("(?i)\\b(?:thousands?(?: of)?|tausend|tsd\\.?) ");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}?\\d)\\h?([\\p{L}€$£°][^()]{0,20})");
    private static final Pattern EURO = Pattern.compile("(?<=^[-−(]?)€\\h?|\\h?€(?=\\)?$)");
    private static final Pattern SET_APART = Pattern.compile("(?is)(?:.*(?:[(\\[/]|\\bin |[:=]))? ?");
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("(?s).*\\d ?");
    private static final Map<Character, Double> PREFIXES = Map.of('w', 1e-6, 'k', 1e-3, 'm', 1.0, 'g', 1e3, 't', 1e6);
    private static final int LONGEST_TEXT = 400;

    public enum Dimension {
        POWER,
        ENERGY,
        /** For each MWh, or for each MW and hour. */
        PRICE,
        TONNE_PRICE,
        /** One that is never converted, such as °C. */
        OTHER
    }

    /** How surely the letters are meant as the unit of values. The later is the surer. */
    public enum Standing {
        /** They may be a name or a rating, as in "Zone W" or "PV 500 kW". */
        DOUBTFUL,
        /** In a heading such as "Meter 2 kWh" they are the unit, but in a remark they are as a rule an amount. */
        AFTER_NUMBER,
        PLAIN,
        /** In brackets, or after "in". */
        SET_APART
    }

    /** The unit of a cell that holds nothing else; null where it is none. */
    public static @Nullable Measure of(String cell) {
        String text = StringUtils.strip(plain(cell), "()[] ");
        Matcher found = UNIT.matcher(text);
        return found.matches() ? read(found, Standing.SET_APART) : null;
    }

    /** The unit of a cell such as "4200 kW"; null where it has none. */
    public static @Nullable Measure after(String cell) {
        Matcher parts =
                cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1)) ? null : WITH_UNIT.matcher(cell);
        return parts != null && parts.matches() ? of(parts.group(2)) : null;
    }

    /** A cell without the unit after its number, or the euro sign that a spreadsheet's format gives it. */
    public static String without(String cell) {
        if (after(cell) == null) {
            return cell.indexOf('€') < 0 ? cell : EURO.matcher(cell).replaceFirst("");
        }
        return WITH_UNIT.matcher(cell).replaceFirst("$1");
    }

    /** The units that a heading or a remark names. */
    public static List<Measure> in(String sentence) {
        String text = plain(sentence);
        List<Measure> named = new ArrayList<>();
        for (Matcher found = UNIT.matcher(text); found.find(); ) {
            Optional.ofNullable(read(found, standing(text, found))).ifPresent(named::add);
        }
        return named;
    }

    /** The currencies that are words of a heading such as "SpotPriceDKK". */
    public static Stream<String> currencies(String heading) {
        return Stream.of(Heading.spaced(heading).split("[^\\p{L}€$£]+", -1))
                .filter(word -> word.matches(MONEY))
                .map(word -> word.toUpperCase(Locale.ROOT));
    }

    /** With kWh for "kilowatt hours" and "kW·h". */
    private static String plain(String text) {
        Matcher found =
                SPELLED_OUT.matcher(Normalizer.normalize(StringUtils.left(text, LONGEST_TEXT), Normalizer.Form.NFKC));
        return THOUSAND.matcher(found.replaceAll(unit -> symbol(found))).replaceAll("1000 ");
    }

    private static String symbol(Matcher spelled) {
        String symbol = spelled.group("symbol");
        if (symbol == null) {
            symbol = (spelled.group("prefix").substring(0, 1)
                            + spelled.group("base").charAt(0))
                    .toUpperCase(Locale.ROOT)
                    .replace('K', 'k');
        }
        String hours = requireNonNullElse(spelled.group("hours"), "");
        return symbol + (hours.length() > 1 ? "h" : hours);
    }

    private static Standing standing(String text, Matcher found) {
        String unit = found.group();
        String before = text.substring(0, found.start());
        String after = text.substring(found.end());
        if (after.matches("[)\\]]?[:=]? ?-?\\d[\\d.,]*")
                || (before.isEmpty() && unit.matches("[KGT][WJ]|W") && !after.isEmpty())) {
            return Standing.DOUBTFUL; // "Capacity (kW): 500", "KW Nord"
        } else if (SET_APART.matcher(before).matches()) {
            return before.isEmpty() && !after.isEmpty() ? Standing.PLAIN : Standing.SET_APART;
        }
        boolean counted = ENDS_IN_NUMBER.matcher(before).matches();
        boolean rating = counted && unit.matches("(?i).w(?:_?(?:th|el|e))?|%|.va|°.*");
        boolean name = unit.equalsIgnoreCase("w")
                ? !before.endsWith("_")
                : unit.matches("[a-zA-Z]{2}") && !unit.matches("[kMGT][WJ]") && !after.isEmpty();
        return rating || name ? Standing.DOUBTFUL : counted ? Standing.AFTER_NUMBER : Standing.PLAIN;
    }

    private static @Nullable Measure read(Matcher found, Standing standing) {
        String text = found.group();
        if (found.group("other") != null) { // with its scale in the text, so that 0.1 °C is not °C
            return new Measure(text, Dimension.OTHER, 1, "", standing);
        }
        String amount = found.group("amount").toLowerCase(Locale.ROOT);
        String over = requireNonNullElse(found.group("over"), "").toLowerCase(Locale.ROOT);
        String currency = requireNonNullElse(found.group("money"), "");
        // "CT MW" is a turbine's output, and "ct kWh" a price.
        boolean cents = found.group("cents") != null && (found.group("per") != null || amount.equals("kwh"));
        boolean price = cents || !currency.isEmpty();
        double scale =
                Double.parseDouble(requireNonNullElse(found.group("scale"), "1").replace(',', '.'))
                        * (cents ? 0.01 : 1);
        if (amount.matches("t(?:on.*| ?co2)?")) {
            return price ? new Measure(text, Dimension.TONNE_PRICE, scale, currency, standing) : null;
        }
        double size = size(amount);
        double hours = found.group("minutes") != null
                ? Integer.parseInt(found.group("minutes")) / 60.0
                : over.equals("s") ? 1 / 3600.0 : over.startsWith("h") ? 1 : 0;
        if (!over.isEmpty() && (hours == 0 || (price && hours != 1))) {
            return new Measure(text, Dimension.OTHER, 1, currency, standing);
        } else if (price) {
            return new Measure(text, Dimension.PRICE, scale / size, currency, standing);
        } else if (amount.endsWith("w")) {
            return new Measure(text, Dimension.POWER, scale * size, "", standing);
        }
        return hours == 0
                ? new Measure(text, Dimension.ENERGY, scale * size, "", standing)
                : new Measure(text, Dimension.POWER, scale * size / hours, "", standing);
    }

    /** In MW or MWh. */
    private static double size(String amount) {
        double prefix = PREFIXES.getOrDefault(amount.charAt(0), 1.0);
        return switch (amount) {
            case "mmbtu" -> 0.29307107;
            case "kbtu" -> 0.29307107e-3;
            case "btu" -> 0.29307107e-6;
            case "therm" -> 0.029307107;
            case "mcal", "gcal" -> prefix * 1.163e-3;
            default -> amount.endsWith("j") ? prefix / 3600 : prefix;
        };
    }

    public boolean isSure() {
        return standing != Standing.DOUBTFUL;
    }

    /** Whether the two mean the same, however they are written. */
    public boolean means(Measure other) {
        return dimension == other.dimension && factor == other.factor;
    }
}
