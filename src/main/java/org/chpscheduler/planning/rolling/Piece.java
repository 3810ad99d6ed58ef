package org.chpscheduler.planning.rolling;

import java.util.List;
import org.chpscheduler.model.result.Schedule;

/**
 * What was kept of one window: the horizon's periods from {@code from} up to, and without, {@code to}.
 *
 * @param schedule the series of those periods, with the figures of the whole window
 */
public record Piece(int from, int to, Schedule schedule, List<String> warnings) {
    /** Its periods before this one of the horizon. */
    Piece until(int end) {
        return new Piece(from, end, Stitching.first(end - from, this), warnings);
    }
}
