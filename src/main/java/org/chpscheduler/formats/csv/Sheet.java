package org.chpscheduler.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Encodings;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.check.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A file's text with its encoding, separator and row of headings: those under which the most wanted headings appear. */
record Sheet(String text, Charset charset, char separator, Row header, int matches) {
    private static final String SEPARATORS = "\t;,|";
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\r\n\"])\"?[,;\t ]*+(?:\r\n|\r|\n)");

    /** How far down the headings are looked for. */
    private static final int HEAD_ROWS = 200;

    private static final int HEAD_BYTES = 1024 * 1024;

    /** Clients declare a charset without looking, so it counts only where the bytes are not Unicode. */
    static Sheet of(byte[] bytes, @Nullable Charset declared, CsvQuery query, Notes notes) {
        Encodings.requireText(bytes, "send the sheet saved as CSV");
        Optional<Charset> known = Encodings.unicode(bytes)
                .or(() -> Optional.ofNullable(declared)
                        .filter(charset -> !charset.name().matches("UTF-.*|US-ASCII")));
        List<Charset> candidates = new ArrayList<>(List.of(known.orElse(Encodings.CODE_PAGES.get(0))));
        if (known.isEmpty() && !query.columns().stream().allMatch(StringUtils::isAsciiPrintable)) {
            candidates.add(UTF_8); // with a stray byte somewhere
            candidates.addAll(Encodings.CODE_PAGES);
        }
        byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES));
        Sheet best = null;
        for (Charset charset : candidates) {
            best = better(best, find(Encodings.decode(head, charset), charset, query));
        }
        if (best == null) {
            throw new UnparsableException("The body has no rows; send CSV with a row of headings.");
        }
        if (known.isEmpty()
                && query.map().isEmpty()
                && best.header.cells().stream()
                        .anyMatch(heading -> SeriesName.parse(heading)
                                .filter(name -> !StringUtils.isAsciiPrintable(name.label()))
                                .isPresent())) {
            notes.add(
                    "The file is not Unicode, and its ids are read as " + best.charset
                            + ". If they look wrong, save it as UTF-8, or name its code page: 'Content-Type: text/csv; charset=windows-1250'");
        }
        String text = withoutSepLine(Encodings.decode(bytes, best.charset));
        return new Sheet(text, best.charset, best.separator, best.header, best.matches);
    }

    private static @Nullable Sheet find(String head, Charset charset, CsvQuery query) {
        Matcher declared = SEP_LINE.matcher(head);
        String separators = declared.lookingAt() ? declared.group(1) : SEPARATORS;
        String text = withoutSepLine(head);
        Set<String> wanted = query.columns().stream().map(CellText::key).collect(Collectors.toSet());
        Predicate<String> isWanted = cell -> wanted.contains(CellText.key(cell))
                || (query.map().isEmpty() && SeriesName.parse(cell).isPresent());
        Sheet best = null;
        InvalidInputException refusal = null;
        for (int s = 0; s < separators.length(); s++) {
            char separator = separators.charAt(s);
            try {
                Rows rows = new Rows(text, separator);
                Row row = rows.next();
                for (int i = 0; row != null && i < HEAD_ROWS; i++, row = rows.next()) {
                    int matches = (int) row.cells().stream().filter(isWanted).count();
                    best = better(best, new Sheet(text, charset, separator, row, matches));
                }
            } catch (InvalidInputException e) {
                refusal = e; // it may be the wrong separator
            }
        }
        if (refusal != null && (best == null || best.matches == 0)) {
            throw refusal;
        }
        return best;
    }

    /** A spreadsheet does not show this line, and so does not count it. */
    private static String withoutSepLine(String text) {
        Matcher declared = SEP_LINE.matcher(text);
        return declared.lookingAt() ? text.substring(declared.end()) : text;
    }

    private static @Nullable Sheet better(@Nullable Sheet first, @Nullable Sheet second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        int order = Comparator.comparingInt(Sheet::matches)
                .thenComparingLong(Sheet::words)
                .thenComparingInt(sheet -> sheet.header.cells().size())
                .compare(first, second);
        return order >= 0 ? first : second;
    }

    /** How much the row looks like headings. */
    private long words() {
        return header.cells().stream()
                .filter(cell -> !cell.isEmpty() && Character.isLetter(cell.charAt(0)))
                .count();
    }

    /** The rows below the headings. */
    Rows body() {
        Rows rows = new Rows(text, separator);
        Row row;
        do {
            row = rows.next();
        } while (row != null && row.number() < header.number());
        return rows;
    }

    String place(Row row, int column) {
        return "row " + row.number() + ", " + column(column);
    }

    String column(int column) {
        return "column " + (header.cell(column).isEmpty() ? column + 1 : Excerpt.of(header.cell(column)));
    }
}
