package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.function.FailableConsumer;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;

/**
 * The parts of an xlsx workbook, which are streamed and counted as they are read. The libraries at hand refuse ISO dates
 * and some shared formulas, or hold the whole workbook.
 */
final class Workbook {
    private static final int MEGABYTE = 1024 * 1024;
    private static final int MOST_PARTS = 10_000;
    private static final int MOST_SHEETS = 250;
    private static final int OBJECT_BYTES = 48;

    /** Enough of a sheet to find its headings and its time. */
    private static final int FIRST_CHARACTERS = 100_000;

    final Map<String, String> sheetParts = new LinkedHashMap<>();

    /** The first rows of each sheet that is neither hidden nor empty. */
    final Map<String, String> beginnings = new LinkedHashMap<>();

    final List<String> strings = new ArrayList<>();

    /** The number format of each style: its code, or the number of one that is built in. */
    final List<String> formats = new ArrayList<>();

    boolean from1904;

    /** Whether a spreadsheet has saved the values of its formulas. Scripts leave that to the next one that opens it. */
    boolean calculated;

    /** It reads from memory, and so needs no closing. */
    private final ZipFile zip;

    private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private long unpacked;
    private long kept;

    Workbook(byte[] bytes) {
        // Each part has this signature in the directory, all of which is held once the archive is open.
        long count = IntStream.range(3, bytes.length)
                .filter(i -> bytes[i - 3] == 'P' && bytes[i - 2] == 'K' && bytes[i - 1] == 1 && bytes[i] == 2)
                .count();
        require(count <= MOST_PARTS, Wording.count(MOST_PARTS) + " parts");
        try {
            zip = ZipFile.builder().setByteArray(bytes).get();
        } catch (IOException e) {
            throw damaged();
        }
        Collections.list(zip.getEntries())
                .forEach(part -> parts.put("/" + part.getName().replace('\\', '/'), part));
        Map<String, String> byType = new HashMap<>();
        elements("/[Content_Types].xml", (name, values) -> {
            byType.put(StringUtils.substringAfterLast(values.apply("ContentType"), '.'), values.apply("PartName"));
        });
        read(byType.getOrDefault("sharedStrings+xml", "/xl/sharedStrings.xml"), xml -> {
            while (xml.next()) {
                if (xml.tag.equals("si")) {
                    strings.add(keep(SheetText.content(xml)));
                }
            }
        });
        readFormats(byType.getOrDefault("styles+xml", "/xl/styles.xml"));
        for (String sheet : readSheets(byType.getOrDefault("main+xml", "/xl/workbook.xml"))) {
            beginnings.put(sheet, new SheetText(this, null, FIRST_CHARACTERS).read(sheet, new Notes()));
        }
        beginnings.values().removeIf(String::isBlank);
    }

    private void readFormats(String part) {
        Map<String, String> codes = new HashMap<>();
        elements(part, (name, values) -> {
            String id = values.apply("numFmtId");
            switch (name) {
                case "numFmt" -> codes.putIfAbsent(id, values.apply("formatCode"));
                case "cellXfs" -> formats.clear(); // those before it are of named styles
                case "xf" -> formats.add(codes.getOrDefault(id, id));
                default -> {}
            }
        });
    }

    /** Gives those that are not hidden. */
    private List<String> readSheets(String part) {
        String folder = FilenameUtils.getFullPath(part);
        String links = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, String> targets = new HashMap<>();
        elements(links, (name, values) -> targets.put(values.apply("Id"), values.apply("Target")));
        List<String> visible = new ArrayList<>();
        elements(part, (name, values) -> {
            if (name.equals("sheet")) {
                String target = targets.getOrDefault(values.apply("id"), "");
                sheetParts.put(values.apply("name"), target.startsWith("/") ? target : folder + target);
                if (values.apply("state").matches("|visible")) {
                    visible.add(values.apply("name"));
                }
                require(Math.max(sheetParts.size(), visible.size()) <= MOST_SHEETS, MOST_SHEETS + " sheets");
            }
            from1904 |= values.apply("date1904").matches("1|true");
            calculated |=
                    name.equals("calcPr") && !values.apply("fullCalcOnLoad").matches("1|true");
        });
        if (sheetParts.isEmpty() || !sheetParts.values().stream().allMatch(parts::containsKey)) {
            throw damaged();
        }
        return visible;
    }

    /** Shows the name and the attributes of each element. What is looked up counts as held. */
    private void elements(String part, BiConsumer<String, UnaryOperator<String>> visitor) {
        read(part, xml -> {
            while (xml.next()) {
                if (xml.parser.isStartElement()) {
                    visitor.accept(xml.tag, name -> keep(xml.attribute(name)));
                }
            }
        });
    }

    /** A part that is missing is as an empty one. It is in UTF-8 unless a mark says otherwise, whatever it declares. */
    void read(String name, FailableConsumer<Xml, XMLStreamException> reader) {
        ZipArchiveEntry part = parts.get(name);
        if (part == null) {
            return;
        } else if (part.getMethod() != ZipEntry.STORED && part.getMethod() != ZipEntry.DEFLATED) {
            throw damaged();
        }
        try (BOMInputStream bytes = BOMInputStream.builder()
                .setInputStream(zip.getInputStream(part))
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .setAfterRead(count -> require((unpacked += count) <= 256 * MEGABYTE, "256 MB that are unpacked"))
                .get()) {
            reader.accept(
                    new Xml(new InputStreamReader(bytes, requireNonNullElse(bytes.getBOMCharsetName(), "UTF-8"))));
        } catch (IOException | XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
            throw damaged();
        }
    }

    private String keep(String text) {
        kept += text.isEmpty() ? Long.BYTES : OBJECT_BYTES + 2L * text.length();
        require(kept <= 64 * MEGABYTE, "64 MB of shared text and styles");
        return text;
    }

    static void require(boolean within, String limit) {
        if (!within) {
            String remedy = "; copy the columns that you need into a new one";
            throw new Faults().stopAt("", "is a workbook past the limit of " + limit + remedy);
        }
    }

    private static UnparsableException damaged() {
        return new UnparsableException(
                "The body is a ZIP archive, but no xlsx workbook that can be read; unpack it, or send the sheet saved as CSV or xlsx.");
    }
}
