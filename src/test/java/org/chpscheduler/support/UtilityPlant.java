package org.chpscheduler.support;

import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Rounding;
import tools.jackson.databind.node.ObjectNode;

/** Two plants as utilities have them, in quarter hours of a made-up year. A day is the same on every machine. */
public enum UtilityPlant {
    VILLAGE(Map.of("net", 20.0)),
    CITY(Map.of("west", 150.0, "east", 80.0));

    private static final int PER_HOUR = 4;
    private static final int PER_DAY = 24 * PER_HOUR;
    private static final int PER_YEAR = 365 * PER_DAY;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
    private final Map<String, Double> peakMwByZone;

    UtilityPlant(Map<String, Double> peakMwByZone) {
        this.peakMwByZone = peakMwByZone;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * From a day of the year on, where 0 is the first. Cold and wind come in spells. The load falls at night and peaks
     * in the morning; wind and the summer's sun lower the price, at times below 0.
     */
    public ObjectNode request(int firstDay, int days) {
        ObjectNode request = (ObjectNode)
                Json.MAPPER.readTree(UtilityPlant.class.getResourceAsStream("/plants/" + label() + ".json"));
        Random random = new Random(new Random(firstDay).nextLong());
        double cold = random.nextGaussian();
        double wind = random.nextGaussian();
        double flutter = 0;
        for (int t = firstDay * PER_DAY; t < (firstDay + days) * PER_DAY; t++) {
            cold = 0.998 * cold + 0.063 * random.nextGaussian();
            wind = 0.995 * wind + 0.1 * random.nextGaussian();
            flutter = 0.8 * flutter + 0.02 * random.nextGaussian();
            double winter = wave(t, PER_YEAR, 15 * PER_DAY);
            double load = Math.max(0.1, 0.42 + 0.33 * winter + 0.04 * cold)
                    * (1
                            + 0.2 * wave(t, PER_DAY, 13 * PER_HOUR)
                            + 0.17 * wave(t, PER_DAY / 2, 7.5 * PER_HOUR)
                            + flutter);
            double sun = Math.max(0, wave(t, PER_DAY, 13 * PER_HOUR)) * (1 - winter) / 2;
            peakMwByZone.forEach((zone, peak) ->
                    request.withArray("/profile/heatLoadMw/" + zone).add(Rounding.of(peak * load, 100)));
            request.withArray("/profile/powerPricePerMwh/spot")
                    .add(Rounding.of(
                            82 - 6 * winter + 20 * wave(t, PER_DAY / 2, 7.5 * PER_HOUR) - 24 * wind - 55 * sun, 100));
        }
        return request;
    }

    private static double wave(int t, int length, double peak) {
        return StrictMath.cos(2 * Math.PI * (t - peak) / length);
    }
}
