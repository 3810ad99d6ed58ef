package org.chpscheduler.formats.time;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chpscheduler.formats.table.FileQuery;

/** The finest step of a file, and how long each row lasts: rows may turn from hours to quarter hours, or back. All in seconds. */
final class Steps {
    private static final long HOUR = 3600;

    /** A stray row makes two short steps, so it takes more to show a finer one. */
    private static final int SHORTEST_RUN = 3;

    final long step;

    /** Whether the rows are too few to show it. */
    final boolean assumed;

    private final long[] gaps;
    private final long[] stated;

    /** For each gap, how many like it follow one another there; negative where they begin or end the file. */
    private final int[] runs;

    /** The {@code times} rise. {@code stated} is each row's length by its own end, and like {@code fixed} is 0 where unknown. */
    Steps(long[] times, long[] stated, long fixed, FileQuery query) {
        this.stated = stated;
        gaps = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .toArray();
        runs = new int[gaps.length];
        for (int from = 0, to = 1; from < gaps.length; to++) {
            if (to == gaps.length || gaps[to] != gaps[from]) {
                Arrays.fill(runs, from, to, from == 0 || to == gaps.length ? from - to : to - from);
                from = to;
            }
        }
        long found = fixed > 0 ? fixed : finest(query.keepGaps());
        long hint = LongStream.of(times).allMatch(time -> time % HOUR == 0)
                ? Math.max(HOUR, 60L * query.expectedStep())
                : 60L * query.expectedStep();
        boolean hinted = fixed == 0
                && query.expectedStep() > 0
                && usual(stated) == 0
                && found % hint == 0
                && LongStream.of(gaps).filter(gap -> gap == found).count() < 2;
        step = hinted ? hint : found == 0 ? HOUR : found;
        assumed = step != found || (hinted && step != 60L * query.expectedStep());
    }

    private long finest(boolean mayLackRows) {
        long usual = usual(gaps) == 0 ? usual(stated) : usual(gaps);
        LongStream shown = IntStream.range(0, gaps.length)
                .filter(i -> Math.abs(runs[i]) >= SHORTEST_RUN || stated[i] == gaps[i])
                .mapToLong(i -> gaps[i]);
        // Among a few rows, the missing ones may be the rule.
        long common = LongStream.of(gaps)
                .limit(8)
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
        return LongStream.concat(
                        shown,
                        mayLackRows ? LongStream.of(usual(stated), gaps.length <= 8 ? common : 0) : LongStream.of())
                .filter(gap -> gap >= 60 * FileQuery.SHORTEST_STEP && usual % gap == 0)
                .reduce(usual, Math::min);
    }

    /** The most common above 0, and the shortest of those that are as common; else 0. */
    private static long usual(long[] spans) {
        Map<Long, Integer> votes = new TreeMap<>();
        LongStream.of(spans).filter(span -> span > 0).forEach(span -> votes.merge(span, 1, Integer::sum));
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    /** Without its end, a row is longer than the step only in a run: of a day, or of two hours at the file's edge. */
    long[] lengths(boolean byRuns) {
        long[] lengths = new long[stated.length];
        long length = step;
        for (int i = 0; i < lengths.length; i++) {
            long gap = i < gaps.length ? gaps[i] : length;
            boolean inRun = byRuns
                    && i < gaps.length
                    && Math.abs(runs[i]) * gap >= (runs[i] < 0 && gap <= HOUR ? 2 : 23) * HOUR;
            long own = stated[i] > 0 ? Math.min(stated[i], gap) : inRun ? gap : gap % length == 0 ? length : step;
            length = own > 0 && own % step == 0 && own <= 60 * FileQuery.LONGEST_STEP ? own : step;
            lengths[i] = length;
        }
        return lengths;
    }

    boolean isShown() {
        return LongStream.of(gaps).anyMatch(gap -> gap == step);
    }
}
