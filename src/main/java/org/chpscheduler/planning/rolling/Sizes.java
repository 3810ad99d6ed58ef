package org.chpscheduler.planning.rolling;

/**
 * How much of a horizon's relaxation is solved at a time.
 *
 * @param guideRows a relaxation of more rows guides in longer periods, and is swept for its bound
 * @param blockRows the most in a block of that sweep
 * @param mostRows the most that the solver process's heap can build
 */
public record Sizes(int guideRows, int blockRows, long mostRows) {
    private static final int HEAP_BYTES_PER_ROW = 1_000;

    public static Sizes usual() {
        return new Sizes(
                Integer.getInteger("guideRows", 100_000),
                Integer.getInteger("blockRows", 20_000),
                Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ROW);
    }
}
