package org.chpscheduler.job.queue;

import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobStore;
import org.chpscheduler.job.store.Loss;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.permit.StoppedException;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.platform.database.Outage;
import org.chpscheduler.worker.Message;
import org.chpscheduler.worker.Report;
import org.chpscheduler.worker.SolverLostException;
import org.chpscheduler.worker.SolverPool;
import org.chpscheduler.worker.SolverProcess;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt at one job: carries it to a solver process, and that one's reports to the database. */
final class Attempt {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);
    private static final String DROPPED = "The job has ended or moved on without this attempt, which is dropped";
    private static final Duration TICK = Duration.ofMillis(200);

    /** Ctrl-C and some service managers signal a node and its solver processes together, in no fixed order. */
    private static final Duration SHUTDOWN_MAY_FOLLOW = Duration.ofMillis(500);

    private final UUID id;
    private final long lease;
    private final JobStore store;
    private final JobDocuments documents;
    private final SolverPool pool;
    private final Turn turn;
    private final CountDownLatch shutdown;
    private int checkpoints;
    private boolean gaveWay;

    /** What the solver has reported while the database was away. */
    private @Nullable Message<Report> unstored;

    Attempt(
            UUID id,
            long lease,
            JobStore store,
            JobDocuments documents,
            SolverPool pool,
            Turn turn,
            CountDownLatch shutdown) {
        this.id = id;
        this.lease = lease;
        this.store = store;
        this.documents = documents;
        this.pool = pool;
        this.turn = turn;
        this.shutdown = shutdown;
    }

    /** The job as the attempt has left it, or nothing where it was deleted. */
    Optional<Job> run() throws InterruptedException {
        SolverProcess solver = null;
        while (solver == null) {
            if (shuttingDown()) {
                return store.read(id);
            }
            solver = pool.take(TICK);
        }
        Optional<Job> job;
        try {
            job = persistently(() -> store.begin(id, lease));
            if (mine(job)) {
                job = solve(job.orElseThrow(), solver);
            }
        } catch (SolverLostException e) {
            boolean signalled = e.reason() == SolverLostException.Reason.EXIT
                    && shutdown.await(SHUTDOWN_MAY_FOLLOW.toMillis(), TimeUnit.MILLISECONDS);
            job = signalled ? handBack() : lose(Loss.of(e.reason()), String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.error("The attempt failed", e);
            job = lose(Loss.INTERNAL, "the node met an error, which its log shows");
        } finally {
            dropReport();
            pool.giveBack(solver); // ends it, if it is still at work
        }
        return job;
    }

    /** Whether it ended so that a waiting job could have the worker. */
    boolean gaveWay() {
        return gaveWay;
    }

    private Optional<Job> solve(Job begun, SolverProcess solver) throws SolverLostException, InterruptedException {
        LOG.info("Attempt {} runs in solver process {}", begun.view().attempts(), solver.pid());
        Spool stored =
                begun.rolling() ? persistently(() -> documents.checkpoints(id)).orElse(null) : null;
        solver.solve(begun.assignment(), snapshot(), stored);
        boolean stopping = false;
        boolean pausing = false;
        while (!shuttingDown()) {
            Message<Report> news = solver.next(TICK);
            if (news != null && news.header().timeUsed() != null) {
                LOG.info("The solve took {}", news.header().timeUsed());
            }
            if (news != null && news.header().checkpoints()) {
                storeCheckpoints(news);
            } else if (news != null && news.header().ending() == Outcome.Ending.PAUSED) {
                return giveWay();
            } else if (news != null) {
                unstored = news.after(unstored);
                if (news.header().ending() != null) {
                    return finish(unstored);
                }
            }
            try {
                Optional<Job> job = unstored == null ? store.read(id) : store.report(id, lease, unstored);
                dropReport();
                if (!mine(job)) {
                    LOG.info(DROPPED);
                    return job;
                } else if (job.orElseThrow().cancelRequested() && !stopping) {
                    stopping = true;
                    solver.stopEarly();
                } else if (begun.rolling() && !pausing && turn.isOver()) {
                    pausing = true;
                    solver.pause();
                }
            } catch (RuntimeException e) {
                passIfOutage(e); // the solve goes on
            }
        }
        return handBack();
    }

    /** That of a batch's job takes memory to put together. The attempt waits for that as long as it must. */
    private Spool snapshot() throws InterruptedException {
        while (true) {
            try {
                return persistently(() -> Permit.run(() -> documents.get(JobDocuments.Part.REQUEST, id)))
                        .orElseThrow();
            } catch (StoppedException e) {
                if (e.reason() != StoppedException.Reason.BUSY) {
                    throw e;
                } else if (shutdown.await(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw new InterruptedException("the node shuts down while its memory is taken");
                }
            }
        }
    }

    /** None may be left out. While the database is away, later ones wait in their order. */
    private void storeCheckpoints(Message<Report> news) throws InterruptedException {
        int number = checkpoints++;
        try (news) {
            persistently(() -> store.checkpoint(id, lease, number, news));
        }
    }

    private Optional<Job> giveWay() throws InterruptedException {
        LOG.info("Gives way to a job that waits");
        gaveWay = true;
        return persistently(() -> store.handBack(id, lease));
    }

    private void dropReport() {
        if (unstored != null) {
            unstored.close();
            unstored = null;
        }
    }

    private Optional<Job> finish(Message<Report> report) throws InterruptedException {
        Optional<Job> job = persistently(() -> store.report(id, lease, report));
        if (job.filter(known -> known.lease() == lease).isEmpty()) {
            LOG.info(DROPPED);
        }
        return job;
    }

    private Optional<Job> handBack() throws InterruptedException {
        LOG.info("Handed back: the node shuts down");
        storeLastReport();
        return persistently(() -> store.handBack(id, lease));
    }

    private Optional<Job> lose(Loss loss, String cause) throws InterruptedException {
        if (loss != Loss.INTERNAL) { // that may be the very report which cannot be stored
            storeLastReport();
        }
        return persistently(() -> store.loseAttempt(id, lease, loss, cause));
    }

    private void storeLastReport() throws InterruptedException {
        Message<Report> last = unstored;
        if (last != null) {
            persistently(() -> store.report(id, lease, last));
        }
    }

    /** Tries for as long as the database is away and this node stays up. */
    private <T> T persistently(Supplier<T> work) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return work.get();
            } catch (RuntimeException e) {
                passIfOutage(e);
                if (tries == 1) {
                    LOG.warn("The database is away; the attempt waits for it");
                } else if (shutdown.await(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw new InterruptedException("the node shuts down while the database is away");
                }
            }
        }
    }

    private static void passIfOutage(RuntimeException e) {
        if (!Outage.caused(e)) {
            throw e;
        }
    }

    private boolean mine(Optional<Job> job) {
        return job.filter(known -> known.runsUnder(lease)).isPresent();
    }

    private boolean shuttingDown() {
        return shutdown.getCount() == 0;
    }
}
