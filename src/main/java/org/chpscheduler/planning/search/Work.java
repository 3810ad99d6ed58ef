package org.chpscheduler.planning.search;

import org.chpscheduler.milp.SolverException;

/** A piece of a search. */
public interface Work {
    void run() throws SolverException;
}
