package org.chpscheduler.planning.search;

import org.chpscheduler.milp.MilpSolver;

/** How one solve ended, and its best solution, which is empty where there is none. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
public record Answer(MilpSolver.Ending ending, double[] solution) {}
