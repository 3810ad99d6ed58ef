package org.chpscheduler.job.queue;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.exceptions.ExecutionException;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobLog;
import org.chpscheduler.job.store.JobStore;
import org.chpscheduler.job.store.Loss;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.StartRefusedException;
import org.chpscheduler.platform.database.DatabaseWatch;
import org.chpscheduler.worker.SolverLostException;
import org.chpscheduler.worker.SolverPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/** The queue that all nodes share, through db-scheduler, and this node's workers on it. */
@Component
public class JobQueue implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(JobQueue.class);

    /** Stored with every queued job. */
    private static final String TASK = "solve";

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(8);
    private static final int MISSED_HEARTBEATS = 5;

    /** The pool can take 5 s to reconnect, and a heartbeat must follow that. */
    private static final Duration RECONNECTION = Duration.ofSeconds(6);

    private final NodeSettings settings;
    private final JobStore store;
    private final JobDocuments documents;
    private final QueueOrder order;
    private final DatabaseWatch database;
    private final SolverPool pool;
    private final Task<Void> task;
    private final Scheduler scheduler;
    private final CountDownLatch shutdown = new CountDownLatch(1);
    private volatile boolean running;

    JobQueue(
            NodeSettings settings,
            DataSource dataSource,
            JobStore store,
            JobDocuments documents,
            QueueOrder order,
            DatabaseWatch database,
            SolverPool pool) {
        this.settings = settings;
        this.store = store;
        this.documents = documents;
        this.order = order;
        this.database = database;
        this.pool = pool;
        task = Tasks.custom(TASK, Void.class)
                .onDeadExecution(this::takeOver)
                .onFailure((failed, queue) ->
                        queue.reschedule(failed, Instant.now().plus(settings.heartbeat())))
                .execute((instance, context) -> attempt(context.getExecution()));
        scheduler = Scheduler.create(new TransactionAwareDataSourceProxy(dataSource), task)
                .schedulerName(new SchedulerName.Fixed(
                        ManagementFactory.getRuntimeMXBean().getName()))
                // Claims in two statements. PostgreSQL may run the single one's limited subquery again and again,
                // and the jobs that it then claims beyond the free workers wait without a heartbeat.
                .jdbcCustomization(new PostgreSqlJdbcCustomization(true, false))
                .threads(Math.max(1, settings.workersOrDefault()))
                .pollUsingLockAndFetch(0.99, 1) // takes a job only when a worker is free
                .pollingInterval(POLL)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(SHUTDOWN_WAIT)
                .build();
    }

    /** Joins the caller's transaction. */
    public void enqueue(Job job) {
        scheduler.scheduleIfNotExists(
                task.instance(job.id().toString()), QueueOrder.place(job.priority(), Instant.now()));
    }

    /** To be called after the commit: before it, a worker would look and find nothing. */
    public void wake() {
        scheduler.triggerCheckForDueExecutions();
    }

    private CompletionHandler<Void> attempt(Execution execution) {
        UUID id = UUID.fromString(execution.taskInstance.getId());
        AtomicBoolean done = new AtomicBoolean();
        AtomicReference<Instant> place = new AtomicReference<>(execution.executionTime);
        JobLog.about(id, () -> {
            try {
                Attempt attempt = new Attempt(id, execution.version, store, documents, pool, new Turn(order), shutdown);
                Optional<Job> job = attempt.run();
                job.filter(known -> (known.state().ended() || attempt.gaveWay()) && known.lease() == execution.version)
                        .ifPresent(order::endTurn);
                job.filter(known -> attempt.gaveWay())
                        .map(order::afterGivingWay)
                        .ifPresent(place::set);
                done.set(JobStore.doneWith(job));
            } catch (InterruptedException e) {
                LOG.warn("The attempt could not be handed back; another node will find it abandoned");
            }
        });
        return (complete, queue) -> settle(done.get(), requireNonNull(place.get()), complete, queue);
    }

    private void takeOver(ExecutionComplete dead, ExecutionOperations<Void> queue) {
        // After an outage every heartbeat is stale, though the nodes are well and may hold finished schedules.
        if (database.steadyFor(RECONNECTION.plus(settings.heartbeat()))) {
            UUID id = UUID.fromString(dead.getExecution().taskInstance.getId());
            JobLog.about(id, () -> {
                Optional<Job> job = store.loseAttempt(id, dead.getExecution().version, Loss.NODE, JobStore.NODE_LOST);
                settle(JobStore.doneWith(job), dead.getExecution().executionTime, dead, queue);
            });
        }
    }

    /** A job that goes back keeps its place in the queue, unless it has given way. */
    private static void settle(
            boolean done, Instant place, ExecutionComplete complete, ExecutionOperations<Void> queue) {
        try {
            if (done) {
                queue.remove();
            } else {
                queue.reschedule(complete, place);
            }
        } catch (ExecutionException e) {
            LOG.debug("Another node has settled this entry of the queue", e);
        }
    }

    @Override
    public void start() {
        if (settings.workersOrDefault() > 0) {
            proveSolver();
            scheduler.start();
            running = true;
        }
    }

    /** A node whose solvers cannot run would use up the attempts of every job that it took. */
    private void proveSolver() {
        try {
            pool.awaitWarm();
        } catch (SolverLostException e) {
            throw new StartRefusedException(
                    "No job could run here: " + e.getMessage(),
                    "Mend that, or set CHP_WORKERS=0 for a node that only serves the API.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void stop() {
        scheduler.pause();
        shutdown.countDown();
        scheduler.stop();
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
