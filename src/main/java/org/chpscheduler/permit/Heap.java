package org.chpscheduler.permit;

/** What the JVM's heap holds. */
interface Heap {
    long size();

    /** Whether what is alive takes no more than this. In doubt, it may collect the garbage to find out. */
    boolean holdsAtMost(long bytes, boolean urgent);
}
