package org.chpscheduler.permit;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;

/** The JVM counts garbage as used, so its figures can prove that there is room, but only a collection that there is none. */
final class JvmHeap implements Heap {
    /** Collections that are not urgent take no more than one part of the time in this many. */
    private static final int REST = 10;

    private final Runtime runtime = Runtime.getRuntime();
    private final List<MemoryPoolMXBean> edens = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().contains("Eden"))
            .toList();
    private long restsUntil = System.nanoTime();

    /** That of the old generation. The serial collector, which the JVM picks on a small machine, gives it two thirds. */
    private final long size = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getUsage().getMax())
            .filter(most -> most > 0)
            .max()
            .orElse(runtime.maxMemory());

    @Override
    public long size() {
        return size;
    }

    @Override
    public boolean holdsAtMost(long bytes, boolean urgent) {
        if (survived() <= bytes) {
            return true;
        }
        long began = System.nanoTime();
        if (!urgent && began - restsUntil < 0) {
            return false;
        }
        System.gc();
        restsUntil = began + REST * (System.nanoTime() - began);
        return survived() <= bytes;
    }

    /** New objects are mostly garbage. The rest of them show at the next young collection, for which the JVM keeps room. */
    private long survived() {
        long young = edens.stream().mapToLong(pool -> pool.getUsage().getUsed()).sum();
        return runtime.totalMemory() - runtime.freeMemory() - young;
    }
}
