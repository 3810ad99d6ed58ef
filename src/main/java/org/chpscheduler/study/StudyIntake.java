package org.chpscheduler.study;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.chpscheduler.job.JobIntake;
import org.chpscheduler.job.JobKind;
import org.chpscheduler.job.JobOrder;
import org.chpscheduler.job.Problems;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.InvalidInputException;
import org.chpscheduler.model.check.Wording;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Accepts studies. A study and all its jobs are stored together or not at all. */
@Service
class StudyIntake {
    private static final String REQUEST = "/request";

    private final Problems problems;
    private final JobIntake jobs;
    private final StudyRows rows;

    StudyIntake(Problems problems, JobIntake jobs, StudyRows rows) {
        this.problems = problems;
        this.jobs = jobs;
        this.rows = rows;
    }

    /** The study's id. {@code faults} holds what was found while the body was read. */
    UUID accept(StudyRequest body, Faults faults, @Nullable String key) {
        String digest = JobIntake.digest(key, body, faults);
        Optional<StudyRows.Study> earlier = key == null || faults.any() ? Optional.empty() : rows.withKey(key);
        if (earlier.isPresent()) {
            JobIntake.checkRepeat(
                    earlier.get().digest(), digest, "study " + earlier.get().id());
            return earlier.get().id();
        }
        List<StudyRequest.Variant> variants = body.variantsOrDefault();
        checkVariants(variants, faults);
        ScheduleRequest request = body.request();
        Problem first = problems.check(
                new ScheduleRequest(
                        request.system(),
                        request.systemId(),
                        request.profile(),
                        request.profileId(),
                        request.profileIds(),
                        variants.get(0).over(request.options()),
                        request.initialState(),
                        request.previousScheduleId(),
                        request.window(),
                        request.name(),
                        request.priority()),
                faults.under(REQUEST));
        List<JobOrder> orders = variants.stream()
                .flatMap(variant -> order(request, first, variant, faults).stream())
                .toList();
        faults.throwIfAny();

        ChpSystem system = first.system();
        StudyRows.Study study = new StudyRows.Study(
                UUID.randomUUID(),
                body.name() == null ? system.name() : body.name(),
                system.currencyOrDefault(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                faults.warnings(),
                Figures.boilersOf(system),
                digest);
        boolean stored = jobs.acceptAll(first, orders, ids -> rows.insert(study, key, variants, ids))
                .isPresent();
        return stored ? study.id() : accept(body, new Faults(), key); // the key was taken just now
    }

    private void checkVariants(List<StudyRequest.Variant> variants, Faults faults) {
        Set<String> names = new HashSet<>();
        for (int i = 0; i < variants.size(); i++) {
            String name = variants.get(i).name();
            if (name.isBlank()) {
                faults.add("/variants/" + i + "/name", "must not be empty");
            } else if (!names.add(name)) {
                faults.add("/variants/" + i + "/name", "duplicate variant name " + Wording.quoted(name));
            }
        }
        if (variants.size() > jobs.queueLimit()) {
            faults.add(
                    "/variants",
                    "has " + variants.size() + " variants, and the queue holds only " + jobs.queueLimit()
                            + " jobs (CHP_QUEUE_LIMIT)");
        }
    }

    /** With the first variant's system and profile, so that a change to a stored one cannot come between two variants. */
    private Optional<JobOrder> order(
            ScheduleRequest request, Problem first, StudyRequest.Variant variant, Faults faults) {
        Faults own = new Faults();
        try {
            Problem problem = problems.check(
                    new ScheduleRequest(
                            first.system(),
                            null,
                            first.profile(),
                            null,
                            null,
                            variant.over(request.options()),
                            request.initialState(),
                            request.previousScheduleId(),
                            null,
                            request.name(),
                            request.priority()),
                    own);
            return Optional.of(
                    new JobOrder(JobKind.SCHEDULE, problem, variant.name(), request, problem, own.warnings()));
        } catch (InvalidInputException e) {
            e.faults()
                    .forEach(fault -> faults.add(
                            REQUEST + fault.pointer(),
                            "in variant " + Wording.quoted(variant.name()) + ": " + fault.detail()));
            return Optional.empty();
        }
    }
}
