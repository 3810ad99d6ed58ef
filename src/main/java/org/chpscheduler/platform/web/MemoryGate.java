package org.chpscheduler.platform.web;

import jakarta.servlet.ServletRequest;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.model.schema.Limits;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * Lets only so much heavy work run at once that the heap does not run out. The rest waits its turn.
 *
 * <p>Work is weighed in bytes of JSON: those that it reads, or those that would hold the values which it expands to.
 * There is room for one document of the largest size.
 */
@Component
public class MemoryGate {
    private static final long ROOM = Limits.BODY_BYTES;

    /** So that the most values that a document may have fill the room, however short they are written. */
    private static final long BYTES_PER_VALUE = ROOM / Limits.VALUES;

    /** A request that weighs no more than this in all passes freely. */
    private static final long LIGHT = 512 * 1024;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
    private static final String SHARE = MemoryGate.class.getName();

    private final Deque<Share> waiting = new ArrayDeque<>();
    private long taken;

    /** What one request weighs so far, and how much of the room it holds for that. */
    private static final class Share {
        private long weight;
        private long held;
    }

    /** Makes room for this many more bytes, until the current request has its answer. */
    public void admit(long bytes) {
        RequestAttributes request = RequestContextHolder.currentRequestAttributes();
        Share share = request.getAttribute(SHARE, RequestAttributes.SCOPE_REQUEST) instanceof Share earlier
                ? earlier
                : newShare(request);
        share.weight += bytes;
        long wanted = Math.min(ROOM, share.weight);
        if (wanted > Math.max(LIGHT, share.held)) {
            take(share, wanted);
        }
    }

    public void admitValues(long values) {
        admit(values * BYTES_PER_VALUE);
    }

    /** For JSON that was admitted by its length, and is now to be parsed: short values take more room than that. */
    public String admitValuesOf(String json) {
        admit(weight(json.length(), json.chars().filter(MemoryGate::beginsValue).count()) - json.length());
        return json;
    }

    static long weight(long bytes, long values) {
        return Math.max(bytes, values * BYTES_PER_VALUE);
    }

    /** Counting these counts the values of a JSON text, or a few more, without parsing it. */
    static boolean beginsValue(int character) {
        return character == ',' || character == '[' || character == '{';
    }

    static boolean isHeavy(ServletRequest request) {
        return request.getAttribute(SHARE) instanceof Share share && share.held > 0;
    }

    private Share newShare(RequestAttributes request) {
        Share share = new Share();
        request.setAttribute(SHARE, share, RequestAttributes.SCOPE_REQUEST);
        request.registerDestructionCallback(SHARE, () -> release(share), RequestAttributes.SCOPE_REQUEST);
        return share;
    }

    /** One that needs more goes before newcomers, which would each read a document and then wait with it. */
    private synchronized void take(Share share, long wanted) {
        if (share.held > 0) {
            waiting.addFirst(share);
        } else {
            waiting.addLast(share);
        }
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        try {
            while (!mayTake(share, wanted)) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw busy();
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            taken += wanted - share.held;
            share.held = wanted;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        } finally {
            waiting.remove(share);
            notifyAll();
        }
    }

    /** Where all who hold room are waiting for more, the first goes on, or they would wait for each other. */
    private boolean mayTake(Share share, long wanted) {
        return waiting.peekFirst() == share
                && (taken - share.held + wanted <= ROOM
                        || taken
                                == waiting.stream()
                                        .mapToLong(other -> other.held)
                                        .sum());
    }

    private synchronized void release(Share share) {
        taken -= share.held;
        share.held = 0;
        notifyAll();
    }

    private static ApiException busy() {
        return new ApiException(
                HttpStatus.SERVICE_UNAVAILABLE, "The node is busy with other large documents; try again.");
    }
}
