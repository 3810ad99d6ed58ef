package org.chpscheduler.planning;

import org.chpscheduler.model.Dispatch;

/** A solution that has passed the audit. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
record Candidate(double[] solution, Dispatch dispatch, String solver) {}
