package org.chpscheduler.permit;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.permit.StoppedException.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Shares a heap among the permits that are open.
 *
 * <p>All go on while the heap is roomy. Past that, one becomes the leader until it closes, and the others wait. The
 * leader never waits for one that waits: where it needs their memory, they are stopped. So there is no deadlock.
 */
final class Room {
    /** How full the heap may be for large work to go on, for small work, and for the leader. */
    private static final double SHARED = 0.4;

    private static final double SMALL_WORK = 0.85;
    private static final double FULL = 0.8;

    /** Work is small until it has been charged this part of the heap. */
    private static final double SMALL = 1.0 / 16;

    private static final long LOOK_AGAIN_MILLIS = 100;

    private final Heap heap;
    private final Duration longestWait;
    private final Map<Permit, Share> shares = new HashMap<>();
    private @Nullable Permit leader;
    private boolean leaderNeedsAll;

    /** What a permit has allocated, which is the most that it can hold, and what it is about to. */
    private record Share(long allocated, long reserved) {}

    Room(Heap heap, Duration longestWait) {
        this.heap = heap;
        this.longestWait = longestWait;
    }

    /** Returns once the permit may go on. While it waits, {@code meanwhile} may stop it. */
    synchronized void admit(Permit permit, long allocated, long reserved, Runnable meanwhile) {
        long deadline = System.nanoTime() + longestWait.toNanos();
        shares.put(permit, new Share(allocated, 0));
        try {
            while (!mayGoOn(permit, allocated, reserved)) {
                if (System.nanoTime() - deadline > 0) {
                    throw busy();
                }
                meanwhile.run();
                TimeUnit.MILLISECONDS.timedWait(this, LOOK_AGAIN_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        }
        shares.put(permit, new Share(allocated, reserved));
    }

    private boolean mayGoOn(Permit permit, long allocated, long reserved) {
        if (leader != permit) {
            boolean small = allocated + reserved < SMALL * heap.size();
            if ((small || !leaderNeedsAll) && fits(reserved, small ? SMALL_WORK : SHARED, false)) {
                return true;
            } else if (leaderNeedsAll && allocated > Permit.LIGHT_BYTES) {
                throw busy();
            } else if (leader != null) {
                return false;
            }
            leader = permit;
        }
        leaderNeedsAll = !fits(reserved, FULL, !leaderNeedsAll || isAlone());
        if (leaderNeedsAll && isAlone()) {
            throw new StoppedException(
                    Reason.TOO_LARGE,
                    "This needs more memory than the node's heap has room for. Ask for less at a time, or raise the node's -Xmx.");
        }
        return !leaderNeedsAll;
    }

    private boolean fits(long wanted, double line, boolean urgent) {
        long room = (long) (line * heap.size())
                - wanted
                - shares.values().stream().mapToLong(Share::reserved).sum();
        return room > 0 && heap.holdsAtMost(room, urgent);
    }

    private boolean isAlone() {
        return shares.entrySet().stream()
                .allMatch(entry -> entry.getKey() == leader
                        || entry.getValue().allocated + entry.getValue().reserved <= Permit.LIGHT_BYTES);
    }

    synchronized void leave(Permit permit) {
        shares.remove(permit);
        if (leader == permit) {
            leader = null;
            leaderNeedsAll = false;
        }
        notifyAll();
    }

    private static StoppedException busy() {
        return new StoppedException(Reason.BUSY, "The node is busy with other large documents; try again.");
    }
}
