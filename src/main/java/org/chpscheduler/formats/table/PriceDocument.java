package org.chpscheduler.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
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
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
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

    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, String> fields = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private NavigableMap<Integer, Double> points = new TreeMap<>();
    private String root = "";
    private String type = "";
    private int series;

    /** One {@code Period} of the document, with what its {@code TimeSeries} says of it. Its times are in seconds. */
    private record Block(
            String area,
            String unit,
            boolean coupled,
            boolean repeating,
            long start,
            long end,
            long step,
            NavigableMap<Integer, Double> prices) {
        String name() {
            return "the period from " + Instant.ofEpochSecond(start);
        }
    }

    private PriceDocument() {}

    static Sheet read(byte[] bytes, FileQuery query, Notes notes) {
        PriceDocument document = new PriceDocument();
        Permit.reserveText(bytes.length);
        String xml = Encodings.decode(bytes, Encodings.unicode(bytes).orElse(Encodings.CODE_PAGES.get(0)));
        try {
            Xml.walk(new ByteArrayInputStream(xml.strip().getBytes(UTF_8)), count -> {}, document::take);
        } catch (XMLStreamException e) {
            String line = e.getLocation() == null
                    ? ""
                    : ", at line " + e.getLocation().getLineNumber();
            throw new UnparsableException("The body is not well-formed XML" + line + "; send the whole document.");
        }
        if (document.series == PAGE) {
            notes.add("The document has exactly " + PAGE
                    + " series, and so may be one page of several; ask the platform for the next with offset=" + PAGE);
        }
        return sheet(document.coupled(notes), query, notes);
    }

    private boolean take(XMLStreamReader xml) {
        if (xml.isStartElement()) {
            root = root.isEmpty() ? xml.getLocalName() : root;
            text.setLength(0);
        } else if (xml.hasText()
                && xml.getEventType() != XMLStreamConstants.COMMENT
                && text.length() < Limits.TEXT_LENGTH) {
            text.append(StringUtils.left(xml.getText(), Limits.TEXT_LENGTH));
        } else if (xml.isEndElement()) {
            fields.put(xml.getLocalName(), StringUtils.normalizeSpace(text.toString()));
            type = type.isEmpty() ? field("type") : type;
            try {
                end(xml.getLocalName());
            } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
                throw new InvalidInputException(
                        "line " + xml.getLocation().getLineNumber(),
                        "the " + xml.getLocalName()
                                + " that ends here lacks a position, price, time or resolution that can be read");
            }
        }
        return true;
    }

    private void end(String element) {
        switch (type.equals("A44") ? element : "") {
            case "Point" -> {
                double price = new BigDecimal(CellText.value(field("price.amount"))).doubleValue();
                if (points.put(Integer.valueOf(field("position")), price) != null) {
                    throw refusal("the position " + field("position") + " is given twice in one period");
                }
                fields.keySet().removeAll(Set.of("position", "price.amount"));
            }
            case "Period" -> {
                blocks.add(block());
                points = new TreeMap<>();
                fields.keySet().removeAll(Set.of("start", "end", "resolution"));
            }
            case "TimeSeries" -> {
                fields.clear();
                series++;
            }
            default -> {}
        }
    }

    private Block block() {
        boolean first = fields.getOrDefault(SEQUENCE, "1").equals("1");
        Block block = new Block(
                field("in_Domain.mRID"),
                field("currency_Unit.name") + "/" + fields.getOrDefault("price_Measure_Unit.name", "MWh"),
                first && fields.getOrDefault(CONTRACT, DAY_AHEAD).equals(DAY_AHEAD),
                field("curveType").equals(REPEATING),
                OffsetDateTime.parse(field("start")).toEpochSecond(),
                OffsetDateTime.parse(field("end")).toEpochSecond(),
                Duration.parse(field("resolution")).toSeconds(),
                points);
        long step = block.step;
        long length = block.end - block.start;
        if (step < 60L * FileQuery.SHORTEST_STEP
                || length <= 0
                || length % step != 0
                || points.isEmpty()
                || points.firstKey() < 1
                || points.lastKey() > length / step) {
            throw refusal("the points of " + block.name() + " do not fit its length and its resolution");
        } else if (blocks.size() == MOST_BLOCKS) {
            throw refusal("is past the limit of " + Wording.count(MOST_BLOCKS) + " Period elements");
        }
        return block;
    }

    private String field(String name) {
        return fields.getOrDefault(name, "");
    }

    private List<Block> coupled(Notes notes) {
        if (root.startsWith("Acknowledgement")) {
            throw refusal("is an acknowledgement, and has no prices; its reason is "
                    + Wording.quoted(StringUtils.abbreviate(field("text"), Limits.TEXT_LENGTH / 2)));
        } else if (!type.equals("A44")) {
            throw refusal("is " + Excerpt.of(root) + (type.isEmpty() ? "" : " of type " + Excerpt.of(type))
                    + "; the only XML that is read is ENTSO-E's price document, of type A44");
        }
        List<Block> coupled = blocks.stream().filter(Block::coupled).toList();
        List<String> kinds = coupled.stream()
                .map(block -> Excerpt.of(block.area + " in " + block.unit))
                .distinct()
                .toList();
        if (coupled.isEmpty()) {
            throw refusal("has no prices of the coupled day-ahead auction, whose sequence is 1 or not given");
        } else if (kinds.size() > 1) {
            throw refusal("has prices of several areas or currencies: " + Excerpt.list(kinds, 5) + "; send one");
        } else if (coupled.size() < blocks.size()) {
            notes.add("The prices are those of the coupled day-ahead auction, and other auctions are left out");
        }
        return coupled;
    }

    /** One point may stand for years, so only the days around the one asked for are spelled out. The finest come first. */
    private static Sheet sheet(List<Block> all, FileQuery query, Notes notes) {
        ZoneId zone = requireNonNullElse(query.timeZone(), ZoneOffset.UTC);
        LocalDate day = query.date();
        long first = all.stream().mapToLong(Block::start).min().orElseThrow();
        long last = all.stream().mapToLong(Block::end).max().orElseThrow();
        long midnight = day == null ? first : day.atStartOfDay(zone).toEpochSecond();
        long next = day == null ? last : day.plusDays(1).atStartOfDay(zone).toEpochSecond();
        List<Block> blocks = all.stream()
                .filter(block -> block.end > midnight && block.start < next)
                .sorted(Comparator.comparing(Block::step))
                .toList();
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
            Double price = price(requireNonNull(sources[i]), from + i * step, query.keepGaps());
            String cell = price == null ? "" : Numbers.write(price, query.decimal());
            return new Row(i + 2, List.of(Instant.ofEpochSecond(from + i * step).toString(), cell), 2);
        };
        Row header = new Row(1, List.of("time", "price (" + blocks.get(0).unit + ")"), 2);
        Supplier<IntStream> given = () -> IntStream.range(0, sources.length).filter(i -> sources[i] != null);
        return new Sheet(List.of(), header, () -> given.get().mapToObj(row), '\t', true);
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
                    && !Objects.equals(price(earlier, time, true), price(block, time, true))) {
                throw refusal("has two different prices for " + Instant.ofEpochSecond(time));
            }
        }
    }

    private static @Nullable Double price(Block block, long time, boolean mayLack) {
        int position = 1 + (int) ((time - block.start) / block.step);
        Integer point = block.repeating ? block.prices.floorKey(position) : Integer.valueOf(position);
        Double price = point == null ? null : block.prices.get(point);
        if (price == null && !mayLack) {
            throw refusal(block.name() + " has no price at position " + position + ", which is "
                    + Instant.ofEpochSecond(time));
        }
        return price;
    }

    private static InvalidInputException refusal(String detail) {
        return new Faults().stopAt("", detail);
    }
}
