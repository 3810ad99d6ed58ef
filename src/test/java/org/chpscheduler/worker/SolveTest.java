package org.chpscheduler.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Result;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.planning.Computation;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.search.Statistics;
import org.junit.jupiter.api.Test;

class SolveTest {
    public record Wordy(List<String> ids, Schedule.Status status, Progress progress) implements Result {}

    private static Message<Report> lastReportOf(int ids) throws IOException {
        Wordy result = new Wordy(Collections.nCopies(ids, "é".repeat(500)), Schedule.Status.OPTIMAL, Progress.NONE);
        Outcome outcome = new Outcome(Outcome.Ending.SCHEDULED, result, null, List.of(), null);
        Computation done = new Computation() {
            @Override
            public Statistics statistics() {
                return new Statistics();
            }

            @Override
            public Outcome run() {
                return outcome;
            }

            @Override
            public void stop() {}

            @Override
            public Outcome soFar() {
                return outcome;
            }

            @Override
            public Progress progress() {
                return Progress.NONE;
            }
        };
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ExecutorService threads = Executors.newSingleThreadExecutor();
        new Solve(
                        new Assignment("job", "PLAN", Duration.ofMinutes(1), false),
                        "{}",
                        null,
                        (job, snapshot, began) -> done,
                        threads,
                        out)
                .run();
        threads.shutdown();
        InputStream in = new ByteArrayInputStream(out.toByteArray());
        Message<Report> report;
        do {
            report = Message.readFrom(in, Report.class, Spool::new, stray -> {});
        } while (report.header().ending() == null);
        return report;
    }

    @Test
    void aResultThatIsTooLargeForMemoryArrivesWhole() throws IOException {
        try (Message<Report> report = lastReportOf(1_000)) {
            assertThat(Json.MAPPER.readValue(report.payload().in(), Wordy.class).ids())
                    .hasSize(1_000)
                    .containsOnly("é".repeat(500));
        }
    }

    @Test
    void aResultPastTheLimitFailsItsJobAndNeverReachesTheNode() throws IOException {
        Message<Report> report = lastReportOf(200 * 1_500);

        assertThat(report.payload()).isNull();
        assertThat(report.header().ending()).isEqualTo(Outcome.Ending.FAILED);
        assertThat(report.header().error()).contains("256 MB");
    }
}
