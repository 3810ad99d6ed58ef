package org.chpscheduler.study;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chpscheduler.job.intake.JobIntake;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.job.kinds.JobOrder;
import org.chpscheduler.job.kinds.ScheduleHandler;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.platform.web.Idempotency;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Accepts studies. A study and all its jobs are stored together or not at all. */
@Service
class StudyIntake {
    private static final String REQUEST = "/request";

    private final Problems problems;
    private final JobIntake jobs;
    private final StudyRows rows;
    private final Idempotency keys;

    StudyIntake(Problems problems, JobIntake jobs, StudyRows rows, Idempotency keys) {
        this.problems = problems;
        this.jobs = jobs;
        this.rows = rows;
        this.keys = keys;
    }

    /** The study's id. {@code faults} holds what was found while the body was read. */
    UUID accept(StudyRequest body, Faults faults, @Nullable String key) {
        return keys.once(
                key, Idempotency.Subject.STUDY, body, faults, Optional::of, claim -> create(body, faults, claim));
    }

    private UUID create(StudyRequest body, Faults faults, Consumer<UUID> claim) {
        List<StudyRequest.Variant> variants = body.variantsOrDefault();
        checkVariants(variants, faults);
        ScheduleRequest request = body.request();
        if (request.putsInForce()) {
            faults.add(REQUEST + "/putInForce", "is not for a study; put one variant's schedule in force afterwards");
        }
        Problems.Checker checker = problems.checker();
        Problem base = checker.check(
                Copy.of(request)
                        .set(ScheduleRequest::options)
                        .to(variants.get(0).over(request.options()))
                        .build(),
                faults.under(REQUEST));
        faults.throwIfAny();
        ChpSystem system = base.system();
        String name = Stream.of(body.name(), request.name(), system.name())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);

        List<JobOrder> orders = new ArrayList<>();
        for (int i = 0; i < variants.size(); i++) {
            StudyRequest.Variant variant = variants.get(i);
            Faults own = new Faults();
            UnaryOperator<Fault> trace = UnaryOperator.identity();
            try {
                Variation variation = new Variation(base, variant, "/variants/" + i, own);
                own.throwIfAny();
                trace = variation::traced;
                Problem problem = checker.check(variation.request(request, own), own);
                String jobName = (name == null ? "" : name + ": ") + variant.name();
                orders.add(ScheduleHandler.order(jobName, request, problem, own.warnings()));
            } catch (InvalidInputException e) {
                e.faults().stream().map(trace).forEach(fault -> faults.add(fault.pointer(), fault.detail()));
            }
        }
        faults.throwIfAny();

        StudyRows.Study study = new StudyRows.Study(
                UUID.randomUUID(),
                name,
                system.currencyOrDefault(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                faults.warnings(),
                Figures.boilersOf(system));
        jobs.acceptBatch(study.id(), base, orders, ids -> {
            claim.accept(study.id());
            store(study, variants, orders, ids);
        });
        return study.id();
    }

    private void store(
            StudyRows.Study study, List<StudyRequest.Variant> variants, List<JobOrder> orders, List<UUID> ids) {
        rows.insert(study);
        for (int i = 0; i < variants.size(); i++) {
            StudyRequest.Variant variant = variants.get(i);
            List<String> boilers = variant.changesSystem()
                    ? Figures.boilersOf(orders.get(i).problem().system())
                    : null;
            rows.insert(
                    new StudyRows.Entry(study.id(), variant.name(), variant.ownOptions(), boilers, ids.get(i), null),
                    i);
        }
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
}
