package org.chpscheduler.job.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class QueueOrderTest {
    @Test
    void theLowestPriorityIsDueAtOnceAndPassedOnlyForSoLong() {
        Instant accepted = Instant.now();
        assertThat(QueueOrder.place(-100, accepted))
                .isBeforeOrEqualTo(accepted)
                .isAfter(QueueOrder.place(100, accepted.plus(Duration.ofMinutes(199))))
                .isBefore(QueueOrder.place(100, accepted.plus(Duration.ofMinutes(201))));
    }
}
