package org.chpscheduler.planning.bids;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.result.Rounding;

/**
 * A schedule that may be offered.
 *
 * @param kind the first scenario that differs from its own in nothing but the prices that are bid at
 */
record Block(String name, int kind, Dispatch dispatch) {
    List<Double> positionMw() {
        return dispatch.positionMw();
    }

    boolean differsFrom(List<Double> position) {
        return dispatch.distanceTo(position) > Rounding.ERROR * position.size();
    }

    /** The least position of all in each period. */
    static List<Double> base(List<Block> blocks) {
        return IntStream.range(0, blocks.get(0).positionMw().size())
                .mapToObj(t -> blocks.stream()
                        .mapToDouble(block -> block.positionMw().get(t))
                        .min()
                        .orElseThrow())
                .toList();
    }

    /** Those that sell more than their base, which takes no order. */
    static List<Block> aboveBase(List<Block> blocks) {
        List<Double> base = base(blocks);
        return blocks.stream().filter(block -> block.differsFrom(base)).toList();
    }
}
