package org.chpscheduler.model.sheet;

import java.util.List;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Point;
import org.jspecify.annotations.Nullable;

/** The bounds that physics sets to a data sheet. Shares of fuel are of its lower heating value. */
final class Plausibility {
    /** The best combined cycles reach 64 %. */
    private static final double MOST_ELECTRICAL_PERCENT = 70;

    /** Wet wood with flue gas condensation reaches about 120 %. */
    private static final double MOST_TOTAL_PERCENT = 130;

    /** Gas and oil hold less water, and condense to at most 111 %. */
    static final double MOST_ENGINE_PERCENT = 112;

    /** A figure up to this was meant as a fraction. */
    private static final double FRACTION = 1.5;

    private Plausibility() {}

    static void percent(Faults faults, String pointer, @Nullable Double value) {
        if (value != null && value > 0 && value <= FRACTION) {
            faults.add(pointer, "is in percent: for " + rounded(100 * value) + " % write " + rounded(100 * value));
        }
    }

    /** Whether it is in order. */
    static boolean electrical(Faults faults, String pointer, double percent) {
        if (percent > MOST_ELECTRICAL_PERCENT) {
            faults.add(
                    pointer,
                    "turns " + rounded(percent) + " % of the fuel into power, and no plant passes "
                            + rounded(MOST_ELECTRICAL_PERCENT) + " %; count the power alone, without the heat");
        }
        return percent <= MOST_ELECTRICAL_PERCENT;
    }

    static void total(Faults faults, String pointer, double percent) {
        total(faults, pointer, percent, MOST_TOTAL_PERCENT);
    }

    static void total(Faults faults, String pointer, double percent, double most) {
        if (percent > most) {
            faults.add(
                    pointer,
                    "makes the unit give " + rounded(percent)
                            + " % of its fuel's energy; even with flue gas condensation the most is " + rounded(most)
                            + " %");
        }
    }

    /** Less load must not take more fuel. */
    static void leastFuel(Faults faults, String pointer, List<Point> curve) {
        if (curve.get(0).fuel() > curve.get(curve.size() - 1).fuel()) {
            faults.add(pointer, "is so low that the least load would burn more than the full load");
        }
    }

    private static String rounded(double percent) {
        return Double.isFinite(percent) ? Wording.number(Math.rint(10 * percent) / 10) : "over 1,000";
    }
}
