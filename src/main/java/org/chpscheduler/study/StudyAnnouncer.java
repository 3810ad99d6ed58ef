package org.chpscheduler.study;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.chpscheduler.job.store.JobEnded;
import org.chpscheduler.webhook.Outbox;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Announces a study in the transaction that ends the last of its jobs. */
@Component
class StudyAnnouncer {
    private final StudyRows rows;
    private final Outbox outbox;

    StudyAnnouncer(StudyRows rows, Outbox outbox) {
        this.rows = rows;
        this.outbox = outbox;
    }

    @EventListener
    void announce(JobEnded event) {
        Optional.ofNullable(event.endedBatch())
                .flatMap(rows::read)
                .ifPresent(study -> outbox.announce(
                        "study.ended",
                        requireNonNull(event.job().summary().finishedAt()),
                        new StudyView.Summary(study.id().toString(), study.name(), study.createdAt())));
    }
}
