package org.chpscheduler.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Encodings;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Finds the encoding, the separator and the row of headings of a text. */
final class Csv {

    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\r\n\"])\"?[,;\t ]*+(?:\r\n|\r|\n)");
    private static final int HEAD_BYTES = 1024 * 1024;

    private Csv() {}

    /** Clients declare a charset without looking, so it counts only where the bytes are not Unicode. */
    static Sheet read(byte[] bytes, @Nullable Charset declared, FileQuery query, Notes notes) {
        Encodings.requireText(bytes, "send the sheet saved as CSV or xlsx");
        Optional<Charset> known = Encodings.unicode(bytes)
                .or(() -> Optional.ofNullable(declared)
                        .filter(charset -> !charset.name().matches("UTF-.*|US-ASCII")));
        Charset charset = known.orElseGet(() -> codePage(bytes, query));
        Permit.reserveText(bytes.length);
        Sheet sheet = read(Encodings.decode(bytes, charset), query);
        Stream<SeriesName> named = sheet.header().cells().stream().flatMap(cell -> SeriesName.parse(cell).stream());
        if (known.isEmpty()
                && query.map().isEmpty()
                && !named.map(SeriesName::label).allMatch(StringUtils::isAsciiPrintable)) {
            notes.add(
                    "The file is not Unicode, and its ids are read as " + charset
                            + ". If they look wrong, save it as UTF-8, or name its code page: 'Content-Type: text/csv; charset=windows-1250'");
        }
        return sheet;
    }

    /** The one in which most of the headings asked for appear. UTF-8 with a stray byte somewhere is among them. */
    private static Charset codePage(byte[] bytes, FileQuery query) {
        List<String> wanted = query.columns().stream()
                .filter(heading -> !StringUtils.isAsciiPrintable(heading))
                .map(CellText::key)
                .toList();
        byte[] head = Arrays.copyOf(bytes, wanted.isEmpty() ? 0 : Math.min(bytes.length, HEAD_BYTES));
        Function<Charset, Long> found = charset -> wanted.stream()
                .filter(CellText.key(Encodings.decode(head, charset))::contains)
                .count();
        return Stream.concat(Stream.of(Encodings.CODE_PAGES.get(0), UTF_8), Encodings.CODE_PAGES.stream())
                .max(Comparator.comparing(found))
                .orElseThrow();
    }

    /** A spreadsheet does not show a line that declares the separator, and so does not count it. */
    static Sheet read(String file, FileQuery query) {
        Matcher declared = SEP_LINE.matcher(file);
        boolean declares = declared.lookingAt();
        String marks = query.separator() == null && declares ? declared.group(1) : FileQuery.Separator.MARKS;
        return read(declares ? file.substring(declared.end()) : file, marks, query);
    }

    static Sheet read(String text, String separators, FileQuery query) {
        String beginning = StringUtils.left(text, HEAD_BYTES);
        List<Head> heads = new ArrayList<>();
        InvalidInputException refusal = null;
        for (int i = 0; i < separators.length(); i++) {
            try {
                if (separators.length() == 1
                        || query.separator() == null
                        || query.separator() == FileQuery.Separator.of(separators.charAt(i))) {
                    Head.of(beginning, separators.charAt(i), query).ifPresent(heads::add);
                }
            } catch (InvalidInputException e) {
                refusal = e; // it may be the wrong separator
            }
        }
        Head head = heads.stream().max(Head.LIKELIHOOD).orElse(null);
        if (refusal != null && (head == null || (head.matches() == 0 && head.values() <= 0))) {
            throw refusal;
        } else if (head == null) {
            throw new UnparsableException("The body has no rows; send CSV with a row of headings.");
        }
        Supplier<Stream<Row>> rows = () -> CsvRows.of(text, head.separator());
        return new Sheet(head.above(), head.header(), () -> rows.get().filter(head::isInBody), head.separator(), false);
    }
}
