package org.chpscheduler.example;

import java.time.DayOfWeek;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import org.chpscheduler.model.result.Rounding;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A town's load and weather in the six weeks before a winter's day, and that day's weather and prices. All is invented. */
final class MadeUpWeeks {
    private static final OffsetDateTime DAY = OffsetDateTime.parse("2026-01-15T00:00:00+01:00");
    private static final int PAST_HOURS = 6 * 7 * 24;

    private MadeUpWeeks() {}

    /** Gives a request these weeks as its profile, and has it forecast the day's load. */
    static void addTo(ObjectNode request) {
        OffsetDateTime start = DAY.minusHours(PAST_HOURS);
        ObjectNode profile = request.putObject("profile")
                .put("name", "Six made-up weeks")
                .put("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(start))
                .put("timeZone", "Europe/Copenhagen")
                .put("co2PricePerTonne", 75);
        ArrayNode load = profile.putObject("heatLoadMw").putArray("town");
        ArrayNode price = profile.putObject("powerPricePerMwh").putArray("spot");
        ArrayNode air = profile.putObject("conditions").putArray("outdoorC");
        Random random = new Random(1);
        double felt = 2;
        double unexplained = 0;
        for (int t = 0; t < PAST_HOURS + 24; t++) {
            int hour = t % 24;
            boolean weekend = start.plusHours(t).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
            double outdoor = 1 + 4 * Math.sin(t / 37.0) + 2.5 * Math.sin(t / 13.7) + 3 * peak(hour, 14, 4);
            felt += (outdoor - felt) / 8;
            unexplained = 0.9 * unexplained + 0.9 * random.nextGaussian();
            double heat = 18
                    + 2.4 * (17 - felt)
                    + (weekend ? 7 * peak(hour, 9, 2) : 14 * peak(hour, 7, 1.5))
                    + 7 * peak(hour, 19, 2);
            load.add(t < PAST_HOURS ? (Double) Rounding.of(heat + unexplained, 10) : null);
            price.add(Rounding.of(
                    45
                            + (weekend ? 0.5 : 1) * (55 * peak(hour, 8, 1.5) + 95 * peak(hour, 18, 2))
                            - 45 * peak(hour, 3, 2),
                    100));
            air.add(Rounding.of(outdoor, 10));
        }
        request.putObject("window")
                .put("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(DAY))
                .put("hours", 24);
        request.putArray("forecast").add("heatLoadMw.town");
    }

    private static double peak(int hour, int at, double width) {
        return Math.exp(-Math.pow((hour - at) / width, 2) / 2);
    }
}
