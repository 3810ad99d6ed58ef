package org.chpscheduler.planning.search;

/** Watches whether a way of searching still closes the gap. For one thread. */
public final class StallDetector {
    /** The gap must fall to this share of itself each time that the work done has doubled. */
    private static final double LEAST_FALL = 0.85;

    private final Incumbent incumbent;
    private long nextLook;
    private double gap = Double.POSITIVE_INFINITY;
    private boolean lost;

    public StallDetector(Incumbent incumbent, int firstLook) {
        this.incumbent = incumbent;
        nextLook = firstLook;
    }

    /** {@code work} counts nodes, or rounds. Once lost, it stays so. */
    public boolean lostAfter(int work) {
        if (work >= nextLook) {
            double now = incumbent.value() - incumbent.bound();
            lost |= !(now < LEAST_FALL * gap);
            gap = now;
            nextLook *= 2;
        }
        return lost;
    }
}
