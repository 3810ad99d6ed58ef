package org.chpscheduler.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;

class ScheduleCsvTest {
    private static final String SCHEDULE = Requests.json("""
            {'costs': {'units': [1]}, 'periodStarts': ['2026-01-15T00:00:00+01:00', '2026-01-15T01:00:00+01:00'],
             'units': [{'id': '=1+1', 'on': [true, false], 'heatByZoneMw': {'Å': [1.5, 0]}, 'starts': 1}],
             'lines': [{'id': 'a;=1,b', 'flowMw': [-1e-7, 1e7]}],
             'storages': [{'id': 'tank', 'levelMwh': [1, 2.5, 3]}]}""").toString();

    private static String csv(String schedule, String list, ScheduleCsv.Separator separator) throws IOException {
        return new String(new ScheduleCsv(schedule, list).write(separator), UTF_8);
    }

    @Test
    void anIdNeverBeginsACell() throws IOException {
        assertThat(csv(SCHEDULE, "units", ScheduleCsv.Separator.COMMA)).isEqualTo("""
\uFEFFperiod,time,on.=1+1,heatByZoneMw.=1+1.Å\r
0,2026-01-15T00:00:00+01:00,1,1.5\r
1,2026-01-15T01:00:00+01:00,0,0\r
""");
        assertThat(csv(SCHEDULE, "lines", ScheduleCsv.Separator.COMMA))
                .contains(",\"flowMw.a;'=1,b\"\r\n", ",-0.0000001\r\n", ",10000000\r\n");
    }

    @Test
    void aLevelIsGivenAtBothEndsOfItsPeriod() throws IOException {
        String undated = SCHEDULE.replaceFirst("\\[\"2026[^]]*]", "null");
        assertThat(csv(undated, "storages", ScheduleCsv.Separator.SEMICOLON))
                .isEqualTo("\uFEFFperiod;time;levelMwh.tank;endLevelMwh.tank\r\n0;;1;2,5\r\n1;;2,5;3\r\n");
    }
}
