package org.chpscheduler.planning.rolling;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.Rolling;
import org.chpscheduler.model.schema.Limits;

/** Where a rolling horizon's windows lie. */
final class Spans {
    /** After each failure, a window reaches this many times as far. */
    private static final int GROWTH = 4;

    private final int periods;
    private final int keep;
    private final int ahead;
    /** The periods before which no window may begin, since a block of a reserve product is under way. */
    private final BitSet inBlock = new BitSet();

    /** A window is solved from {@code from} up to {@code to}, and kept up to {@code cut}. */
    record Span(int from, int cut, int to) {}

    Spans(Problem whole, Rolling rolling) {
        periods = whole.periods();
        keep = rolling.periodsKept(whole.profile());
        ahead = rolling.periodsAhead(whole.profile());
        Clock clock = Clock.of(whole.profile());
        whole.system().reserves().stream()
                .filter(product -> whole.profile().reservePricePerMw().containsKey(product.id()))
                .flatMap(product -> product.blocks(clock).stream())
                .filter(block -> block.begins() && block.ends())
                .forEach(block -> inBlock.set(block.from() + 1, block.to()));
    }

    /** The window that follows the periods done. */
    Span after(int done) {
        int cut = cut(done, done + keep);
        return span(done, cut, Math.min(done + Limits.PERIODS, Math.max(cut, done + keep) + ahead));
    }

    /** The ever longer windows to try where that one is impossible. They begin earlier, and end later. */
    List<Span> insteadOf(Span failed) {
        int length = failed.to() - failed.from();
        int furthestBack = Math.max(Limits.PERIODS - length, Limits.PERIODS / 2);
        return IntStream.iterate(length, reach -> reach < GROWTH * Limits.PERIODS, reach -> GROWTH * reach)
                .mapToObj(reach -> {
                    int from = inBlock.nextClearBit(Math.max(0, failed.from() - Math.min(reach, furthestBack)));
                    int to = Math.min(from + Limits.PERIODS, failed.to() + reach);
                    return span(from, cut(failed.from(), Math.min(failed.cut(), to)), to);
                })
                .filter(span -> !span.equals(failed))
                .distinct()
                .toList();
    }

    /** The last border of all blocks up to the period wanted, or else the first after those done. */
    private int cut(int done, int wanted) {
        int earlier = inBlock.previousClearBit(wanted);
        return earlier > done ? earlier : inBlock.nextClearBit(wanted);
    }

    /** A window that sees the end has nothing more to learn, and is kept whole. */
    private Span span(int from, int cut, int to) {
        return to >= periods ? new Span(from, periods, periods) : new Span(from, cut, to);
    }

    boolean coversAll(Span span) {
        return span.from() == 0 && span.to() == periods;
    }
}
