package org.chpscheduler.formats.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.support.Requests;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;

class ScheduleTablesTest {
    private static final String SCHEDULE = Requests.json("""
            {'currency': '=EUR', 'costs': {'fuel': 7}, 'periodStarts': ['2026-01-15T00:00:00+01:00', '2026-01-15T01:00:00+01:00'],
             'units': [{'id': '=1+1', 'on': [true, false], 'heatByZoneMw': {'Å': [1.5, 0]}, 'starts': 1}],
             'lines': [{'id': 'a;=1,b', 'flowMw': [-1e-7, 1e7], 'worstOutage': ['@b', null]}],
             'storages': [{'id': 'tank', 'levelMwh': [1, 2.5, 3]}],
             'zones': [{'id': 'a', 'pricePerMwh': [1, 2]}], 'buses': [{'id': 'a', 'pricePerMwh': [3, 4]}], 'pipes': [],
             'reserves': [{'id': 'fcr', 'soldMw': [1, 0], 'providers': [{'id': '007', 'heldMw': [1, 0]}]}],
             'constraints': [{'id': 'gas', 'value': [9]}, {'id': 'grid', 'value': [4, 5]}],
             'overloads': [{'element': '1/2', 'period': 0}, {'element': '_x0041_', 'amount': 2}]}""").toString();

    private static String csv(String schedule, CsvTable.Separator separator, String... lists) {
        ScheduleTables tables = new ScheduleTables(Spool.of(schedule), List.of(lists)::contains);
        return CsvTable.write(tables.byPeriod(List.of(lists)).rows(), separator).text();
    }

    private static ReadableWorkbook workbook(String schedule) throws IOException {
        return new ReadableWorkbook(Xlsx.write(new ScheduleTables(Spool.of(schedule), field -> true).all())
                .in());
    }

    private static List<String> rows(ReadableWorkbook book, String sheet) throws IOException {
        return book.findSheet(sheet).orElseThrow().read().stream()
                .map(row -> IntStream.range(0, row.getCellCount())
                        .mapToObj(row::getCellText)
                        .collect(Collectors.joining("|")))
                .toList();
    }

    @Test
    void noTextBecomesAFormula() {
        assertThat(csv(SCHEDULE, CsvTable.Separator.COMMA, "units")).isEqualTo("""
\uFEFFperiod,time,on.=1+1,heatByZoneMw.=1+1.Å\r
0,2026-01-15T00:00:00+01:00,1,1.5\r
1,2026-01-15T01:00:00+01:00,0,0\r
""");
        assertThat(csv(SCHEDULE, CsvTable.Separator.COMMA, "lines"))
                .contains(",\"flowMw.a;'=1,b\",", ",-0.0000001,'@b\r\n", ",10000000,\r\n");
    }

    @Test
    void aLevelIsGivenAtBothEndsOfItsPeriod() {
        String undated = SCHEDULE.replaceFirst("\\[\"2026[^]]*]", "null");
        assertThat(csv(undated, CsvTable.Separator.SEMICOLON, "storages"))
                .isEqualTo("\uFEFFperiod;time;levelMwh.tank;endLevelMwh.tank\r\n0;;1;2,5\r\n1;;2,5;3\r\n");
    }

    @Test
    void headingsTellListsAndProvidersApart() {
        assertThat(csv(SCHEDULE, CsvTable.Separator.COMMA, "zones", "buses"))
                .contains("time,zones.pricePerMwh.a,buses.pricePerMwh.a\r\n", "+01:00,2,4\r\n");
        assertThat(csv(SCHEDULE, CsvTable.Separator.COMMA, "reserves")).contains("time,soldMw.fcr,heldMw.fcr.007\r\n");
    }

    @Test
    void aWorkbookHasTheWholeScheduleWithTextAsText() throws IOException {
        try (ReadableWorkbook book = workbook(SCHEDULE)) {
            assertThat(book.getSheets().map(sheet -> sheet.getName()))
                    .containsExactly(
                            "summary",
                            "units",
                            "lines",
                            "storages",
                            "zones",
                            "buses",
                            "reserves",
                            "constraints",
                            "constraints by span",
                            "overloads");
            assertThat(rows(book, "summary"))
                    .containsExactly("figure|value", "currency|=EUR", "costs.fuel|7.0", "starts.=1+1|1.0");
            assertThat(book.getFirstSheet().read().get(1).getCell(1).getType()).isEqualTo(CellType.STRING);
            assertThat(rows(book, "lines").get(1)).endsWith("|@b");
            assertThat(rows(book, "constraints by span")).containsExactly("span|value.gas", "0|9.0");
            assertThat(rows(book, "overloads"))
                    .containsExactly("element|period|amount", "1/2|0.0", "_x005F_x0041_||2.0");
        }
    }

    @Test
    void aTableTooWideForOneSheetGoesOnInTheNext() throws IOException {
        String lines = IntStream.range(0, 16_383)
                .mapToObj(i -> "{\"id\": \"" + i + "\", \"flowMw\": [" + i + "]}")
                .collect(Collectors.joining(",", "{\"lines\": [", "]}"));
        try (ReadableWorkbook book = workbook(lines)) {
            assertThat(rows(book, "lines 2")).containsExactly("period|time|flowMw.16382", "0||16382.0");
        }
    }
}
