package org.chpscheduler.model.profile;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A profile's local time: that of its zone, else of its start's offset. Without a start, period 0 begins a day. */
public record Clock(ZonedDateTime start, int stepMinutes, int periods) {
    public static final int DAY_MINUTES = 24 * 60;

    private static final int SPARE_MINUTES = 60;

    /** The periods from {@code from} up to, and without, {@code to}, and whether they begin and end on its borders. */
    public record Span(int from, int to, boolean begins, boolean ends) {}

    public static Clock of(Profile profile) {
        OffsetDateTime first =
                profile.start() == null ? Instant.EPOCH.atOffset(ZoneOffset.UTC) : Profile.parseStart(profile.start());
        ZoneId zone = profile.start() == null || profile.timeZone() == null
                ? first.getOffset()
                : ZoneId.of(profile.timeZone());
        return new Clock(first.atZoneSameInstant(zone), profile.minutesPerPeriod(), profile.periods());
    }

    /** When a period begins. Periods keep their length when the clocks change. */
    public ZonedDateTime at(int period) {
        return start.plusMinutes((long) period * stepMinutes);
    }

    /** A time as this clock shows it, in ISO 8601 with its offset. */
    public String format(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(start.getZone()));
    }

    /** The calendar days. A period belongs to the day in which it begins. */
    public List<Span> days() {
        List<Span> days = blocks(DAY_MINUTES);
        return days.stream()
                .map(day -> new Span(
                        day.from(),
                        day.to(),
                        day.begins(),
                        !at(day.to()).toLocalDate().equals(at(day.from()).toLocalDate())))
                .toList();
    }

    /** Each 24 hours from the start. A last hour or less joins the day before, so that a day of 25 hours is one day. */
    public List<Span> daysFromStart() {
        int last = Math.max(0, periods * stepMinutes - SPARE_MINUTES - 1) / DAY_MINUTES;
        IntUnaryOperator first = day -> day > last ? periods : (day * DAY_MINUTES + stepMinutes - 1) / stepMinutes;
        return IntStream.rangeClosed(0, last)
                .mapToObj(day -> new Span(first.applyAsInt(day), first.applyAsInt(day + 1), true, true))
                .toList();
    }

    /** The blocks of a length that divides the day, counted from midnight. One in which the clocks change is shorter or longer. */
    public List<Span> blocks(int minutes) {
        List<Span> spans = new ArrayList<>();
        for (int from = 0, t = 1; t <= periods; t++) {
            if (t == periods || !block(at(t), minutes).equals(block(at(from), minutes))) {
                spans.add(new Span(from, t, border(from, minutes), border(t, minutes)));
                from = t;
            }
        }
        return spans;
    }

    private boolean border(int period, int minutes) {
        return !block(at(period), minutes).equals(block(at(period).minusSeconds(1), minutes));
    }

    /** The hour that comes twice in autumn is two blocks of an hour, and part of one longer block. */
    private static List<Object> block(ZonedDateTime time, int minutes) {
        return List.of(
                time.toLocalDate(),
                time.toLocalTime().toSecondOfDay() / 60 / minutes,
                minutes <= 60 ? time.getOffset() : ZoneOffset.UTC);
    }
}
