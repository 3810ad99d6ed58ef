package org.chpscheduler.example;

import java.util.Random;
import org.chpscheduler.model.result.Rounding;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A year of hourly heat loads and power prices that look like northern Europe's. It is the same on every machine. */
final class MadeUpYear {
    private static final int HOURS = 365 * 24;

    private MadeUpYear() {}

    /** Cold and wind each come in spells of a few days. Wind and the summer's sun lower the price. */
    static void addTo(ObjectNode profile, String zone, String market) {
        ArrayNode loads = profile.putObject("heatLoadMw").putArray(zone);
        ArrayNode prices = profile.putObject("powerPricePerMwh").putArray(market);
        Random random = new Random(1);
        double cold = 0;
        double wind = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            cold = 0.99 * cold + 0.14 * random.nextGaussian();
            wind = 0.98 * wind + 0.2 * random.nextGaussian();
            double winter = wave(hour, HOURS, 20 * 24);
            double outdoorC = 9 - 8 * winter - 3 * cold + 2 * wave(hour, 24, 14);
            double sun = Math.max(0, wave(hour, 24, 12)) * (1 - winter) / 2;
            loads.add(Rounding.of(1.6 + 0.5 * Math.max(0, 16 - outdoorC) + 0.4 * wave(hour, 12, 7), 100));
            prices.add(Rounding.of(85 + 10 * winter + 22 * wave(hour, 12, 7) - 38 * wind - 60 * sun, 100));
        }
    }

    private static double wave(int hour, int length, int peak) {
        return StrictMath.cos(2 * Math.PI * (hour - peak) / length);
    }
}
