package org.chpscheduler.worker;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;

/** A solver process: takes problems on standard input, one at a time, and ends when that closes. */
@SuppressWarnings("SystemOut") // its standard streams are its interface
public final class SolverMain {
    public static final String ARGUMENT = "--solver-process";

    /** Names the folder that the node made for this process alone. */
    static final String SCRATCH_PROPERTY = "chp.scratch";

    private static final String WARM_UP = """
            {"system": {"units": [{"id": "a", "curve": [{"powerMw": 1}, {"powerMw": 2}, {"powerMw": 4}]}]},
             "profile": {"electricLoadMw": [3, 0]}, "options": {}}""";

    private SolverMain() {}

    public static void run(Function<String, Computations> ofKind) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            System.err.println(ExceptionUtils.getStackTrace(e));
            Runtime.getRuntime().halt(1);
        });
        Linux.serveParent();
        OutputStream out = new BufferedOutputStream(Linux.takeStandardOutput());

        warmUp();
        new Message<>(Report.pulse(Progress.NONE), null).writeTo(out);

        ExecutorService threads = Executors.newFixedThreadPool(2);
        Solve current = null;
        Spool checkpoints = null;
        while (true) {
            Message<Command> command = Message.readFrom(System.in, Command.class, Spool::inMemory, System.err::println);
            if (command == null) {
                Runtime.getRuntime().halt(0); // the node is gone; an orderly exit would wait for the solver
                return;
            }
            switch (command.header().order()) {
                case RESTORE -> checkpoints = command.payload();
                case SOLVE -> {
                    Assignment assignment = requireNonNull(command.header().assignment());
                    current = new Solve(
                            assignment,
                            requireNonNull(command.payload()).text(),
                            checkpoints,
                            ofKind.apply(assignment.kind()),
                            threads,
                            out);
                    checkpoints = null;
                    threads.execute(current);
                }
                case STOP -> requireNonNull(current).stop();
                case PAUSE -> requireNonNull(current).pause();
            }
        }
    }

    /** Loads the solvers and proves that one works, before any job depends on it. */
    private static void warmUp() {
        Problem problem = DocumentReader.readStored(WARM_UP, Problem.class);
        Outcome outcome = new Planning("warm-up", problem, Solvers.real(), false, System.nanoTime()).run();
        if (outcome.schedule() == null) {
            System.err.println(outcome.error());
            Runtime.getRuntime().halt(1);
        }
        outcome.warnings().forEach(System.err::println);
        Json.write(outcome); // the first write of each record is slow

        // Loaded libraries need no files, and a process that is killed later leaves no copy of them behind.
        String scratch = System.getProperty(SCRATCH_PROPERTY);
        if (scratch != null) {
            FileUtils.deleteQuietly(new File(scratch));
        }
    }
}
