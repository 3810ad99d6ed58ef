package org.chpscheduler.formats.time;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import one.util.streamex.IntStreamEx;
import one.util.streamex.LongStreamEx;
import org.chpscheduler.formats.table.FileQuery;

/** The finest step of a file, and how long each row lasts: rows may turn from hours to quarter hours, or back. All in seconds. */
final class Steps {
    private static final long HOUR = 3600;

    /** A stray row makes two short steps, so it takes more to show a finer one. */
    private static final int SHORTEST_RUN = 3;

    /** Among so few, missing rows may be the rule. */
    private static final int FEW = 8;

    final long step;

    /** Whether the rows are too few to show it. */
    final boolean assumed;

    private final FileQuery query;
    private final long[] gaps;
    private final long[] stated;
    private final long block;

    /** For each gap, how many like it follow one another there; negative where they begin or end the file. */
    private final int[] runs;

    /**
     * The {@code times} rise, and {@code walls} are the same on the clock. {@code stated} is each row's length by its own
     * word, and like {@code counted}, that of a numbered period, is 0 where unknown.
     */
    Steps(long[] times, long[] walls, long[] stated, long counted, FileQuery query) {
        this.query = query;
        this.stated = stated;
        gaps = differences(times);
        runs = new int[gaps.length];
        for (int from = 0, to = 1; from < gaps.length; to++) {
            if (to == gaps.length || gaps[to] != gaps[from]) {
                Arrays.fill(runs, from, to, from == 0 || to == gaps.length ? from - to : to - from);
                from = to;
            }
        }
        long fixed = query.stepMinutes == null ? counted : 60L * query.stepMinutes;
        block = usual(differences(walls));
        long found = acrossClockChanges(fixed > 0 ? fixed : finest(), differences(walls));
        boolean onTheHour = LongStream.of(times).allMatch(time -> time % HOUR == 0);
        long hint = Math.max(60L * query.expectedStep, onTheHour ? HOUR : 0);
        boolean hinted =
                fixed == 0 && query.expectedStep > 0 && usual(stated) == 0 && found % hint == 0 && count(found) < 2;
        step = hinted ? hint : found == 0 ? HOUR : found;
        assumed = step != found || (hinted && step != 60L * query.expectedStep);
    }

    private long finest() {
        long usual = usual(gaps) == 0 ? usual(stated) : usual(gaps);
        LongStream shown = IntStream.range(0, gaps.length)
                .filter(i -> Math.abs(runs[i]) >= SHORTEST_RUN || stated[i] == gaps[i])
                .mapToLong(i -> gaps[i]);
        long common = gaps.length > FEW ? 0 : LongStream.of(gaps).reduce(0, Steps::divisor);
        return LongStream.concat(shown, query.keepGaps ? LongStream.of(usual(stated), common) : LongStream.of())
                .filter(gap -> gap >= 60 * FileQuery.SHORTEST_STEP && usual % gap == 0)
                .reduce(usual, Math::min);
    }

    /** A block of four hours on the clock lasts three or five where it changes, so the step becomes an hour. */
    private long acrossClockChanges(long found, long[] onClock) {
        int[] blocks = IntStreamEx.ofIndices(onClock, gap -> gap > 2 * HOUR && gap == block)
                .toArray();
        long common = IntStream.of(blocks).mapToLong(i -> gaps[i]).reduce(block, Steps::divisor);
        if (common == block) {
            return found;
        }
        IntStream.of(blocks).forEach(i -> stated[i] = gaps[i]);
        stated[gaps.length] = block;
        return divisor(found, common);
    }

    /** Without its end, a row is longer than the step only in a run: of a day, or of two hours at the file's edge. */
    long[] lengths() {
        boolean byRuns = count(step) > 0 && !(query.keepGaps && query.stepMinutes != null);
        long[] lengths = new long[stated.length];
        long length = step;
        for (int i = 0; i < lengths.length; i++) {
            boolean last = i == gaps.length;
            long gap = last ? Math.max(length, Math.min(stated[i], block)) : gaps[i];
            boolean inRun = byRuns && !last && Math.abs(runs[i]) * gap >= (runs[i] < 0 && gap <= HOUR ? 2 : 23) * HOUR;
            long own = stated[i] > 0 ? Math.min(stated[i], gap) : inRun ? gap : gap % length == 0 ? length : step;
            length = own > 0 && own % step == 0 && own <= 60 * FileQuery.LONGEST_STEP + HOUR ? own : step;
            lengths[i] = length;
        }
        return lengths;
    }

    private long count(long length) {
        return LongStream.of(gaps).filter(gap -> gap == length).count();
    }

    /** The most common above 0, and the shortest of those that are as common; else 0. */
    private static long usual(long[] spans) {
        Map<Long, Integer> votes = new TreeMap<>(Map.of(0L, 0));
        LongStream.of(spans).filter(span -> span > 0).forEach(span -> votes.merge(span, 1, Integer::sum));
        return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static long[] differences(long[] times) {
        return LongStreamEx.of(times).pairMap((time, next) -> next - time).toArray();
    }

    private static long divisor(long a, long b) {
        return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
    }
}
