package org.chpscheduler.formats.layout;

import java.util.Objects;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.FileQuery;
import org.jspecify.annotations.Nullable;

/** Follows a file's times, to tell whether its days run from one step after midnight to 00:00, as meters write period ends. */
final class Midnights {
    private static final int HOUR = 3600;

    private @Nullable Stamp previous;
    private int first;
    private boolean steady;
    private boolean onTheDayBefore = true;

    void accept(Stamp stamp) {
        int second = stamp.clock();
        if (previous == null) {
            first = second;
            steady = first > 0 && first <= 60 * FileQuery.LONGEST_STEP;
        } else {
            int late = (second == 0 ? Stamp.DAY_SECONDS : second) - previous.clock() - first;
            steady &= late == 0 || Math.abs(late) == HOUR; // where the clocks change
            onTheDayBefore &= second > 0 || Objects.equals(stamp.day(), previous.day());
        }
        previous = stamp;
    }

    /** Whether the last time is 00:00, and the first is one step after it. */
    boolean closeTheDays() {
        return previous != null && steady && Objects.equals(previous.second(), 0);
    }

    /** Whether each 00:00 has the date of the day that it closes, and so stands for 24:00. */
    boolean areTwentyFour() {
        return closeTheDays() && onTheDayBefore;
    }

    /** Starts in whole hours look the same where a day of UTC is written in local time. */
    boolean mustBeEnds() {
        return areTwentyFour() || (closeTheDays() && first < HOUR);
    }
}
