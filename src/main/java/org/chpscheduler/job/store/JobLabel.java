package org.chpscheduler.job.store;

import jakarta.persistence.Embeddable;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.UUID;
import org.chpscheduler.job.kinds.JobOrder;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;

/** What people know a job by, and find it by. {@link JobView} says what each field means. */
@Embeddable
record JobLabel(
        @Nullable String name,
        @Nullable String plant,
        @Nullable UUID systemId,
        @Nullable String day,
        @Nullable String currency) {

    static final JobLabel NONE = new JobLabel(null, null, null, null, null);

    static JobLabel of(JobOrder order) {
        ChpSystem system = order.problem().system();
        Profile profile = order.problem().profile();
        return new JobLabel(
                order.name(),
                system.name(),
                order.systemId(),
                dayOf(profile.start(), profile.timeZone()),
                system.currencyOrDefault());
    }

    /** The local date on which a profile with this start and time zone begins. */
    static @Nullable String dayOf(@Nullable String start, @Nullable String timeZone) {
        if (start == null) {
            return null;
        }
        OffsetDateTime first = Profile.parseStart(start);
        return first.atZoneSameInstant(timeZone == null ? first.getOffset() : ZoneId.of(timeZone))
                .toLocalDate()
                .toString();
    }
}
