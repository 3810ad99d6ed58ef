package org.chpscheduler;

import java.io.IOException;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.worker.SolverMain;

/** The jar's entry: a node of the service, or one of the solver processes that a node starts. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        if (args.length == 1 && args[0].equals(SolverMain.ARGUMENT)) {
            SolverMain.run(kind -> JobKind.valueOf(kind).handler());
        } else {
            Application.run(args);
        }
    }
}
