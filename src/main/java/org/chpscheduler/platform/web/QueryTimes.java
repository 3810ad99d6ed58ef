package org.chpscheduler.platform.web;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.OffsetDateTime;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Reads times from a query string. */
public final class QueryTimes {
    private QueryTimes() {}

    /** The time from {@code from} up to, and without, {@code to}. */
    public record Span(Instant from, Instant to) {
        public static final Span ALWAYS = new Span(Instant.MIN, Instant.MAX);
    }

    public static OffsetDateTime parse(String parameter, String text) {
        // A plus sign that was not escaped arrives as a space.
        String time = text.replaceFirst("(:\\d\\d(?:\\.\\d+)?) (\\d\\d:?\\d\\d)$", "$1+$2");
        if (!ProfileCheck.isTime(time)) {
            throw new InvalidInputException(
                    parameter, "must be an ISO 8601 time with an offset, such as 2026-01-15T12:00:00+01:00");
        }
        return Profile.parseStart(time);
    }

    /** Of the parameters {@code from} and {@code to}. One that is absent sets no bound. */
    public static Span span(@Nullable String from, @Nullable String to) {
        Span span = new Span(
                StringUtils.isEmpty(from)
                        ? Instant.MIN
                        : parse("from", requireNonNull(from)).toInstant(),
                StringUtils.isEmpty(to)
                        ? Instant.MAX
                        : parse("to", requireNonNull(to)).toInstant());
        if (!span.from.isBefore(span.to)) {
            throw new InvalidInputException("to", "must be after from");
        }
        return span;
    }
}
