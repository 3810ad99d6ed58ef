package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.formats.Json;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
import org.chpscheduler.model.system.Zone;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the property tests share. {@code -Dseeds=N} tries more seeds, from {@code -DfirstSeed} on. */
public final class Optima {
    private Optima() {}

    /** True where the seed put the property to the test. */
    public interface Property {
        boolean holdsFor(int seed) throws SolverException;
    }

    /** Reports every seed that fails, and returns the share of those that put the property to the test. */
    public static double forSeeds(int usually, Property property) {
        int first = Integer.getInteger("firstSeed", 0);
        int seeds = Integer.getInteger("seeds", usually);
        SoftAssertions all = new SoftAssertions();
        int tested = 0;
        for (int seed = first; seed < first + seeds; seed++) {
            try {
                tested += property.holdsFor(seed) ? 1 : 0;
            } catch (AssertionError | SolverException | RuntimeException e) {
                all.fail("seed " + seed + ": " + e, e);
            }
        }
        all.assertAll();
        return (double) tested / seeds;
    }

    /** The series, and the fields of the system's elements, that none of these requests has. */
    public static List<String> neverDrawn(List<? extends JsonNode> requests) {
        Stream<String> fields = Stream.of(
                        Unit.class,
                        UnitCosts.class,
                        Storage.class,
                        Market.class,
                        Line.class,
                        Pipe.class,
                        Zone.class,
                        Constraint.class,
                        ReserveProduct.class,
                        ReserveProduct.Provider.class)
                .flatMap(type -> Records.fields(type).stream())
                .map(RecordComponent::getName)
                .filter(name -> !name.equals("sheet")) // a sheet only stands for a shape
                .filter(name -> requests.stream()
                        .allMatch(request -> request.get("system").findValue(name) == null));
        Stream<String> series = Series.all().stream()
                .filter(kind -> !kind.declared().metered())
                .map(Series::field)
                .filter(name -> requests.stream()
                        .noneMatch(request -> request.get("profile").has(name)));
        return Stream.concat(fields, series).toList();
    }

    public static double tolerance(double cost) {
        return 0.02 + 2e-6 * Math.abs(cost);
    }

    /** The schedule, proven at the textbook model's optimum and audited as served; null where both find none. */
    static Schedule matchTextbook(ObjectNode request) throws SolverException {
        return matchTextbook(request, Solvers.real());
    }

    static Schedule matchTextbook(ObjectNode request, Solvers solvers) throws SolverException {
        double optimum = Baseline.optimum(Requests.problem(request));
        Outcome outcome = Requests.plan(request, solvers);
        assertThat(outcome.ending())
                .as("%s %s", outcome.error(), outcome.diagnosis())
                .isEqualTo(Double.isFinite(optimum) ? Outcome.Ending.SCHEDULED : Outcome.Ending.INFEASIBLE);
        Schedule schedule = outcome.schedule();
        if (schedule == null) {
            assertThat(outcome.diagnosis()).as("the diagnosis").isNotEmpty();
            return null;
        }
        boolean staged = request.at("/options/mode").asString("").equals("HEAT_LED");
        assertThat(outcome.warnings()).noneMatch(warning -> warning.matches(".*(HIGHS|SCIP).*"));
        assertThat(schedule.status()).as("%s", outcome.warnings()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(schedule.totalCost()).isCloseTo(optimum, within(tolerance(staged ? 10 * optimum : optimum)));
        AuditReport report = Requests.audit(request, Json.MAPPER.valueToTree(schedule));
        assertThat(report.violations()).isEmpty();
        assertThat(report.totalCost()).isCloseTo(schedule.totalCost(), within(0.02));
        return schedule;
    }
}
