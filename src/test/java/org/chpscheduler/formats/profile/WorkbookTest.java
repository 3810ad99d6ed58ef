package org.chpscheduler.formats.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.chpscheduler.formats.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks, written here part by part as spreadsheets write them. */
class WorkbookTest {
    private static final String QUERY = "timeZone=Europe/Berlin&map=reserveMw:Load&";
    private static final String HEADINGS =
            "<row r='2'><c r='B2' t='inlineStr'><is><t>Time</t></is></c><c r='C2' t='s'><v>0</v></c></row>";
    private static final String DATA = HEADINGS
            + "<row r='4'><c r='B4' s='1'><v>46037</v></c><c r='C4'><v>1.234</v></c></row>"
            + "<row r='5'><c r='B5' s='1'><v>46037.0416666666</v></c><c r='C5'><f>1+1</f><v>2</v></c></row>";
    private static final String NOTES =
            "<row><c t='inlineStr'><is><t>Made by</t></is></c><c s='1'><v>46037</v></c></row>";
    private static final String READ = "2026-01-15T00:00+01:00 60min 1.234 2";

    /** The sheets are named S1, S2 and so on. */
    private static Map<String, String> parts(String... sheets) {
        Map<String, String> parts = new TreeMap<>();
        String type = "ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.";
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/strings.xml' " + type + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' " + type + "styles+xml'/></Types>");
        parts.put("xl/strings.xml", "<sst><si><t>Load</t></si></sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0 \"kW\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            names.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
            links.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
            parts.put("xl/s" + i + ".xml", "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='false'/><sheets>" + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        return parts;
    }

    private static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] changed(String from, String to) {
        Map<String, String> parts = parts(DATA);
        parts.replaceAll((name, xml) -> xml.replace(from, to));
        return zip(parts);
    }

    @Test
    void theOnlySheetWithTimesIsRead() {
        ProfileFile.Result result = Samples.read(zip(parts(NOTES, DATA, "")), QUERY);
        assertThat(Samples.summary(result)).isEqualTo(READ);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aSheetOfNotesGivesTheZoneUnlessTheDataHasOneAndItsUnitIsNamed() {
        String notes = "<row><c t='inlineStr'><is><t>All times are UTC; values in kW</t></is></c></row>";
        ProfileFile.Result result = Samples.read(zip(parts(notes, DATA)), QUERY);
        assertThat(Samples.summary(result)).isEqualTo(READ.replace("T00", "T01"));
        assertThat(result.warnings()).anyMatch(said -> said.contains("row 1 of the sheet 'S1' ('values in kW')"));
        byte[] ownZone = zip(parts(notes.replace("UTC", "UTC+3"), DATA.replace("Time", "Time (CET)")));
        assertThat(Samples.summary(Samples.read(ownZone, QUERY))).isEqualTo(READ);
    }

    @Test
    void oneOfSeveralIsPickedByName() {
        byte[] book = zip(parts(NOTES, DATA.replace("1.234", "9"), DATA));
        assertThat(Samples.refusal(book, QUERY)).contains("'S2', 'S3'").doesNotContain("S1");
        assertThat(Samples.refusal(book, QUERY + "sheet=S4")).contains("'S1', 'S2', 'S3'");
        assertThat(Samples.summary(Samples.read(book, QUERY + "sheet=s3"))).isEqualTo(READ);
        FileColumns found = FileColumns.of(Samples.upload(book), Samples.query(""));
        assertThat(found.sheets()).containsExactly("S1", "S2", "S3");
        assertThat(found.sheet()).isEqualTo("S2");
        assertThat(found.columns()).containsExactly(new FileColumns.FileColumn(3, "Load", null, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date1904='false' | date1904='1' | 2030-01-16T00:00+01:00 60min 1.234 2
            ` s='1'` | `` | 2026-01-15T00:00+01:00 60min 1.234 2
            /xl/styles.xml | /none.xml | 2026-01-15T00:00+01:00 60min 1.234 2
            46037 | 0 | null 60min 1.234 2
            ><v>46037</v> | ` t='d'><v>2026-01-15T00:00:00.0000000001</v>` | 2026-01-15T00:00+01:00 60min 1.234 2
            <f>1+1</f> | <f t='shared' si='0'>DAYS360(EPEX2026!B2)</f> | 2026-01-15T00:00+01:00 60min 1.234 2
            <t>Load</t> | <r><t>Lo</t></r><r><t>ad</t></r><rPh><t>x</t></rPh> | 2026-01-15T00:00+01:00 60min 1.234 2
            <worksheet> | <?xml version='1.0' encoding='utf-16'?><worksheet> | 2026-01-15T00:00+01:00 60min 1.234 2
            r='C5' | r='C5' s='2' | 2026-01-15T00:00+01:00 60min 1.234 0.002
            """)
    void cellsAreReadAsTheSpreadsheetShowsThem(String from, String to, String summary) {
        assertThat(Samples.summary(Samples.read(changed(from, to), QUERY))).isEqualTo(summary);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <v>2</v> | `` | row 5, column 'Load': '=1+1' is not a number
            ><f>1+1</f><v>2</v> | ` t='e'><v>#DIV/0!</v>` | row 5, column 'Load': '#DIV/0!' is not a number
            r='C5' | r='ZZZZZZ5' | 16,384 cells in a row
            """)
    void aFaultHasTheRowThatTheSheetShows(String from, String to, String fault) {
        assertThat(Samples.refusal(changed(from, to), QUERY)).contains(fault);
    }

    @Test
    void whatUnfoldsTooFarIsRefusedBeforeItIsHeld() {
        assertThat(Samples.refusal(changed("</sst>", "<si><t>a</t></si>".repeat(1_500_000) + "</sst>"), QUERY))
                .contains("shared text");
        Map<String, String> parts = parts(Collections.nCopies(130, "").toArray(String[]::new));
        parts.computeIfPresent("xl/_rels/workbook.xml.rels", (name, xml) -> xml.replaceAll("s\\d+\\.xml", "s1.xml"));
        parts.put("xl/s1.xml", "<worksheet>" + " ".repeat(2 * 1024 * 1024) + "</worksheet>");
        assertThat(Samples.refusal(zip(parts), QUERY)).contains("256 MB that are unpacked");
    }

    @Test
    void aNumberIsNoLongerThanAnyThatASpreadsheetWrites() {
        assertThat(Samples.refusal(changed("1.234", "1." + "1".repeat(100_000)), QUERY))
                .contains("row 4, column 'Load'", "is not a number");
    }

    @Test
    void formulasThatNothingHasWorkedOutAreNoValues() {
        String zeros = DATA.replace("<v>2</v>", "<v>0</v>");
        assertThat(Samples.refusal(zip(parts(zeros)), QUERY)).contains("row 5, column 'Load': '=1+1'", "formula");
        assertThat(Samples.refusal(changed("<v>2</v>", "<v/>"), "map=maxOutputMw.a:Load"))
                .contains("formula");
        assertThat(Samples.read(zip(parts(zeros.replace("<v>1.234", "<f>2</f><v>1.234"))), QUERY)
                        .warnings())
                .singleElement()
                .asString()
                .contains("worked out: column 3");

        Map<String, String> saved = parts(zeros);
        saved.replaceAll((name, xml) -> xml.replace("</workbook>", "<calcPr calcId='1'/></workbook>"));
        assertThat(Samples.summary(Samples.read(zip(saved), QUERY))).endsWith("1.234 0");
    }

    @Test
    void anyDamageGivesAProfileOrARefusal() {
        Map<String, String> whole = parts(DATA, NOTES);
        Fuzz.run(String.join("\f", whole.values()), 300, bytes -> {
            Iterator<String> damaged =
                    List.of(new String(bytes, UTF_8).split("\f", -1)).iterator();
            Map<String, String> parts = new TreeMap<>(whole);
            parts.replaceAll((name, xml) -> damaged.hasNext() ? damaged.next() : "");
            assertThat(Samples.read(zip(parts), QUERY).profile().reserveMw()).isNotEmpty();
        });
        Fuzz.run(new String(zip(whole), StandardCharsets.ISO_8859_1), 300, bytes -> {
            byte[] archive = new String(bytes, UTF_8).getBytes(StandardCharsets.ISO_8859_1);
            assertThat(Samples.read(archive, QUERY).profile().reserveMw()).isNotEmpty();
        });
    }
}
