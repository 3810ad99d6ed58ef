package org.chpscheduler.formats.matpower;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.formats.Fuzz;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class MatpowerImportTest {
    private static final String CASE = """
            function mpc = small
            mpc.version = '2';
            mpc.baseMVA = 50;
            mpc.bus = [
              1 3 0 0 0 0;
              2 2 -5 0 0 0;
              7 1 150 9 2 9;
            ];
            mpc.gen = [
              1 0 0 0 0 1 100 1 200 10;
              2 0 0 0 0 1 100 1 80 -20;
            ];
            mpc.branch = [
              1 2 0.01 0.1 0 0 0 0 0 0 1;
              1 7 0.01 0.2 0 80 0 0 0.5 -3 1;
              2 7 0.01 0.3 0 60 0 0 0 0 0;
            ];
            mpc.gencost = [
              2 0 0 2 10 5 0 0 0 0;
              1 0 0 3 0 0 50 1000 100 3000;
            ];
            """;

    private static Imported read(String text) {
        return MatpowerImport.read(text.getBytes(UTF_8));
    }

    private static Imported changed(String from, String to) {
        assertThat(CASE).contains(from);
        return read(CASE.replace(from, to));
    }

    @Test
    void rateCIsTheLimitAfterAnOutage() {
        assertThat(Json.write(changed("0 80 0 0 0.5", "0 80 90 95 0.5").request()))
                .containsOnlyOnce("emergencyLimitMw")
                .contains("\"emergencyLimitMw\":95.0");
    }

    @Test
    void referenceBusesInOneIslandAreNamed() {
        String two = CASE.replace("2 2 -5", "2 3 -5");
        assertThat(read(two).warnings())
                .anyMatch(warning -> warning.contains("reference buses") && warning.endsWith(": 1, 2."));
        assertThat(read(two.replace("0 0 0 0 0 0 1;", "0 0 0 0 0 0 0;")).warnings())
                .noneMatch(warning -> warning.contains("reference buses"));
    }

    @Test
    void aCaseBecomesItsDcPowerFlow() {
        JsonNode expected = Requests.json("""
                {'system': {'name': 'small', 'currency': 'USD', 'baseMva': 50.0, 'buses': [{'id': '1'}, {'id': '2'}, {'id': '7'}],
                   'lines': [{'id': 'branch-1', 'from': '1', 'to': '2', 'reactancePu': 0.1},
                     {'id': 'branch-2', 'from': '1', 'to': '7', 'reactancePu': 0.1, 'limitMw': 80.0, 'phaseShiftDeg': -3.0}],
                   'units': [{'id': 'gen-1', 'bus': '1', 'mustRun': true,
                       'curve': [{'powerMw': 10.0, 'costPerHour': 105.0}, {'powerMw': 200.0, 'costPerHour': 2005.0}]},
                     {'id': 'gen-2', 'bus': '2', 'mustRun': true, 'curve': [{'powerMw': -20.0, 'costPerHour': -400.0},
                       {'powerMw': 50.0, 'costPerHour': 1000.0}, {'powerMw': 80.0, 'costPerHour': 2200.0}]}]},
                 'profile': {'stepMinutes': 60, 'busLoadMw': {'2': [-5.0], '7': [152.0]}}}""");
        assertThat(Json.MAPPER.readTree(Json.write(read(CASE).request()))).isEqualTo(expected);
        assertThat(read(CASE).warnings()).anyMatch(warning -> warning.contains("branch-3"));
    }

    static Stream<String> spellings() {
        return Stream.of(
                "\uFEFF" + CASE.replace("\n", "\r\n"),
                CASE.replace('\n', '\r'),
                CASE.replace("mpc", "grid"),
                CASE.replaceAll("(?<=\\d) (?=[\\d-])", ", "),
                CASE.replaceAll("(?m)(?<=^  .{1,60});$", " % it's a row; ]"),
                CASE.replace("\n  ", " ").replace("\n]", "]"),
                CASE.replace("1 7 0.01", "1 7 ... from, to\n 1e-2"),
                CASE.replace("  2 2 -5", "%  3 1 9 0 0 0;\n  %{\n 4 1 9 0 0 0;\n  %}\n  2 2 -5."),
                CASE.replace("0.1 0 0 0", "1/10 135/sqrt(3) Inf NaN").replace("= 50", "= 100 / 2"),
                CASE + "mpc.bus_name = {\n 'a % ]';\n 'it''s; mpc.bus = [';\n};\nx = y';\ndisp(mpc.bus);\nend\n",
                CASE + "%{\nmpc.baseMVA = 1;\n%}\nreturn;\nmpc.baseMVA = 2;",
                CASE.replace("3000;", "3000;\n 2 0 0 1 9;\n 2 0 0 1 9;"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void theSpellingDoesNotMatter(String text) {
        assertThat(read(text).request()).isEqualTo(read(CASE).request());
        assertThat(MatpowerImport.read(text.getBytes(StandardCharsets.UTF_16)).request())
                .isEqualTo(read(CASE).request());
    }

    @Test
    void aPolynomialIsFollowedClosely() {
        Imported imported = changed("2 0 0 2 10 5 0", "2 0 0 3 0.11 5 150");
        List<Point> curve = imported.request().system().units().get(0).curve();
        for (int i = 1; i < curve.size(); i++) {
            double mw = (curve.get(i - 1).power() + curve.get(i).power()) / 2;
            assertThat((curve.get(i - 1).cost() + curve.get(i).cost()) / 2)
                    .isCloseTo(0.11 * mw * mw + 5 * mw + 150, within(0.06));
        }
        assertThat(curve.get(curve.size() - 1).power()).isEqualTo(200);
        assertThat(imported.warnings()).anyMatch(warning -> warning.matches("Polynomial.*gen-1."));
    }

    @Test
    void anIsolatedBusTakesItsElementsWithIt() {
        ScheduleRequest request = changed("2 2 -5", "2 4 -5").request();
        assertThat(request.system().units()).extracting(Unit::id).containsExactly("gen-1");
        assertThat(request.system().lines()).extracting(Line::id).containsExactly("branch-2");
        assertThat(request.profile().busLoadMw()).containsOnlyKeys("7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.01 0.1 | 0.01 0 | reactance at or near zero
            1 200 10 | 1 Inf 10 | bounded at 267 MW
            1 200 10 | 0 200 10 | out of service are left out: gen-1
            1 2 0.01 | 1 1 0.01 | to itself
            mpc.gencost | mpc.other | no gencost
            mpc.version | mpc.dcline = [1 2 1 10 9]; mpc.version | DC lines
            mpc.version | system('date'); mpc.version | not run: line 2
            """)
    void whatIsChangedOrDroppedIsSaid(String from, String to, String warning) {
        assertThat(changed(from, to).warnings()).anyMatch(said -> said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc.gencost | mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3; mpc.gencost | line 18: | savecase
            mpc.gencost | mpc = scale_load(2, mpc); mpc.gencost | line 18: | never run
            mpc.gencost | if x mpc.baseMVA = 1; end; mpc.gencost | line 18: | never run
            mpc.baseMVA | if x, mpc.baseMVA | line 3: | never run
            function mpc | function [baseMVA, bus] | line 1: | version 1
            7 1 150 9 | 7 1 150 | line 7, mpc.bus row 3: | has 5 values
            7 1 150 | 7 1 75 + 75 | line 7: | formula
            7 1 150 | 7 1 NaN | line 7, mpc.bus row 3, column 3 (PD) | number
            7 1 150 | 2 1 150 | line 7, mpc.bus row 3, column 1 | twice
            1 7 0.01 | 1 8 0.01 | line 15, mpc.branch row 2, column 2 | bus 8
            200 10; | 200 210; | line 10, mpc.gen row 1, column 10 | above PMAX
            1 0 0 3 0 | 1 0 0 4 0 | line 20, mpc.gencost row 2, column 4 | 8 values
            0.01 0.1 | 0.01 1e9 | The body | branch-1
            """)
    void aFaultNamesItsPlace(String from, String to, String place, String cause) {
        assertThatThrownBy(() -> changed(from, to))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(place)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "hello", "MATLAB 5.0 MAT-file", "mpc.bus = [1 2 3"})
    void whatIsNoCaseCannotBeParsed(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(UnparsableException.class);
    }

    @Test
    void anyDamageGivesARequestOrARefusal() {
        Fuzz.run(
                CASE,
                1_500,
                bytes -> assertThat(
                                MatpowerImport.read(bytes).request().profile().periods())
                        .isOne());
    }
}
