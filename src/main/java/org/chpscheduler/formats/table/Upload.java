package org.chpscheduler.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.chpscheduler.formats.Encodings;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.jspecify.annotations.Nullable;

/** A file as it was sent. Its first bytes tell its format, as clients often declare a wrong one. */
public final class Upload {
    private static final int SNIFFED_BYTES = 256;

    private final byte[] bytes;
    private final @Nullable Charset declared;
    private final @Nullable Workbook workbook;

    public Upload(byte[] bytes, @Nullable Charset declared) {
        this.bytes = bytes;
        this.declared = declared;
        workbook = Encodings.isZip(bytes) ? new Workbook(bytes) : null;
    }

    /** The names of a workbook's sheets; none for other formats. */
    public List<String> sheets() {
        return workbook == null ? List.of() : workbook.names();
    }

    /** The sheets that are not hidden and whose first rows pass the test. */
    public List<String> sheetsThat(Predicate<Sheet> test, FileQuery query) {
        Map<String, String> first = workbook == null ? Map.of() : workbook.beginnings();
        Predicate<String> passes = text -> !text.isBlank() && test.test(ofTabs(text, query));
        return first.keySet().stream()
                .filter(name -> passes.test(first.get(name)))
                .toList();
    }

    /**
     * The cells of the file, or of the named sheet of a workbook, with a row for each period. The other sheets that are not
     * {@code data} are its notes.
     */
    public Sheet read(@Nullable String sheet, Predicate<Sheet> data, FileQuery query, Notes notes) {
        if (workbook == null) {
            return isXml()
                    ? PriceDocument.read(bytes, query, notes)
                    : DayRows.unfold(Csv.read(bytes, declared, query, notes), query);
        }
        String text = new SheetText(workbook, query.decimal(), Limits.BODY_BYTES).read(requireNonNull(sheet), notes);
        Workbook.require(text.length() <= Limits.BODY_BYTES, "32 MB of text in a sheet");
        if (text.isBlank()) {
            throw new InvalidInputException("sheet", Excerpt.of(sheet) + " is empty");
        }
        Map<String, List<Row>> beside = new LinkedHashMap<>();
        workbook.beginnings().forEach((name, first) -> {
            if (!name.equals(sheet) && !first.isBlank() && !data.test(ofTabs(first, query))) {
                beside.put(name, CsvRows.of(first, '\t').limit(Head.ROWS).toList());
            }
        });
        return ofTabs(text, query).with(beside);
    }

    private static Sheet ofTabs(String text, FileQuery query) {
        return DayRows.unfold(Csv.read(text, "\t", query), query);
    }

    public boolean isXml() {
        byte[] first = Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES));
        return Encodings.decode(first, Encodings.unicode(first).orElse(UTF_8))
                .matches("(?s)\\s*<(?:[?!]|[\\w:]*Document|html|\\w+(?: xmlns|>\\s*<)).*");
    }
}
