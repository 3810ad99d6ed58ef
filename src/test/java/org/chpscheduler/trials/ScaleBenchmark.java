package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Regions;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** How building, auditing and storing grow: {@code mvn verify -Pspeed -Dit.test=ScaleBenchmark}. */
@SuppressWarnings("SystemOut") // its output is its purpose
class ScaleBenchmark {
    private static final int RUNS = 15;

    @Test
    void measure() throws Exception {
        try (TestDatabase database = new TestDatabase();
                Connection connection = DriverManager.getConnection(
                        database.settings().get("SPRING_DATASOURCE_URL"),
                        "postgres",
                        database.settings().get("SPRING_DATASOURCE_PASSWORD"))) {
            connection.createStatement().execute("create table stored (document text)");
            System.out.println("| Units | Buses | Minimum times | Build, ms | Audit, ms | Store, ms |");
            for (int[] size : new int[][] {
                {48, 30, 0}, {48, 30, 0}, {480, 30, 0}, {48, 30, 1}, {480, 30, 1}, {48, 300, 0}, {48, 3_000, 0}
            }) { // the first only warms up
                ObjectNode request = Requests.with(Regions.generate(1, size[0], size[1], 24), "relativeGap", 1);
                request.at("/system/lines").forEach(line -> ((ObjectNode) line).put("limitMw", 1e5));
                if (size[2] > 0) {
                    request.at("/system/units")
                            .forEach(unit ->
                                    ((ObjectNode) unit).put("minUpHours", 20).put("minDownHours", 20));
                }
                Problem problem = Requests.problem(request);
                Schedule schedule = Requests.plan(request).schedule();
                Schedule dispatch = Json.MAPPER.readValue(Json.write(schedule), Schedule.class);
                System.out.printf(
                        "| %,d | %,d | %s | %.1f | %.1f | %.1f |%n",
                        size[0],
                        size[1],
                        size[2] > 0 ? "20 h" : "as generated",
                        millis(() -> Stream.of(
                                        Formulation.lean(PlanProblem.of(problem)),
                                        Formulation.full(PlanProblem.of(problem)))
                                .map(each -> each.model()
                                        .minimising(each.objectives().get(0)))
                                .toList()),
                        millis(() -> assertThat(Audit.ofOwn(problem, dispatch).violations())
                                .as("violations")
                                .hasSize(0)),
                        millis(() -> store(connection, Json.write(problem)) + store(connection, Json.write(schedule))));
            }
        }
    }

    private static int store(Connection connection, String document) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("insert into stored values (?)")) {
            insert.setString(1, document);
            return insert.executeUpdate();
        }
    }

    /** The median. */
    private static double millis(Callable<?> work) throws Exception {
        double[] times = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long began = System.nanoTime();
            work.call();
            times[run] = (System.nanoTime() - began) / 1e6;
        }
        Arrays.sort(times);
        return times[RUNS / 2];
    }
}
