package org.chpscheduler.permit;

/** What the JVM's heap holds. */
interface Heap {
    /** What long-lived objects may take. */
    long size();

    /** Whether what is alive takes no more than this. In doubt, it may collect the garbage to find out. */
    boolean holdsAtMost(long bytes, boolean urgent);
}
