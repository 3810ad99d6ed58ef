package org.chpscheduler.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Progress;
import org.chpscheduler.planning.Outcome;
import org.junit.jupiter.api.Test;

class JobTest {
    private final Job job = new Job(Options.NONE, List.of());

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
        job.loseAttempt("it crashed", true);
        assertThat(job.state()).isEqualTo(JobState.CANCELLED);
        assertThat(job.servesSchedule()).isTrue();
    }

    @Test
    void anEndedJobStaysAsItIs() {
        job.begin(2);
        job.finish(Outcome.Kind.STOPPED, "out of time", List.of());
        JobView ended = job.view();
        job.cancel(true);
        job.begin(4);
        assertThat(job.view()).isEqualTo(ended);
        assertThat(ended.state()).isEqualTo(JobState.FAILED);
    }
}
