package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.StringReader;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import javax.xml.stream.XMLStreamException;
import one.util.streamex.IntStreamEx;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Encodings;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Reads ENTSO-E's price document (A44) into a sheet with a row for each period of the coupled auction. */
final class PriceDocument {
    private static final int MOST_POINTS = 10 * Limits.STORED_PERIODS;
    private static final int MOST_BLOCKS = 20_000;

    /** The platform serves no more series at once. */
    private static final int PAGE = 100;

    private static final String DAY_AHEAD = "A01";

    /** The curve type in which a price holds until the next point. */
    private static final String REPEATING = "A03";

    private static final String SEQUENCE = "classificationSequence_AttributeInstanceComponent.position";
    private static final String CONTRACT = "contract_MarketAgreement.type";

    /** Those of the coupled auction. */
    private final List<Block> blocks = new ArrayList<>();

    private final Set<String> kinds = new LinkedHashSet<>();
    private final Map<String, String> fields = new HashMap<>();
    private NavigableMap<Integer, Double> points = new TreeMap<>();
    private String type = "";
    private String unit = "";
    private int periods;
    private int series;

    /** One {@code Period} of the document. Its times are in seconds. */
    private record Block(long start, long end, long step, boolean repeating, NavigableMap<Integer, Double> prices) {
        String name() {
            return "the period from " + Instant.ofEpochSecond(start);
        }

        @Nullable
        Double price(long time, boolean mayLack) {
            int position = 1 + (int) ((time - start) / step);
            Double price = prices.get(repeating ? requireNonNullElse(prices.floorKey(position), 0) : position);
            if (price == null && !mayLack) {
                throw refusal(
                        name() + " has no price at position " + position + ", which is " + Instant.ofEpochSecond(time));
            }
            return price;
        }
    }

    private PriceDocument() {}

    static Sheet read(byte[] bytes, FileQuery query, Notes notes) {
        PriceDocument document = new PriceDocument();
        Permit.reserveText(bytes.length);
        String text = Encodings.decode(bytes, Encodings.unicode(bytes).orElse(Encodings.CODE_PAGES.get(0)));
        try {
            Xml xml = new Xml(new StringReader(text.strip()));
            String root = xml.next() ? xml.tag : "";
            while (xml.next()) {
                if (xml.parser.isEndElement()) {
                    document.take(xml.parser.getLocalName(), xml);
                }
            }
            document.check(root, notes);
        } catch (XMLStreamException e) {
            String line = e.getLocation() == null
                    ? ""
                    : ", at line " + e.getLocation().getLineNumber();
            throw new UnparsableException("The body is not well-formed XML" + line + "; send the whole document.");
        }
        return document.sheet(query, notes);
    }

    private void take(String element, Xml xml) {
        fields.put(element, StringUtils.normalizeSpace(StringUtils.left(xml.text.toString(), Limits.TEXT_LENGTH)));
        type = type.isEmpty() ? field("type") : type;
        try {
            switch (type.equals("A44") ? element : "") {
                case "Point" -> point();
                case "Period" -> period();
                case "TimeSeries" -> {
                    fields.clear();
                    series++;
                }
                default -> {}
            }
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            String lack = " that ends here lacks a position, price, time or resolution that can be read";
            throw new InvalidInputException(
                    "line " + xml.parser.getLocation().getLineNumber(), "the " + element + lack);
        }
    }

    private void point() {
        double price = new BigDecimal(CellText.value(field("price.amount"))).doubleValue();
        if (points.put(Integer.valueOf(field("position")), price) != null) {
            throw refusal("the position " + field("position") + " is given twice in one period");
        }
        fields.keySet().removeAll(Set.of("position", "price.amount"));
    }

    private void period() {
        long start = OffsetDateTime.parse(field("start")).toEpochSecond();
        long length = OffsetDateTime.parse(field("end")).toEpochSecond() - start;
        long step = Duration.parse(field("resolution")).toSeconds();
        Block block = new Block(start, start + length, step, field("curveType").equals(REPEATING), points);
        boolean whole = step >= 60L * FileQuery.SHORTEST_STEP && length % step == 0;
        if (!whole || points.isEmpty() || points.firstKey() < 1 || points.lastKey() > length / step) {
            throw refusal("the points of " + block.name() + " do not fit its length and its resolution");
        } else if (++periods > MOST_BLOCKS) {
            throw refusal("is past the limit of " + Wording.count(MOST_BLOCKS) + " Period elements");
        } else if (fields.getOrDefault(SEQUENCE, "1").equals("1")
                && fields.getOrDefault(CONTRACT, DAY_AHEAD).equals(DAY_AHEAD)) {
            unit = field("currency_Unit.name") + "/" + fields.getOrDefault("price_Measure_Unit.name", "MWh");
            kinds.add(Excerpt.of(field("in_Domain.mRID") + " in " + unit));
            blocks.add(block);
        }
        points = new TreeMap<>();
        fields.keySet().removeAll(Set.of("start", "end", "resolution"));
    }

    private String field(String name) {
        return fields.getOrDefault(name, "");
    }

    private void check(String root, Notes notes) {
        if (root.startsWith("Acknowledgement")) {
            throw refusal("is an acknowledgement, and has no prices; its reason is "
                    + Wording.quoted(StringUtils.abbreviate(field("text"), Limits.TEXT_LENGTH / 2)));
        } else if (!type.equals("A44")) {
            throw refusal("is " + Excerpt.of(root) + (type.isEmpty() ? "" : " of type " + Excerpt.of(type))
                    + "; the only XML that is read is ENTSO-E's price document, of type A44");
        } else if (blocks.isEmpty()) {
            throw refusal("has no prices of the coupled day-ahead auction, whose sequence is 1 or not given");
        } else if (kinds.size() > 1) {
            throw refusal("has prices of several areas or currencies: " + Excerpt.list(kinds, 5) + "; send one");
        } else if (series == PAGE) {
            notes.add("The document has exactly " + PAGE
                    + " series, and so may be one page of several; ask the platform for the next with offset=" + PAGE);
        }
        if (blocks.size() < periods) {
            notes.add("The prices are those of the coupled day-ahead auction, and other auctions are left out");
        }
    }

    /** One point may stand for years, so only the days around the one asked for are spelled out. The finest come first. */
    private Sheet sheet(FileQuery query, Notes notes) {
        ZoneId zone = requireNonNullElse(query.timeZone, ZoneOffset.UTC);
        LocalDate day = query.date;
        long first = blocks.stream().mapToLong(Block::start).min().orElseThrow();
        long last = blocks.stream().mapToLong(Block::end).max().orElseThrow();
        long midnight = day == null ? first : day.atStartOfDay(zone).toEpochSecond();
        long next = day == null ? last : day.plusDays(1).atStartOfDay(zone).toEpochSecond();
        blocks.removeIf(block -> block.end <= midnight || block.start >= next);
        blocks.sort(Comparator.comparing(Block::step));
        if (blocks.isEmpty()) {
            String span = Instant.ofEpochSecond(first) + " to " + Instant.ofEpochSecond(last);
            throw new InvalidInputException("date", "no row is on " + day + "; the file runs from " + span);
        }
        long step = blocks.get(0).step;
        long start = blocks.stream().mapToLong(Block::start).min().orElseThrow();
        long from = start + Math.max(0, (midnight - Stamp.DAY_SECONDS - start) / step * step);
        long count = (Math.min(last, next + Stamp.DAY_SECONDS) - from) / step;
        if (count > MOST_POINTS) {
            throw refusal(
                    "is past the limit of " + Wording.count(MOST_POINTS) + " prices; pick a day with date=YYYY-MM-DD");
        }
        Permit.reserve(Integer.BYTES * count);
        @Nullable Block[] sources = new Block[(int) count];
        blocks.forEach(block -> place(block, sources, from, step, notes));
        IntFunction<Row> row = i -> {
            Double price = requireNonNull(sources[i]).price(from + i * step, query.keepGaps);
            String cell = price == null ? "" : Numbers.write(price, query.decimal);
            return new Row(i + 2, List.of(Instant.ofEpochSecond(from + i * step).toString(), cell), 2);
        };
        Row header = new Row(1, List.of("time", "price (" + unit + ")"), 2);
        return new Sheet(
                List.of(),
                header,
                () -> IntStreamEx.ofIndices(sources, Objects::nonNull).mapToObj(row),
                '\t',
                true);
    }

    private static void place(Block block, @Nullable Block[] sources, long from, long step, Notes notes) {
        if (block.step % step != 0 || (block.start - from) % step != 0) {
            throw refusal("the resolution of " + block.name()
                    + " is no multiple of the finest; pick a day with date=YYYY-MM-DD");
        }
        long end = Math.min(sources.length, (block.end - from) / step);
        for (long i = Math.max(0, (block.start - from) / step); i < end; i++) {
            Permit.check();
            long time = from + i * step;
            Block earlier = sources[(int) i];
            sources[(int) i] = requireNonNullElse(earlier, block);
            if (earlier == null && block.step != step) {
                notes.add("Prices are repeated at the finest resolution of the document", block.name());
            } else if (earlier != null
                    && earlier.step == block.step
                    && !Objects.equals(earlier.price(time, true), block.price(time, true))) {
                throw refusal("has two different prices for " + Instant.ofEpochSecond(time));
            }
        }
    }

    private static InvalidInputException refusal(String detail) {
        return new Faults().stopAt("", detail);
    }
}
