package org.chpscheduler.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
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
        boolean believed = declared != null && !declared.name().matches("UTF-.*|US-ASCII");
        Optional<Charset> known = Encodings.unicode(bytes).or(() -> Optional.ofNullable(believed ? declared : null));
        Charset charset = known.orElseGet(() -> codePage(bytes, query));
        Permit.reserveText(bytes.length);
        String text = Encodings.decode(bytes, charset);
        // A spreadsheet does not show a line that declares the separator, and so does not count it.
        Matcher line = SEP_LINE.matcher(text);
        boolean declares = line.lookingAt();
        String usual = declares ? line.group(1) : FileQuery.Separator.MARKS;
        String marks = query.separator == null ? usual : query.separator.mark;
        Sheet sheet = read(declares ? text.substring(line.end()) : text, marks, query);
        Stream<SeriesName> named = sheet.header().cells().stream().flatMap(cell -> SeriesName.parse(cell).stream());
        boolean foreign = !named.map(SeriesName::label).allMatch(StringUtils::isAsciiPrintable);
        if (known.isEmpty() && query.map.isEmpty() && foreign) {
            String remedy = "save it as UTF-8, or name its code page: 'Content-Type: text/csv; charset=windows-1250'";
            notes.add(
                    "The file is not Unicode, and its ids are read as " + charset + ". If they look wrong, " + remedy);
        }
        return sheet;
    }

    /** The one in which most of the headings asked for appear. UTF-8 with a stray byte somewhere is among them. */
    private static Charset codePage(byte[] bytes, FileQuery query) {
        List<String> wanted = query.columns()
                .remove(StringUtils::isAsciiPrintable)
                .map(CellText::key)
                .toList();
        byte[] head = Arrays.copyOf(bytes, wanted.isEmpty() ? 0 : Math.min(bytes.length, HEAD_BYTES));
        return StreamEx.of(Encodings.CODE_PAGES.get(0), UTF_8)
                .append(Encodings.CODE_PAGES)
                .maxByLong(charset -> wanted.stream()
                        .filter(CellText.key(Encodings.decode(head, charset))::contains)
                        .count())
                .orElseThrow();
    }

    static Sheet read(String text, String separators, FileQuery query) {
        String beginning = StringUtils.left(text, HEAD_BYTES);
        List<Head> heads = new ArrayList<>();
        InvalidInputException refusal = null;
        for (int i = 0; i < separators.length(); i++) {
            try {
                Head.of(beginning, separators.charAt(i), query).ifPresent(heads::add);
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
        int first = head.header().number() + (head.header().width() == 0 ? 0 : 1);
        Supplier<StreamEx<Row>> body = () -> CsvRows.of(text, head.separator()).filter(row -> row.number() >= first);
        return DayRows.unfold(new Sheet(head.above(), head.header(), body, head.separator(), false), query);
    }
}
