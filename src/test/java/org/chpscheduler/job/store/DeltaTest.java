package org.chpscheduler.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.support.RandomOperations;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;

class DeltaTest {

    @Test
    void anyProblemIsRestoredFromItsDeltaWithAnyOther() {
        IntStream.range(0, 60).forEach(seed -> {
            Problem base = Requests.problem(RandomOperations.generate(seed, 4, 6));
            Problem changed = Requests.problem(RandomOperations.generate(seed + 1, 3 + seed % 3, 6));
            Spool restored = Delta.apply(Json.spool(base), Delta.between(base, changed));
            assertThat(DocumentReader.readStored(restored, Problem.class))
                    .as("seed %d", seed)
                    .isEqualTo(changed);
        });
    }
}
