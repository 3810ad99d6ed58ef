package org.chpscheduler.model.forecast;

import java.util.List;

/**
 * One series' forecast, with a value for each period of the window.
 *
 * @param low with {@code high}, the band in which the truth should lie four times in five
 * @param percent the summed absolute error over the summed absolute values, of such forecasts on recent days
 * @param naivePercent the same, of repeating the last known day
 * @param simple whether the history was too short for the whole method
 * @param conditions those that it learnt from, the weightiest first
 * @param unseen those of them that go beyond all their history in the window
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Prediction(
        double[] values,
        double[] low,
        double[] high,
        double percent,
        double naivePercent,
        boolean simple,
        List<String> conditions,
        List<String> unseen,
        List<LeftOut> leftOut) {

    public enum Flaw {
        GAP,
        ZERO,
        STUCK,
        SPIKE
    }

    /** The periods from {@code from} up to, and without, {@code to}, from which nothing was learnt. */
    public record LeftOut(Flaw flaw, int from, int to) {}
}
