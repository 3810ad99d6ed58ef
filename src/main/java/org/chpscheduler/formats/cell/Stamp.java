package org.chpscheduler.formats.cell;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A time as a cell writes it, in which any part may be missing. {@code second} of the day runs up to 24:00. */
public record Stamp(
        @Nullable Day day,
        @Nullable Integer second,
        @Nullable ZoneId zone,
        @Nullable Stamp end) {
    public static final int DAY_SECONDS = 86_400;

    /** 0 where it has no clock. */
    public int clock() {
        return second == null ? 0 : second;
    }

    /** How 03/04/2026 is read. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** A date with its day first. Where it is {@code open}, the file must tell whether the two have changed places. */
    public record Day(int year, int first, int second, boolean open, boolean dotted) {
        private static final int FIRST_YEAR = 1900;
        private static final int LAST_YEAR = 2200;

        public static Day of(LocalDate date) {
            return new Day(date.getYear(), date.getDayOfMonth(), date.getMonthValue(), false, false);
        }

        public boolean hasShortYear() {
            return year < 100;
        }

        /** Null where the calendar has no such day. */
        public @Nullable LocalDate read(DateOrder order) {
            boolean swap = open && order == DateOrder.MDY;
            int month = swap ? first : second;
            int day = swap ? second : first;
            int fullYear = hasShortYear() ? 2000 + year : year;
            boolean inRange = fullYear >= FIRST_YEAR && fullYear <= LAST_YEAR && month >= 1 && month <= 12;
            return inRange && YearMonth.of(fullYear, month).isValidDay(day) ? LocalDate.of(fullYear, month, day) : null;
        }
    }
}
