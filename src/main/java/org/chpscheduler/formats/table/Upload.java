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
import org.chpscheduler.formats.Notes;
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
        return workbook == null
                ? List.of()
                : workbook.beginnings(name -> true, query).entrySet().stream()
                        .filter(text -> !text.getValue().isBlank() && test.test(ofTabs(text.getValue(), query)))
                        .map(Map.Entry::getKey)
                        .toList();
    }

    /**
     * The cells of the file, or of the named sheet of a workbook, with a row for each period. The other sheets that are not
     * {@code data} are its notes.
     */
    public Sheet read(@Nullable String sheet, Predicate<Sheet> data, FileQuery query, Notes notes) {
        if (workbook != null) {
            Map<String, List<Row>> beside = new LinkedHashMap<>();
            workbook.beginnings(name -> !name.equals(sheet), query).forEach((name, text) -> {
                if (!text.isBlank() && !data.test(ofTabs(text, query))) {
                    beside.put(name, CsvRows.of(text, '\t').limit(Head.ROWS).toList());
                }
            });
            return ofTabs(workbook.text(requireNonNull(sheet), query), query).with(beside);
        } else if (isXml()) {
            return Csv.read(PriceDocument.text(bytes, query, notes), "\t", query)
                    .asOneSeries();
        }
        return DayRows.unfold(Csv.read(bytes, declared, query, notes), query);
    }

    private static Sheet ofTabs(String text, FileQuery query) {
        return DayRows.unfold(Csv.read(text, "\t", query), query);
    }

    private boolean isXml() {
        byte[] first = Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES));
        return Encodings.decode(first, Encodings.unicode(first).orElse(UTF_8))
                .matches("(?s)\\s*<(?:[?!]|[\\w:]*Document|html|\\w+(?: xmlns|>\\s*<)).*");
    }
}
