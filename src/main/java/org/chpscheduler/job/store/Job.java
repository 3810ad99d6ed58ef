package org.chpscheduler.job.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.kinds.JobOrder;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.worker.Assignment;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * A job, which guards its own changes of state. Each is made with its row locked.
 *
 * <p>An attempt holds a <em>lease</em>: the version of the queue's row when it was picked, which only rises. A write
 * under any lease but the current one is refused, so a node that was given up for dead can do no harm when it wakes.
 */
@Entity
@Table(name = "job")
@DynamicUpdate
@SuppressWarnings("NullAway.Init") // JPA fills the fields
public class Job {
    static final int MOST_ATTEMPTS = 3;

    @Id
    private UUID id;

    @Column(insertable = false, updatable = false)
    private long seq;

    @Enumerated(EnumType.STRING)
    private JobState state;

    @Enumerated(EnumType.STRING)
    private JobKind kind;

    /** Null until {@link EarlierJobs} has come to it. */
    @Embedded
    private @Nullable JobLabel label;

    /** Null where its profile has no start. */
    @Embedded
    private @Nullable JobSpan span;

    /** Whether its schedule is to be put in force if it succeeds. */
    private boolean putInForce;

    /** Of the schedules that cover a time, the one of the highest rank is in force. Null where it is not. */
    private @Nullable Long inForceRank;

    private int priority;
    private @Nullable UUID batchId;
    private Instant createdAt;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;
    private int attempts;
    /** Those before the one that stored the last checkpoint. They got somewhere, so they do not count towards giving up. */
    private int attemptsForgiven;

    private long lease;
    private boolean cancelRequested;
    private boolean solverCrashed;
    /** The error with which the solver process ended the last attempt, if that is how it was lost. */
    private @Nullable String solverError;

    private double timeLimitSeconds;

    @Enumerated(EnumType.STRING)
    private Options.Mode mode;

    /** The lease under which the stored schedule was found; null without one. */
    private @Nullable Long scheduleLease;

    private @Nullable Double totalCost;
    private @Nullable Double bound;
    private @Nullable Double gap;

    /** Both are null unless it is rolling. */
    private @Nullable Integer periods;

    private @Nullable Integer periodsDone;

    @JdbcTypeCode(SqlTypes.ARRAY)
    private List<String> warnings;

    private @Nullable String error;
    /** A JSON list of findings. */
    private @Nullable String diagnosis;

    protected Job() {}

    public Job(JobOrder order, @Nullable UUID batchId) {
        Options options = order.problem().options();
        this.id = UUID.randomUUID();
        this.state = JobState.QUEUED;
        this.kind = order.kind();
        this.label = JobLabel.of(order);
        this.span = JobSpan.of(order.problem().profile());
        this.putInForce = order.request().putsInForce();
        this.priority = order.priority();
        this.batchId = batchId;
        this.createdAt = now();
        this.timeLimitSeconds = options.seconds();
        this.mode = options.modeOrDefault();
        this.warnings = order.warnings();
        if (options.rolling() != null) {
            this.periods = order.problem().periods();
            this.periodsDone = 0;
        }
    }

    /** Starts an attempt, if the lease is the newest. A repeat, after an answer was lost, changes nothing. */
    void begin(long newLease) {
        if (newLease > lease && state == JobState.RUNNING) {
            loseAttempt(Loss.NODE, JobStore.NODE_LOST);
        }
        if (newLease > lease && state == JobState.QUEUED) {
            lease = newLease;
            state = JobState.RUNNING;
            attempts++;
            startedAt = requireNonNullElse(startedAt, now());
        }
    }

    public boolean runsUnder(long someLease) {
        return state == JobState.RUNNING && lease == someLease;
    }

    /**
     * Takes in what the running attempt has found, and says whether its schedule, if it sent one, is to be stored. A
     * schedule from an earlier attempt stays until this one has a better one.
     */
    boolean advance(Progress progress, boolean withSchedule, boolean optimal) {
        boolean own = scheduleLease == null || scheduleLease == lease;
        boolean cheaper = progress.totalCost() != null && totalCost != null && progress.totalCost() <= totalCost;
        boolean store = withSchedule && (own || optimal || cheaper || mode == Options.Mode.HEAT_LED);
        if (store) {
            scheduleLease = lease;
        }
        if (store || (own && !rolling())) {
            totalCost = progress.totalCost();
            bound = progress.bound();
            gap = progress.gap();
        }
        return store;
    }

    /** The running attempt has stored checkpoints, with which it has come this far. */
    void checkpoint(Progress progress) {
        periodsDone = progress.periodsDone();
        bound = progress.bound();
        attemptsForgiven = attempts - 1;
        solverCrashed = false;
        solverError = null;
    }

    void finish(Outcome.Ending ending, @Nullable String reason, List<String> more) {
        warn(more);
        if (cancelRequested) {
            end(JobState.CANCELLED, null);
        } else if (scheduleLease != null) {
            end(JobState.SUCCEEDED, null);
        } else {
            end(ending == Outcome.Ending.INFEASIBLE ? JobState.INFEASIBLE : JobState.FAILED, reason);
        }
    }

    void diagnose(List<Finding> findings) {
        if (state == JobState.INFEASIBLE || state == JobState.FAILED) {
            diagnosis = Json.write(findings);
        }
    }

    /** The job goes back to the queue, or, after its last attempt, ends with the best schedule that any has found. */
    void loseAttempt(Loss loss, String cause) {
        solverCrashed |= loss == Loss.CRASH;
        boolean futile = loss == Loss.MEMORY || (loss == Loss.ERROR && cause.equals(solverError));
        solverError = loss == Loss.ERROR ? cause : null;
        String lost = "attempt " + attempts + " was lost: " + cause;
        if (cancelRequested || (attempts - attemptsForgiven < MOST_ATTEMPTS && !futile)) {
            warn(List.of(lost));
            requeue();
        } else if (scheduleLease != null) {
            warn(List.of(lost + "; the best " + kind.label() + " found until then is served"));
            end(JobState.SUCCEEDED, null);
        } else if (futile) {
            end(JobState.FAILED, "Gave up, since another attempt would end the same way: " + cause + ".");
        } else {
            end(JobState.FAILED, "Gave up after " + attempts + " attempts; in the last, " + cause + ".");
        }
    }

    private void warn(List<String> more) {
        warnings = Stream.concat(warnings.stream(), more.stream()).toList();
    }

    void handBack() {
        attempts--;
        requeue();
    }

    private void requeue() {
        if (cancelRequested) {
            end(JobState.CANCELLED, null);
        } else {
            state = JobState.QUEUED;
        }
    }

    /** A running job is only marked, so that its solver can hand in its best schedule, unless {@code atOnce}. */
    void cancel(boolean atOnce) {
        if (!state.ended()) {
            cancelRequested = true;
            if (atOnce || state == JobState.QUEUED) {
                end(JobState.CANCELLED, null);
            }
        }
    }

    private void end(JobState ending, @Nullable String reason) {
        state = ending;
        error = reason;
        finishedAt = now();
        if (putInForce && ending == JobState.SUCCEEDED) {
            inForceRank = seq;
        }
        if (servesPart() && span != null) {
            span = span.first(requireNonNull(periodsDone), requireNonNull(periods));
        }
    }

    /** The cost of the part that it serves is known only once its windows are joined. */
    void pricePart(double cost) {
        totalCost = cost;
    }

    void putInForce(long rank) {
        inForceRank = rank;
    }

    /** Also where it would be put in force only later. */
    void takeOutOfForce() {
        putInForce = false;
        inForceRank = null;
    }

    public boolean servesSchedule() {
        return servesPart() || (scheduleLease != null && (state == JobState.SUCCEEDED || state == JobState.CANCELLED));
    }

    /** Whether it was cancelled on its way through a rolling horizon, and serves the periods that were done. */
    public boolean servesPart() {
        return state == JobState.CANCELLED && scheduleLease == null && requireNonNullElse(periodsDone, 0) > 0;
    }

    public boolean rolling() {
        return periods != null;
    }

    public UUID id() {
        return id;
    }

    public JobKind kind() {
        return kind;
    }

    public int priority() {
        return priority;
    }

    public @Nullable UUID batchId() {
        return batchId;
    }

    public long lease() {
        return lease;
    }

    public long seq() {
        return seq;
    }

    public JobState state() {
        return state;
    }

    public boolean cancelRequested() {
        return cancelRequested;
    }

    public Assignment assignment() {
        return new Assignment(
                id.toString(), kind.name(), Duration.ofMillis((long) (timeLimitSeconds * 1000)), solverCrashed);
    }

    public JobView view() {
        return view(List.copyOf(warnings));
    }

    public JobView summary() {
        return view(null);
    }

    private JobView view(@Nullable List<String> shownWarnings) {
        boolean known = (totalCost != null || bound != null) && (!state.ended() || servesSchedule());
        JobLabel shown = requireNonNullElse(label, JobLabel.NONE);
        return new JobView(
                id.toString(),
                kind,
                shown.name(),
                shown.plant(),
                shown.systemId() == null ? null : shown.systemId().toString(),
                shown.day(),
                span == null ? null : span.start(),
                span == null ? null : span.end(),
                span == null ? null : span.zone(),
                inForceRank == null ? null : true,
                inForceRank,
                shown.currency(),
                priority,
                state,
                createdAt,
                startedAt,
                finishedAt,
                attempts,
                known || rolling()
                        ? new Progress(totalCost, known && !servesPart() ? bound : null, gap, periodsDone, periods)
                        : null,
                shownWarnings,
                error,
                shownWarnings == null || diagnosis == null
                        ? null
                        : List.of(Json.MAPPER.readValue(diagnosis, Finding[].class)));
    }

    /** PostgreSQL keeps less than Java's clock gives, and a job must read the same before and after it is stored. */
    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
