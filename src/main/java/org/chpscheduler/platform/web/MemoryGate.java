package org.chpscheduler.platform.web;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.chpscheduler.model.Limits;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Lets requests hold only so many large documents at once that the heap never runs out. The others wait their turn. */
@Component
public class MemoryGate {
    /** Up to this size a document passes freely. */
    static final int SMALL_BYTES = 256 * 1024;

    private static final int MEGABYTE = 1024 * 1024;
    private static final int MEGABYTES = Limits.BODY_BYTES / MEGABYTE;
    private static final long WAIT_SECONDS = 20;
    private static final String HELD = MemoryGate.class.getName();

    private final Semaphore free = new Semaphore(MEGABYTES, true);

    /** Makes room for one more document until the current request ends. */
    public void admit(long bytes) {
        if (bytes <= SMALL_BYTES) {
            return;
        }
        RequestAttributes request = RequestContextHolder.currentRequestAttributes();
        AtomicInteger held =
                request.getAttribute(HELD, RequestAttributes.SCOPE_REQUEST) instanceof AtomicInteger earlier
                        ? earlier
                        : new AtomicInteger();
        request.setAttribute(HELD, held, RequestAttributes.SCOPE_REQUEST);
        request.registerDestructionCallback(
                HELD, () -> free.release(held.getAndSet(0)), RequestAttributes.SCOPE_REQUEST);

        // Waiting for more while holding some could leave two requests waiting for each other.
        int wanted = (int) Math.min(MEGABYTES, held.get() + (bytes + MEGABYTE - 1) / MEGABYTE);
        if (wanted > held.get() && !free.tryAcquire(wanted - held.get())) {
            free.release(held.getAndSet(0));
            await(wanted);
        }
        held.set(wanted);
    }

    private void await(int megabytes) {
        try {
            if (free.tryAcquire(megabytes, WAIT_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new ApiException(
                HttpStatus.SERVICE_UNAVAILABLE, "The node is busy with other large documents; try again.");
    }
}
