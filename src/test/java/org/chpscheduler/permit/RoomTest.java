package org.chpscheduler.permit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.chpscheduler.permit.StoppedException.Reason;
import org.junit.jupiter.api.Test;

/** In a heap of 1,000 MB whose use the test sets. */
class RoomTest {
    private static final long MB = 1 << 20;

    private final AtomicLong alive = new AtomicLong();
    private final Heap heap = new Heap() {
        @Override
        public long size() {
            return 1_000 * MB;
        }

        @Override
        public boolean holdsAtMost(long bytes, boolean urgent) {
            return alive.get() <= bytes;
        }
    };
    private final Room room = new Room(heap, Duration.ofMillis(150));

    /** Why work of its own thread that reserves this much is stopped, if it is. */
    private Optional<Reason> other(long megabytes) {
        return CompletableFuture.supplyAsync(() -> {
                    Permit permit = new Permit(room, Permit.CALL, () -> true);
                    try (permit) {
                        Permit.reserve(megabytes * MB);
                        return Optional.<Reason>empty();
                    } catch (StoppedException e) {
                        return Optional.of(e.reason());
                    }
                })
                .join();
    }

    @Test
    void inACrowdedHeapOneLargeWorkGoesOnAndSmallOnesPassIt() {
        alive.set(450 * MB);
        Permit leader = new Permit(room, Permit.CALL, () -> true);
        try (leader) {
            Permit.reserve(100 * MB);

            assertThat(other(100)).contains(Reason.BUSY);
            alive.set(690 * MB);
            assertThat(other(40)).isEmpty();
            alive.set(450 * MB);
        }
        assertThat(other(100)).isEmpty();
    }

    @Test
    void whatRanAheadOfItsChargeIsRememberedOnceItIsCharged() {
        Permit permit = new Permit(room, Permit.CALL, () -> true);
        try (permit) {
            Permit.reserve(10 * MB);
            assertThat(new byte[30 << 20].length).isLessThanOrEqualTo((int) permit.allocated());
            Permit.reserve(100 * MB);

            assertThat(permit.greatestMultiple()).isBetween(2.0, 4.0);
            assertThat(permit.longestStride()).isBetween(20 * MB, 40 * MB);
        }
    }

    @Test
    void whatCanNeverFitIsTooLarge() {
        assertThat(other(900)).contains(Reason.TOO_LARGE);
        assertThat(other(700)).isEmpty();
    }
}
