package org.chpscheduler.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.chpscheduler.audit.summary.Spans;
import org.chpscheduler.audit.summary.Summariser;
import org.chpscheduler.formats.export.SummaryTable;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.result.Summary;
import org.chpscheduler.support.RandomOperations;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class SummaryTest {
    /** From 22:00 on 31 March. A start costs 100 and 1 MWh of fuel, and what is in the tank is worth 5 a MWh. */
    private static final Problem BOILER = Requests.problem(Requests.json("""
            {'system': {'fuels': [{'id': 'gas', 'co2TonnesPerMwh': 0.2}], 'zones': [{'id': 'z'}],
                        'storages': [{'id': 'tank', 'zone': 'z', 'capacityMwh': 10, 'finalValuePerMwh': 5}],
                        'units': [{'id': 'boiler', 'fuel': 'gas', 'zones': ['z'], 'costs': {'start': 100}, 'startFuelMwh': 1,
                                   'curve': [{'fuelMw': 10, 'heatMw': 10}, {'fuelMw': 200, 'heatMw': 200}]}]},
             'profile': {'start': '2026-03-31T20:00:00Z', 'timeZone': 'Europe/Copenhagen',
                         'heatLoadMw': {'z': [10, 20, 30]}, 'fuelPricePerMwh': {'gas': [11, 10, 20]}},
             'initialState': {'storages': {'tank': {'levelMwh': 0}}}}"""));

    private static final Schedule PLANNED =
            Requests.plan(PlanProblem.of(BOILER)).schedule();

    private static List<Summary.Span> spans(Problem problem, Schedule schedule, Spans.By by) {
        return Summariser.summarise(problem, schedule, new Spans(Instant.MIN, Instant.MAX, by))
                .spans();
    }

    @Test
    void theSpansOfARandomScheduleSumToTheAuditsCost() {
        int scheduled = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 30); seed++) {
            ObjectNode request = Requests.with(RandomOperations.generate(7_000 + seed, 3, 5), "relativeGap", 1);
            Schedule schedule = Requests.plan(request).schedule();
            if (schedule == null) {
                continue;
            }
            scheduled++;
            Problem problem = Requests.problem(request);
            Schedule audited = Audit.ofOwn(problem, schedule).completed();
            for (Spans.By by : Arrays.asList(null, Spans.By.PERIOD, Spans.By.DAY, Spans.By.MONTH)) {
                List<Summary.Span> spans = spans(problem, schedule, by);
                String about = "seed " + seed + " by " + by;
                assertSum(about, spans, Summary.Span::totalCost, audited.totalCost());
                assertSum(about, spans, Summary.Span::co2Tonnes, audited.co2Tonnes());
                assertSum(
                        about,
                        spans,
                        Summary.Span::hours,
                        problem.periods() * problem.profile().dt());
                for (Costs.Heading heading : Costs.Heading.values()) {
                    assertSum(
                            about + " " + heading,
                            spans,
                            span -> span.costs().under(heading),
                            audited.costs().under(heading));
                }
                for (Schedule.UnitSchedule unit : audited.units()) {
                    int u = audited.units().indexOf(unit);
                    assertSum(about, spans, span -> span.units().get(u).cost(), unit.cost());
                    assertSum(about, spans, span -> span.units().get(u).starts(), unit.starts());
                }
            }
        }
        assertThat(scheduled).isGreaterThan(8);
    }

    private static void assertSum(
            String about, List<Summary.Span> spans, ToDoubleFunction<Summary.Span> part, double whole) {
        assertThat(spans.stream().mapToDouble(part).sum()).as(about).isCloseTo(whole, within(1e-4));
    }

    /** The tank is filled in the last hour of March, at 10, and emptied in the first of April. */
    @Test
    void eachMonthBearsItsOwnStartsFuelAndChangeInStock() {
        assertThat(spans(BOILER, PLANNED, Spans.By.MONTH))
                .extracting(
                        Summary.Span::start,
                        Summary.Span::hours,
                        span -> span.costs().storage(),
                        Summary.Span::totalCost,
                        span -> span.units().get(0))
                .containsExactly(
                        tuple(
                                "2026-03-31T22:00:00+02:00",
                                2.0,
                                -50.0,
                                471.0,
                                new Summary.UnitTotals("boiler", 2, 1, 41, 0, 40, 521)),
                        tuple(
                                "2026-04-01T00:00:00+02:00",
                                1.0,
                                50.0,
                                450.0,
                                new Summary.UnitTotals("boiler", 1, 0, 20, 0, 20, 400)));
    }

    @Test
    void aPeriodBelongsToTheTimeInWhichItBegins() {
        Instant within = Instant.parse("2026-03-31T21:30:00Z");

        assertThat(Stream.of(new Spans(Instant.EPOCH, within, null), new Spans(within, Instant.MAX, null))
                        .map(spans -> Summariser.summarise(BOILER, PLANNED, spans)
                                .spans()
                                .get(0)
                                .totalCost()))
                .containsExactly(471.0, 450.0);
        assertThatThrownBy(() ->
                        Summariser.summarise(BOILER, PLANNED, new Spans(within.plusSeconds(3_600), Instant.MAX, null)))
                .hasMessageContainingAll("from: ", "to 2026-04-01T01:00:00+02:00");
    }

    @Test
    void theTableHasARowForEachSpan() {
        List<List<Object>> rows = SummaryTable.rows(new Summary("EUR", spans(BOILER, PLANNED, Spans.By.DAY)))
                .toList();

        assertThat(rows).hasSize(3);
        assertThat(Stream.of("start", "costs.fuel", "heatMwh.boiler")
                        .map(heading -> rows.get(2).get(rows.get(0).indexOf(heading))))
                .containsExactly("2026-04-01T00:00:00+02:00", 400.0, 20.0);
    }
}
