package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.chpscheduler.model.schema.Faults;
import org.jspecify.annotations.Nullable;

/** Goes through a workbook once, holding nothing, and refuses one that would take the reader too much memory or time. */
final class WorkbookLimits {
    private static final int MEGABYTE = 1024 * 1024;
    private static final int OBJECT_BYTES = 48;

    private final Count unpacked = new Count(128 * MEGABYTE, "128 MB when it is unpacked");
    private final Count parts = new Count(10_000, "10,000 parts");
    private final Count sheets = new Count(250, "250 sheets");
    private final Count cells = new Count(20_000_000, "20,000,000 cells, with the empty ones in a row");
    private final Count rowCells = new Count(16_384, "16,384 cells in a row");
    private final Count rowText = new Count(MEGABYTE, "1,048,576 characters in a row");
    private final Count arrayWork = new Count(500_000_000, "500,000,000 for its array formulas times its cells");

    /** Shared strings, styles and shared formulas stay in memory while a sheet is read. */
    private final Count kept = new Count(64 * MEGABYTE, "64 MB of shared text, styles and formulas");

    private int arrayFormulas;
    private boolean keeping;
    private boolean inRow;

    private static final class Count {
        private final long most;
        private final String limit;
        private long sum;

        Count(long most, String limit) {
            this.most = most;
            this.limit = limit;
        }

        void add(long more) {
            sum += more;
            if (sum > most) {
                throw new Faults()
                        .stopAt(
                                "",
                                "is a workbook past the limit of " + limit
                                        + "; copy the columns that you need into a new one");
            }
        }
    }

    static void check(byte[] workbook) throws IOException, XMLStreamException {
        WorkbookLimits limits = new WorkbookLimits();
        // Each part has this signature in the directory, all of which is held once the archive is open.
        for (int i = 0; i + 3 < workbook.length; i++) {
            limits.parts.add(
                    workbook[i] == 'P' && workbook[i + 1] == 'K' && workbook[i + 2] == 1 && workbook[i + 3] == 2
                            ? 1
                            : 0);
        }
        try (ZipFile zip = ZipFile.builder().setByteArray(workbook).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            entries.forEach(entry -> limits.unpacked.add(Math.max(0, entry.getSize())));
            limits.unpacked.sum = 0; // the sizes that it declares may be false
            for (ZipArchiveEntry entry : entries) {
                if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
                    throw new IOException("not deflated");
                }
                limits.check(entry.getName(), zip.getInputStream(entry));
            }
        }
    }

    private void check(String name, InputStream part) throws IOException, XMLStreamException {
        arrayFormulas = 0;
        inRow = false;
        try (InputStream counted = new ProxyInputStream(part) {
            @Override
            protected void afterRead(int count) {
                unpacked.add(Math.max(0, count));
            }
        }) {
            try {
                Xml.walk(counted, this::count);
            } catch (XMLStreamException e) {
                if (name.matches("(?is).*\\.(?:xml|rels)")) {
                    throw e;
                }
            }
            counted.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void count(XMLStreamReader xml) {
        if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
            if (keeping) {
                kept.add(2L * xml.getTextLength());
            }
            rowText.add(keeping || inRow ? xml.getTextLength() : 0);
        } else if (xml.isEndElement()
                && (xml.getLocalName().equals("si") || xml.getLocalName().equals("f"))) {
            keeping = false;
        } else if (xml.isStartElement()) {
            countElement(xml);
        }
    }

    private void countElement(XMLStreamReader xml) {
        switch (xml.getLocalName()) {
            case "row" -> {
                rowCells.sum = 0;
                rowText.sum = 0;
                inRow = true;
            }
            case "c" -> {
                if (inRow) {
                    long more = Math.max(1, column(xml.getAttributeValue(null, "r")) - rowCells.sum);
                    rowCells.add(more);
                    cells.add(more);
                    arrayWork.add(arrayFormulas);
                }
            }
            case "f" -> {
                arrayFormulas += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
                keeping = xml.getAttributeValue(null, "ref") != null;
                kept.add(keeping ? 4 * OBJECT_BYTES : 0);
            }
            case "si" -> {
                keeping = true;
                rowText.sum = 0;
                kept.add(OBJECT_BYTES);
            }
            case "sheet", "xf", "numFmt", "Relationship" -> {
                sheets.add(xml.getLocalName().equals("sheet") ? 1 : 0);
                IntStream.range(0, xml.getAttributeCount())
                        .forEach(i -> kept.add(
                                OBJECT_BYTES + 2L * xml.getAttributeValue(i).length()));
            }
            default -> {}
        }
    }

    /** From 1, of a reference such as AB12; 0 where there is none. */
    private static long column(@Nullable String reference) {
        return requireNonNullElse(reference, "")
                .chars()
                .filter(Character::isLetter)
                .limit(8)
                .asLongStream()
                .reduce(0, (column, letter) -> 26 * column + Character.toUpperCase((int) letter) - 'A' + 1);
    }
}
