package org.chpscheduler.planning;

import org.chpscheduler.model.result.Progress;
import org.chpscheduler.planning.search.Statistics;

/** What a solver process does for one job. One thread calls {@link #run()}; any other may watch it or stop it. */
public interface Computation {
    Outcome run();

    /** Asks {@link #run()} to return soon, with what it has. */
    void stop();

    /** The outcome if it ended now. */
    Outcome soFar();

    Progress progress();

    /** Where its time has gone. */
    Statistics statistics();
}
