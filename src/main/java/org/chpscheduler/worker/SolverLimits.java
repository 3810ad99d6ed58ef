package org.chpscheduler.worker;

/** What each solver process may use. */
public record SolverLimits(int memoryMb, int threads) {}
