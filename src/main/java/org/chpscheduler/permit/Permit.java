package org.chpscheduler.permit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.chpscheduler.permit.StoppedException.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The right of one piece of work to the node's memory and time, until it is closed.
 *
 * <p>Nobody estimates what work will cost: the JVM counts the bytes and the processor time of each thread, so a permit
 * belongs to the thread that opens it. Code at any depth only has to call {@link #check} as it goes, which charges what
 * was used since, and may wait for room or throw {@link StoppedException}. Without a permit, as in a solver process,
 * that does nothing.
 */
public final class Permit implements AutoCloseable {
    /** The processor time of work that somebody waits for. */
    public static final Duration CALL = Duration.ofSeconds(30);

    /** Work that has allocated no more than this passes freely. */
    static final long LIGHT_BYTES = 2 << 20;

    /** Work counts as charged at least this much, since it allocates a few MB before it first checks. */
    private static final long LEAST_CHARGE_BYTES = 8 << 20;

    private static final long LOOK_EVERY_NANOS = 1_000_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Room HEAP = new Room(new JvmHeap(), Duration.ofSeconds(20));
    private static final ThreadLocal<@Nullable Permit> CURRENT = new ThreadLocal<>();

    private final Room room;
    private final Duration time;
    private final BooleanSupplier wanted;
    private final long bytesAtStart = THREADS.getCurrentThreadAllocatedBytes();
    private final long timeAtStart = THREADS.getCurrentThreadCpuTime();
    private long lastLook = System.nanoTime();
    private long charged;
    private long longestStride;
    private double greatestMultiple;
    private @Nullable StoppedException stop;

    Permit(Room room, Duration time, BooleanSupplier wanted) {
        if (CURRENT.get() != null) {
            throw new IllegalStateException("this thread has a permit already");
        }
        this.room = room;
        this.time = time;
        this.wanted = wanted;
        CURRENT.set(this);
    }

    /** A permit for this much processor time, for as long as the work is wanted. */
    public static Permit open(Duration time, BooleanSupplier wanted) {
        return new Permit(HEAP, time, wanted);
    }

    /** Does the work under this thread's permit, or else under one of its own, as for a call. */
    public static <T> T run(Supplier<T> work) {
        if (CURRENT.get() != null) {
            return work.get();
        }
        Permit permit = open(CALL, () -> true);
        try (permit) {
            return work.get();
        }
    }

    /** To be called in any loop whose length an input decides. It costs about as much as reading the clock. */
    public static void check() {
        Permit permit = CURRENT.get();
        if (permit != null && (permit.stop != null || System.nanoTime() - permit.lastLook > LOOK_EVERY_NANOS)) {
            permit.charge(0);
        }
    }

    /** As {@link #check}, before a single step that allocates this much and cannot check on its way. */
    public static void reserve(long bytes) {
        Permit permit = CURRENT.get();
        if (permit != null && bytes > LIGHT_BYTES / 8) {
            permit.charge(bytes);
        } else {
            check();
        }
    }

    /** Charges without waiting or stopping, for a loop in a transaction that keeps nothing of what it allocates. */
    public static void chargeGarbage() {
        Permit permit = CURRENT.get();
        if (permit != null) {
            permit.book(0);
        }
    }

    /** Before a text of this many bytes is fetched whole, which is held as bytes and as characters. */
    public static void reserveText(long bytes) {
        reserve(3 * bytes);
    }

    /** Why this thread's work was stopped, whatever a library has made of the exception since. */
    public static Optional<StoppedException> stopped() {
        return Optional.ofNullable(CURRENT.get()).map(permit -> permit.stop);
    }

    private void charge(long ahead) {
        if (stop != null) {
            throw stop;
        }
        long allocated = book(ahead);
        try {
            checkTime();
            if (isHeavy()) {
                room.admit(this, allocated, charged - allocated, this::checkTime);
            }
        } catch (StoppedException e) {
            stop = e;
            throw e;
        }
        lastLook = System.nanoTime();
    }

    private long book(long ahead) {
        long allocated = allocated();
        longestStride = longestStride();
        greatestMultiple = greatestMultiple();
        charged = Math.max(charged, allocated + ahead);
        return allocated;
    }

    private void checkTime() {
        if (timeUsed().compareTo(time) > 0) {
            throw new StoppedException(
                    Reason.TOO_LARGE,
                    "This takes more than the " + time.toSeconds()
                            + " s of processor time that one call may have. Ask for less at a time.");
        } else if (!wanted.getAsBoolean()) {
            throw new StoppedException(Reason.ABANDONED, "The work was stopped, since nobody waits for it any more.");
        }
    }

    public Duration timeUsed() {
        return Duration.ofNanos(THREADS.getCurrentThreadCpuTime() - timeAtStart);
    }

    /** Whether others may have to wait for it. */
    private boolean isHeavy() {
        return charged > LIGHT_BYTES;
    }

    /** Bytes so far, garbage included. */
    public long allocated() {
        return THREADS.getCurrentThreadAllocatedBytes() - bytesAtStart;
    }

    /** The most bytes that were ever allocated and not yet charged. Where that is much, a loop lacks its check. */
    public long longestStride() {
        return Math.max(longestStride, allocated() - charged);
    }

    /** The most times its charge that it had allocated at any moment. */
    public double greatestMultiple() {
        return Math.max(greatestMultiple, (double) allocated() / Math.max(charged, LEAST_CHARGE_BYTES));
    }

    @Override
    public void close() {
        CURRENT.remove();
        if (isHeavy()) {
            room.leave(this);
        }
    }
}
