package org.chpscheduler.planning.rolling;

/**
 * How much of a horizon's relaxation is solved at a time.
 *
 * @param guideRows a relaxation of more rows guides in longer periods, and is swept for its bound
 * @param blockRows the most in a block of that sweep
 * @param mostBytes what the model of the whole may take of the heap
 */
public record Sizes(int guideRows, int blockRows, long mostBytes) {
    /** The collector keeps a third of the heap for new objects. */
    private static final double HEAP_SHARE = 2.0 / 3;

    public static Sizes usual() {
        return new Sizes(
                100_000, 20_000, (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
    }
}
