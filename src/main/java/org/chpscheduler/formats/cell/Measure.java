package org.chpscheduler.formats.cell;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * A unit as a file writes it. {@code factor} takes a value to MW, MWh, money for each MWh or money for each tonne, by
 * its dimension. {@code currency} is empty where it names none. {@code source} is the text in which it stands.
 */
public record Measure(
        String text, Dimension dimension, double factor, String currency, Standing standing, String source) {
    private static final String CENTS = "(?:€|euro?)?[ -]?" + Words.CENT.pattern() + "|(?-i:[pc])(?=/(?:kwh|therm))";
    private static final String MONEY = Words.CURRENCY.pattern();
    private static final String DEGREE = Words.DEGREE.pattern();
    private static final String PER = Words.PER.pattern();
    private static final Pattern UNIT = Pattern.compile("(?iu)(?:(?<=[(\\[]|in )(?<scale>0[.,]0{0,5}1|10{1,6}) ?)?"
            + "(?:(?<!\\p{L})|(?-i:(?<=\\p{Ll})(?=\\p{Lu})|(?=kW))|(?=[€$£%°]))(?! )(?:"
            + "(?:(?:(?<cents>" + CENTS + ")|(?<money>" + MONEY + "))\\.?[ _]?(?<per>/\\(?|" + PER + ")?[ _]?)?"
            + "(?<amount>[kmgt]?wh?|[kmgt]j|[mg]cal|(?:mm|k)?btu|therm|(?<=[/ ])(?:t|tonne|ton)(?: ?co2)?)(?:_?(?:th|el|e))?"
            + "(?:(?:\\)? ?/ ?|[ _]" + PER + "[ _](?=\\d|" + Words.HOUR.pattern() + "))(?<over>(?<count>[1-9]\\d?)? ?"
            + "(?:(?<hour>" + Words.HOUR.pattern() + ")|min|" + Words.MINUTE.pattern() + ")|s|m2|kwp?|a|d|day|year))?"
            + "|(?<other>(?:°|" + DEGREE + ") ?[cf]|(?:" + DEGREE + " )?(?:celsius|fahrenheit)|(?<=0[.,]1 )" + DEGREE
            + "|%|n?m3(?:/h)?|[km]var?|m/s|t/h|hpa|kelvin|(?<=[(\\[])(?:k|ct|cent)(?=[)\\]])))(?!\\p{L})");
    private static final Pattern TENTH = Pattern.compile("(?iu)(?<![\\p{L}\\d/])(?:in )?" + Words.TENTH.pattern()
            + "(?: of| de| di| van| af)?(?: an?| een| en)? ?(?=°|" + DEGREE + "|[kmg]w)");
    private static final Pattern SPELLED_OUT =
            Pattern.compile("(?i)(?<!\\p{L})(?:(kilo|mega|giga|tera)(watt|joule)s?|([kmgt]w))"
                    + "([ ·⋅*.-]?(?:h|hours?|stunden?|timer?|timmar|heures?|uur))?(?!\\p{L})");
    private static final Pattern THOUSAND = Pattern.compile("(?i)\\b" + Words.THOUSAND.pattern() + " ");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}?\\d)\\h?([\\p{L}€$£°][^()]{0,20})(?<!\\d)");
    private static final Pattern PRICED = Pattern.compile(
            "(?iu)(?<=^[-−(]?)" + MONEY + "\\.?\\h?(?=[-−]?\\d)|(?<=\\d)\\h?" + MONEY + "\\.?(?=\\)?$)");
    private static final Pattern SET_APART = Pattern.compile("(?is)(?:.*(?:[(\\[/]|\\bin |[:=]))? ?");
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("(?s).*\\d ?");
    private static final Map<Character, Double> PREFIXES = Map.of('w', 1e-6, 'k', 1e-3, 'm', 1.0, 'g', 1e3, 't', 1e6);

    public enum Dimension {
        POWER("MW"),
        ENERGY("MWh"),
        /** Or for each MW and hour. */
        PRICE("a price for each MWh"),
        TONNE_PRICE("a price for each tonne"),
        FACTOR("a factor"),
        /** One that is at most scaled, such as °C. */
        OTHER("another unit");

        public final String label;

        Dimension(String label) {
            this.label = label;
        }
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
        Matcher found = UNIT.matcher(StringUtils.strip(plain(cell), "()[] "));
        return found.matches() ? read(found, Standing.SET_APART, cell) : null;
    }

    /** The unit that a sender states, which may also have a scale, or be only a factor or a currency; null where it is none. */
    public static @Nullable Measure stated(String text) {
        if (text.matches("(?=.*[1-9])\\d{1,9}(?:\\.\\d{1,9})?")) {
            return new Measure(text, Dimension.FACTOR, Double.parseDouble(text), "", Standing.SET_APART, text);
        }
        String whole =
                "(" + StringUtils.strip(plain(text), "()[] ") + (Words.CURRENCY.has(CellText.key(text)) ? "/MWh" : "");
        Matcher found = UNIT.matcher(whole).region(whole.startsWith("(in ") ? 4 : 1, whole.length());
        return found.useTransparentBounds(true).matches() ? read(found, Standing.SET_APART, text) : null;
    }

    /** The unit of a cell such as "4200 kW"; null where it has none. */
    public static @Nullable Measure after(String cell) {
        Matcher parts = WITH_UNIT.matcher(cell);
        return parts.matches() ? of(parts.group(2)) : null;
    }

    /** A cell without the unit after its number, or the currency that a spreadsheet's format gives it. */
    public static String without(String cell) {
        if (after(cell) != null) {
            return WITH_UNIT.matcher(cell).replaceFirst("$1");
        }
        boolean bare = cell.length() > CellText.LONGEST_VALUE || cell.chars().allMatch(c -> c >= '+' && c <= ':');
        return bare ? cell : PRICED.matcher(cell).replaceFirst("");
    }

    /** A heading or a remark with "_" in place of each unit. */
    public static String blanked(String sentence) {
        return UNIT.matcher(plain(sentence)).replaceAll("_");
    }

    /** The units that a heading or a remark names. */
    public static List<Measure> in(String sentence) {
        String text = plain(sentence);
        Matcher found = UNIT.matcher(text);
        Stream<Measure> named = found.results().map(unit -> read(found, standing(text, found), sentence));
        return named.filter(Objects::nonNull).toList();
    }

    /** The currencies that are words of a text such as "SpotPriceDKK", in lower case. */
    public static Stream<String> currencies(String text) {
        StreamEx<String> words = StreamEx.split(Heading.spaced(text), "[^\\p{L}€$£]+|(?=[€$£])");
        return words.flatCollection(Words::parts).filter(Words.CURRENCY::has);
    }

    /** The ISO code of a currency or its hundredth, as it is meant in this zone; empty where that cannot be told. */
    public static String code(String currency, @Nullable ZoneId zone) {
        String key = CellText.key(currency);
        String meaning = Words.CURRENCY.meanings.getOrDefault(key, Words.CENT.meanings.getOrDefault(key, ""));
        String[] codes = (key.matches("(?:€|eur).*") ? "EUR" : meaning.toUpperCase(Locale.ROOT)).split("\\|", -1);
        String place = CellText.key(String.valueOf(zone));
        String continent = StringUtils.substringBefore(place, '/');
        String home = Words.HOME.meanings.getOrDefault(place, Words.HOME.meanings.getOrDefault(continent, "?"));
        return List.of(codes).contains(home) ? home : codes[0];
    }

    /** With kWh for "kilowatt hours" and "kW·h". */
    private static String plain(String text) {
        String normal = Normalizer.normalize(StringUtils.left(text, Heading.LONGEST), Normalizer.Form.NFKC);
        String inSymbols = SPELLED_OUT.matcher(normal).replaceAll(Measure::symbol);
        return TENTH.matcher(THOUSAND.matcher(inSymbols).replaceAll("1000 ")).replaceAll("in 0.1 ");
    }

    private static String symbol(MatchResult spelled) {
        String initials = StringUtils.left(spelled.group(1), 1) + StringUtils.left(spelled.group(2), 1);
        String symbol = requireNonNullElse(
                spelled.group(3), initials.toUpperCase(Locale.ROOT).replace('K', 'k'));
        String hours = requireNonNullElse(spelled.group(4), "");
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

    private static @Nullable Measure read(Matcher found, Standing standing, String source) {
        UnaryOperator<String> part =
                name -> requireNonNullElse(found.group(name), "").toLowerCase(Locale.ROOT);
        String amount = part.apply("amount");
        String over = part.apply("over");
        // "CT MW" is a turbine's output, and "ct kWh" a price.
        boolean cents = found.group("cents") != null && (found.group("per") != null || amount.equals("kwh"));
        String currency = part.apply(cents ? "cents" : "money").strip();
        double scale = NumberUtils.toDouble(part.apply("scale").replace(',', '.'), 1) * (cents ? 0.01 : 1);
        double count = NumberUtils.toInt(part.apply("count"), 1);
        double span = found.group("hour") != null ? count : over.contains("min") ? count / 60 : 0;
        double hours = over.equals("s") ? 1 / 3600.0 : span;
        boolean watts = amount.endsWith("w");
        Dimension dimension;
        if (amount.matches("t(?:on.*| ?co2)?")) {
            dimension = Dimension.TONNE_PRICE;
        } else if (amount.isEmpty()
                || (!over.isEmpty() && (hours == 0 || (!currency.isEmpty() && !watts && hours != 1)))) {
            dimension = Dimension.OTHER;
        } else if (currency.isEmpty()) {
            dimension = watts || hours > 0 ? Dimension.POWER : Dimension.ENERGY;
            scale *= size(amount) / (watts || hours == 0 ? 1 : hours);
        } else {
            dimension = Dimension.PRICE;
            scale /= size(amount) * (hours == 0 ? 1 : hours);
        }
        boolean weight = dimension == Dimension.TONNE_PRICE && currency.isEmpty();
        return weight ? null : new Measure(found.group(), dimension, scale, currency, standing, source);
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

    public boolean isCelsius() {
        return factor == 1 && text.matches("(?iu)(?:°|" + DEGREE + ")? ?c(?:elsius)?");
    }

    /** The same for two units just where they mean the same, however they are written. */
    public Object meaning() {
        return Map.entry(dimension, factor);
    }
}
