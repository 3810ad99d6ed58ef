package org.chpscheduler.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import one.util.streamex.EntryStream;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.Encodings;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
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
        return workbook == null ? List.of() : List.copyOf(workbook.sheetParts.keySet());
    }

    /**
     * The sheet that is asked for, or else the first whose first rows are {@code data}; null unless the file is a workbook.
     * Where several would do, {@code doubt} is told so.
     */
    public @Nullable String sheet(FileQuery query, Predicate<Table> data, Consumer<String> doubt) {
        List<String> names = sheets();
        String asked = query.sheet;
        if (asked != null) {
            String fault = names.isEmpty()
                    ? "is for a workbook, and this file is none"
                    : "no sheet has the name " + Excerpt.of(asked) + "; there are " + Table.listed(names);
            return StreamEx.of(names)
                    .sortedBy(name -> !name.equals(asked))
                    .findFirst(name -> CellText.key(name).equals(CellText.key(asked)))
                    .orElseThrow(() -> new InvalidInputException("sheet", fault));
        } else if (workbook == null || names.size() == 1) {
            return workbook == null ? null : names.get(0);
        }
        List<String> timed = StreamEx.ofKeys(workbook.beginnings, text -> data.test(ofTabs(text, query)))
                .toList();
        if (timed.isEmpty()) {
            String remedy = "; pick one with sheet=NAME to learn why";
            throw new InvalidInputException("sheet", "none of " + Table.listed(names) + " has a time column" + remedy);
        } else if (timed.size() > 1) {
            doubt.accept("the sheets " + Table.listed(timed) + " each have a time column; pick one with sheet=NAME");
        }
        return timed.get(0);
    }

    /** The file, or this sheet of a workbook, with a row for each period. The sheets that are not {@code data} are its notes. */
    public Table read(@Nullable String sheet, FileQuery query, Predicate<Table> data, Notes notes) {
        if (workbook == null || sheet == null) {
            Sheet only = isXml() ? PriceDocument.read(bytes, query, notes) : Csv.read(bytes, declared, query, notes);
            return new Table(only, Map.of(), query, notes);
        }
        String text = new SheetText(workbook, query.decimal, Limits.BODY_BYTES).read(sheet, notes);
        Workbook.require(text.length() <= Limits.BODY_BYTES, "32 MB of text in a sheet");
        if (text.isBlank()) {
            throw new InvalidInputException("sheet", Excerpt.of(sheet) + " is empty");
        }
        Map<String, List<Row>> beside = EntryStream.of(workbook.beginnings)
                .removeKeyValue((name, first) -> name.equals(sheet) || data.test(ofTabs(first, query)))
                .mapValues(first -> CsvRows.of(first, '\t').limit(Head.ROWS).toList())
                .toCustomMap(LinkedHashMap::new);
        return new Table(Csv.read(text, "\t", query), beside, query, notes);
    }

    /** Without the query's columns, as it may name columns that only another sheet has. */
    private static Table ofTabs(String text, FileQuery query) {
        return new Table(Csv.read(text, "\t", query), Map.of(), FileQuery.of(Map.of()), new Notes());
    }

    public boolean isXml() {
        byte[] first = Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES));
        return Encodings.decode(first, Encodings.unicode(first).orElse(UTF_8))
                .matches("(?s)\\s*<(?:[?!]|[\\w:]*Document|html|\\w+(?: xmlns|>\\s*<)).*");
    }
}
