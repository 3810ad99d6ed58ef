package org.chpscheduler.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.chpscheduler.job.api.JobControl;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.store.JobBatches;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.platform.web.ApiException;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** Reads and removes studies. A variant's figures are worked out once and kept, so they outlive its job. */
@Service
class Studies {

    private final StudyRows rows;
    private final JobControl jobs;
    private final JobBatches batches;
    private final JobResults results;

    Studies(StudyRows rows, JobControl jobs, JobBatches batches, JobResults results) {
        this.results = results;
        this.rows = rows;
        this.jobs = jobs;
        this.batches = batches;
    }

    List<UUID> jobsOf(UUID id) {
        return found(rows.jobs(id));
    }

    StudyView view(UUID id) {
        // The jobs before the results: the result of a job that is gone by now has been kept.
        Map<UUID, JobView> live = jobs.read(jobsOf(id));
        StudyRows.Study study = rows.read(id).orElseThrow(() -> ApiException.notFound("study"));
        List<StudyView.VariantView> variants = new ArrayList<>();
        Optional<StudyRows.Result> first = Optional.empty();
        Set<String> common = study.warnings().stream()
                .map(warning -> warning.replaceFirst("^/request", ""))
                .collect(Collectors.toSet());
        for (StudyRows.Entry entry : found(rows.entries(id))) {
            JobView job = live.get(entry.jobId());
            StudyRows.Result result =
                    entry.result() != null || job == null ? entry.result() : resultOf(job, entry, study);
            if (variants.isEmpty()) {
                first = Optional.ofNullable(result);
            }
            variants.add(variantView(entry, job == null, Optional.ofNullable(result), first, common));
        }
        boolean ended = variants.stream()
                .allMatch(variant -> variant.state() == null || variant.state().ended());
        return new StudyView(
                id.toString(), study.name(), study.createdAt(), study.currency(), ended, variants, study.warnings());
    }

    void delete(UUID id) {
        for (JobView job : jobs.read(jobsOf(id)).values()) {
            if (!job.state().ended()) {
                throw ApiException.conflict(
                        "Its job " + job.id() + " is " + job.state() + "; cancel the study first.", job.state());
            }
        }
        batches.delete(id);
    }

    @EventListener
    void keepResult(JobControl.Removal removal) {
        rows.entryOf(UUID.fromString(removal.job().id()))
                .filter(entry -> entry.result() == null)
                .ifPresent(
                        entry -> rows.read(entry.studyId()).ifPresent(study -> resultOf(removal.job(), entry, study)));
    }

    /** A stored study has at least one. */
    private static <T> List<T> found(List<T> variants) {
        if (variants.isEmpty()) {
            throw ApiException.notFound("study");
        }
        return variants;
    }

    private StudyRows.Result resultOf(JobView job, StudyRows.Entry entry, StudyRows.Study study) {
        if (!job.state().ended()) {
            return new StudyRows.Result(job.state(), null, null, null, null);
        }
        UUID id = UUID.fromString(job.id());
        Optional<Figures> figures = jobs.summarise(
                id, schedule -> Figures.of(schedule, requireNonNullElse(entry.boilers(), study.boilers())));
        StudyRows.Result result = new StudyRows.Result(
                job.state(),
                job.error(),
                figures.orElse(null),
                jobs.summarise(id, SideEffects::of).orElse(null),
                results.find(job.id()).map(whole -> whole.view().warnings()).orElse(null));
        rows.keep(id, result);
        return result;
    }

    private static StudyView.VariantView variantView(
            StudyRows.Entry entry,
            boolean removed,
            Optional<StudyRows.Result> result,
            Optional<StudyRows.Result> first,
            Set<String> common) {
        List<String> warnings = new ArrayList<>();
        result.map(StudyRows.Result::sideEffects)
                .ifPresent(own -> warnings.addAll(
                        own.warnings(first.map(StudyRows.Result::sideEffects).orElse(null))));
        result.map(StudyRows.Result::warnings)
                .ifPresent(own -> own.stream()
                        .filter(warning -> !common.contains(warning))
                        .forEach(warnings::add));
        Optional<Figures> figures = result.map(StudyRows.Result::figures);
        return new StudyView.VariantView(
                entry.name(),
                entry.options(),
                entry.jobId().toString(),
                removed ? true : null,
                result.map(StudyRows.Result::state).orElse(null),
                result.map(StudyRows.Result::error).orElse(null),
                figures.map(Figures::totalCost).orElse(null),
                figures.map(known -> known.costChangePercent(
                                first.map(StudyRows.Result::figures).orElse(null)))
                        .orElse(null),
                figures.map(Figures::co2Tonnes).orElse(null),
                figures.map(Figures::dumpedHeatMwh).orElse(null),
                figures.map(Figures::boilerHours).orElse(null),
                figures.map(Figures::hoursByBoiler).orElse(null),
                figures.map(Figures::gap).orElse(null),
                figures.map(Figures::solveSeconds).orElse(null),
                warnings);
    }
}
