package org.chpscheduler.platform.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.chpscheduler.model.schema.Limits;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class MemoryGateTest {
    private static final long HALF = Limits.BODY_BYTES / 2;

    private final MemoryGate gate = new MemoryGate();
    private final List<String> passed = new CopyOnWriteArrayList<>();
    private final Semaphore go = new Semaphore(0);

    /** Starts a request, and returns once it waits or has ended. */
    private void request(String name, Runnable work) {
        Thread thread = new Thread(() -> {
            ServletRequestAttributes request = new ServletRequestAttributes(new MockHttpServletRequest());
            RequestContextHolder.setRequestAttributes(request);
            work.run();
            passed.add(name);
            request.requestCompleted();
        });
        thread.start();
        await().until(() -> thread.getState() != Thread.State.RUNNABLE);
    }

    private void holdThenGrow(long first, long more) {
        gate.admit(first);
        go.acquireUninterruptibly();
        gate.admit(more);
    }

    @Test
    void smallPartsAndShortValuesAddUp() {
        request("full", () -> holdThenGrow(2 * HALF, 0));
        request("parts", () -> IntStream.range(0, 32).forEach(part -> gate.admit(200_000)));
        request("values", () -> gate.admitValuesOf("[" + "1,".repeat(100_000) + "1]"));
        request("light", () -> gate.admit(200_000));
        assertThat(passed).containsExactly("light");

        go.release();

        await().until(() -> passed.size() == 4);
    }

    @Test
    void thoseThatNeedMoreDoNotBlockEachOtherAndGoBeforeNewcomers() {
        request("grows", () -> holdThenGrow(HALF, HALF));
        request("grows", () -> holdThenGrow(HALF, HALF));
        request("newcomer", () -> gate.admit(HALF));

        go.release(2);

        await().untilAsserted(() -> assertThat(passed).containsExactly("grows", "grows", "newcomer"));
    }
}
