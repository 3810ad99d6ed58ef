package org.chpscheduler.job.store;

import jakarta.persistence.Embeddable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import org.chpscheduler.model.profile.Profile;
import org.jspecify.annotations.Nullable;

/** The time that a job's schedule covers, the zone of its clock, and the local date on which that time ends. */
@Embeddable
record JobSpan(Instant startsAt, Instant endsAt, String zone, String lastDay) {
    /** Null where the profile has no start. */
    static @Nullable JobSpan of(Profile profile) {
        return profile.start() == null
                ? null
                : of(profile.start(), profile.timeZone(), (long) profile.periods() * profile.minutesPerPeriod());
    }

    static JobSpan of(String start, @Nullable String timeZone, long minutes) {
        OffsetDateTime first = Profile.parseStart(start);
        ZoneId zone = timeZone == null ? first.getOffset() : ZoneId.of(timeZone);
        return of(asStored(first.toInstant()), Duration.ofMinutes(minutes), zone);
    }

    private static JobSpan of(Instant begins, Duration length, ZoneId zone) {
        Instant ends = begins.plus(length);
        return new JobSpan(
                begins,
                ends,
                zone.getId(),
                LocalDate.ofInstant(ends.minusNanos(1), zone).toString());
    }

    JobSpan first(int periods, int outOf) {
        return of(startsAt, Duration.between(startsAt, endsAt).dividedBy(outOf).multipliedBy(periods), ZoneId.of(zone));
    }

    /** PostgreSQL would round, which can move a time across a border. */
    static Instant asStored(Instant time) {
        return time.truncatedTo(ChronoUnit.MICROS);
    }

    String start() {
        return local(startsAt);
    }

    String end() {
        return local(endsAt);
    }

    private String local(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(ZoneId.of(zone)));
    }
}
