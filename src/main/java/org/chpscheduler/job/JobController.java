package org.chpscheduler.job;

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
import java.util.concurrent.Executor;
import org.chpscheduler.model.check.InvalidInputException;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Page;
import org.chpscheduler.platform.web.Paging;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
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
    private static final int LONGEST_WAIT_SECONDS = 60;
    private static final String ID = "The job's id.";

    /** For the solver to hand in its last schedule. After that, the job ends with the one that is stored already. */
    private static final Duration CANCEL_WAIT = Duration.ofSeconds(2);

    private final JobRepository repository;
    private final JobStore store;
    private final JobWaiters waiters;
    private final Executor executor;

    JobController(
            JobRepository repository,
            JobStore store,
            JobWaiters waiters,
            @Qualifier("applicationTaskExecutor") Executor executor) {
        this.repository = repository;
        this.store = store;
        this.waiters = waiters;
        this.executor = executor;
    }

    @GetMapping
    @Operation(summary = "List jobs, newest first")
    Page<JobView> listJobs(
            @Parameter(description = "Only jobs in this state.") @RequestParam(required = false) @Nullable
                    JobState state,
            @Parameter(description = Paging.LIMIT) @RequestParam(defaultValue = Paging.DEFAULT_LIMIT) int limit,
            @Parameter(description = Paging.CURSOR) @RequestParam(required = false) @Nullable String cursor) {
        Paging paging = Paging.of(limit, cursor);
        List<Job> jobs = state == null
                ? repository.findBySeqLessThanOrderBySeqDesc(paging.before(), paging.rows())
                : repository.findByStateAndSeqLessThanOrderBySeqDesc(state, paging.before(), paging.rows());
        return paging.page(jobs, Job::seq, Job::summary);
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
        if (waitSeconds < 0 || waitSeconds > LONGEST_WAIT_SECONDS) {
            throw new InvalidInputException("waitSeconds", "must be from 0 to " + LONGEST_WAIT_SECONDS);
        }
        UUID uuid = Uuids.orNotFound(id, "job");
        JobView job = view(repository.read(uuid));
        if (waitSeconds == 0 || job.state().ended()) {
            return job;
        }
        return waiters.await(uuid, Duration.ofSeconds(waitSeconds))
                .thenApplyAsync(woken -> view(repository.read(uuid)), executor);
    }

    @PostMapping("/{id}/cancel")
    @Operation(
            summary = "End a job, and keep the best schedule found so far",
            description = "Answers once the job has ended, within 3 s. A job that had ended before stays as it is.")
    CompletableFuture<JobView> cancelJob(@Parameter(description = ID) @PathVariable String id) {
        UUID uuid = Uuids.orNotFound(id, "job");
        JobView job = view(store.cancel(uuid, false));
        if (job.state().ended()) {
            return CompletableFuture.completedFuture(job);
        }
        return waiters.await(uuid, CANCEL_WAIT).thenApplyAsync(woken -> view(store.cancel(uuid, true)), executor);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove an ended job and its schedule")
    @ApiResponse(responseCode = "204", description = "It is removed.")
    @ApiResponse(responseCode = "409", description = "The job has not ended.")
    void deleteJob(@Parameter(description = ID) @PathVariable String id) {
        JobState state = view(store.deleteIfEnded(Uuids.orNotFound(id, "job"))).state();
        if (!state.ended()) {
            throw ApiException.conflict("The job is " + state + "; cancel it first.", state);
        }
    }

    private static JobView view(Optional<Job> job) {
        return job.orElseThrow(() -> ApiException.notFound("job")).view();
    }
}
