package org.chpscheduler.job.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.job.store.JobState;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Page;
import org.chpscheduler.platform.web.Paging;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/jobs", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Jobs", description = "Follow, cancel and remove jobs.")
class JobController {
    private static final String ID = "The job's id.";

    private final JobRepository repository;
    private final JobList list;
    private final JobControl control;

    JobController(JobRepository repository, JobList list, JobControl control) {
        this.list = list;
        this.repository = repository;
        this.control = control;
    }

    @GetMapping
    @Operation(summary = "List jobs, newest first")
    Page<JobView> listJobs(
            @Parameter(description = "Only jobs in this state.") @RequestParam(required = false) @Nullable
                    JobState state,
            @Parameter(description = "Only jobs of this kind.") @RequestParam(required = false) @Nullable JobKind kind,
            @Parameter(description = "Only jobs whose system has exactly this name.")
                    @RequestParam(required = false)
                    @Nullable
                    String plant,
            @Parameter(description = "Only jobs of this stored system.") @RequestParam(required = false) @Nullable
                    String systemId,
            @Parameter(description = "Only jobs whose first period is on this local date, such as 2026-01-15.")
                    @RequestParam(required = false)
                    @Nullable
                    String day,
            @Parameter(description = "Only jobs whose horizon covers some of this local date.")
                    @RequestParam(required = false)
                    @Nullable
                    String covers,
            @Parameter(description = "Only jobs whose schedule is, or is not, put in force.")
                    @RequestParam(required = false)
                    @Nullable
                    Boolean inForce,
            @Parameter(description = Paging.LIMIT) @RequestParam(defaultValue = Paging.DEFAULT_LIMIT) int limit,
            @Parameter(description = Paging.CURSOR) @RequestParam(required = false) @Nullable String cursor) {
        return list.page(
                new JobList.Filter(state, kind, plant, systemId, day, covers, inForce), Paging.of(limit, cursor));
    }

    /** A job, or the future of one: a plain poll is answered without the cost of a second dispatch. */
    @GetMapping("/{id}")
    @Operation(summary = "Read a job, or wait for it to end")
    @ApiResponse(
            responseCode = "200",
            description = "The job.",
            content = @Content(schema = @Schema(implementation = JobView.class)))
    @SuppressWarnings("FutureReturnValueIgnored") // Spring looks at the value's own type
    Object getJob(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = "Wait up to this many seconds, at most 60, and answer as soon as the job ends.")
                    @RequestParam(defaultValue = "0")
                    int waitSeconds) {
        Duration wait = JobControl.checkedWait(waitSeconds);
        UUID uuid = Uuids.orNotFound(id, "job");
        JobView job = view(repository.read(uuid));
        if (waitSeconds == 0 || job.state().ended()) {
            return job;
        }
        return control.await(List.of(uuid), wait, () -> view(repository.read(uuid)));
    }

    @PostMapping("/{id}/cancel")
    @Operation(
            summary = "End a job, and keep the best schedule found so far",
            description = "Answers once the job has ended, within 3 s. A job that had ended before stays as it is.")
    CompletableFuture<JobView> cancelJob(@Parameter(description = ID) @PathVariable String id) {
        UUID uuid = Uuids.orNotFound(id, "job");
        return control.cancel(List.of(uuid), () -> view(repository.read(uuid)));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove an ended job and its schedule")
    @ApiResponse(responseCode = "204", description = "It is removed.")
    @ApiResponse(responseCode = "409", description = "The job has not ended.")
    void deleteJob(@Parameter(description = ID) @PathVariable String id) {
        JobState state = control.deleteIfEnded(Uuids.orNotFound(id, "job"))
                .orElseThrow(() -> ApiException.notFound("job"))
                .state();
        if (!state.ended()) {
            throw ApiException.conflict("The job is " + state + "; cancel it first.", state);
        }
    }

    private static JobView view(Optional<Job> job) {
        return job.orElseThrow(() -> ApiException.notFound("job")).view();
    }
}
