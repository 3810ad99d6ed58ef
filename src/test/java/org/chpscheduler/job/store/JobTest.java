package org.chpscheduler.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.job.kinds.ScheduleHandler;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JobTest {
    private final Problem problem = Requests.problem(Requests.tiny(1));
    private final ScheduleRequest request =
            DocumentReader.readStored(Requests.tiny(1).toString(), ScheduleRequest.class);
    private final Job job = new Job(ScheduleHandler.order(null, request, problem, List.of()), null);

    private static Progress costing(double cost) {
        return new Progress(cost, 0.0, 1.0);
    }

    @Test
    void aNewerLeaseFencesOutTheOlder() {
        job.begin(2);
        job.begin(4);
        job.begin(2);
        assertThat(job.runsUnder(2)).isFalse();
        assertThat(job.runsUnder(4)).isTrue();
        assertThat(job.view().attempts()).isEqualTo(2);
    }

    @Test
    void beginningTwiceUnderOneLeaseIsOneAttempt() {
        job.begin(2);
        job.begin(2);
        assertThat(job.view().attempts()).isEqualTo(1);
    }

    @Test
    void aJobThatTakesThreeNodesDownIsGivenUp() {
        IntStream.of(2, 4, 6, 8).forEach(job::begin);
        assertThat(job.state()).isEqualTo(JobState.FAILED);
        assertThat(job.view().error()).contains("3 attempts", "node stopped responding");
    }

    @Test
    void anEarlierAttemptsScheduleStaysUntilABetterOneComes() {
        job.begin(2);
        assertThat(job.advance(costing(100), true, false)).isTrue();
        job.handBack();
        job.begin(4);
        assertThat(job.advance(costing(120), true, false)).isFalse();
        assertThat(job.view().progress().totalCost()).isEqualTo(100);
        assertThat(job.advance(costing(90), true, false)).isTrue();
    }

    @Test
    void aCancelOutlivesTheLossOfItsAttempt() {
        job.begin(2);
        job.advance(costing(100), true, false);
        job.cancel(false);
        assertThat(job.servesSchedule()).isFalse();
        job.loseAttempt(Loss.CRASH, "it crashed");
        assertThat(job.state()).isEqualTo(JobState.CANCELLED);
        assertThat(job.servesSchedule()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void whateverEndsTheLastAttemptTheBestScheduleIsServed(Loss loss) {
        job.begin(1);
        job.advance(costing(100), true, false);
        for (int lease = 2; !job.state().ended(); lease++) {
            job.loseAttempt(loss, "it went wrong");
            job.begin(lease);
        }
        assertThat(job.state()).isEqualTo(JobState.SUCCEEDED);
        assertThat(job.view().progress().totalCost()).isEqualTo(100);
        assertThat(job.view().warnings()).last().asString().contains("it went wrong", "best schedule");
    }

    @Test
    void anErrorThatComesTwiceIsNotMetAThirdTime() {
        job.begin(1);
        job.loseAttempt(Loss.ERROR, "a stack overflow");
        job.begin(2);
        job.loseAttempt(Loss.ERROR, "a stack overflow");
        assertThat(job.state()).isEqualTo(JobState.FAILED);
        assertThat(job.view().error()).contains("would end the same way", "a stack overflow");
    }

    @Test
    void aWarningThatReadsLikeTheErrorCostsNoAttempt() {
        Job warned =
                new Job(ScheduleHandler.order(null, request, problem, List.of("beware of a stack overflow")), null);
        warned.begin(1);
        warned.loseAttempt(Loss.ERROR, "a stack overflow");

        assertThat(warned.state()).isEqualTo(JobState.QUEUED);
    }

    @Test
    void anEndedJobStaysAsItIs() {
        job.begin(2);
        job.finish(Outcome.Ending.STOPPED, "out of time", List.of());
        JobView ended = job.view();
        job.cancel(true);
        job.begin(4);
        assertThat(job.view()).isEqualTo(ended);
        assertThat(ended.state()).isEqualTo(JobState.FAILED);
    }

    @Test
    void aRollingJobIsGivenUpOnlyAfterThreeAttemptsInARowThatGetNoFurther() {
        Job rolling = new Job(
                ScheduleHandler.order(null, request, Requests.problem(Requests.rolling(1, 10)), List.of()), null);
        for (int attempt = 1; attempt <= 6; attempt++) {
            assertThat(rolling.state()).isEqualTo(JobState.QUEUED);
            rolling.begin(attempt);
            if (attempt <= 4) {
                rolling.checkpoint(new Progress(null, null, null, attempt, 10));
            }
            rolling.loseAttempt(Loss.NODE, JobStore.NODE_LOST);
        }

        assertThat(rolling.state()).isEqualTo(JobState.FAILED);
        assertThat(rolling.view().progress().periodsDone()).isEqualTo(4);
    }
}
