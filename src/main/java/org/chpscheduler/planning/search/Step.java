package org.chpscheduler.planning.search;

import java.util.Locale;

/** What a planning spends its time on. docs/performance.md describes each. */
public enum Step {
    MODEL,
    GUIDE,
    DECOMPOSITION,
    ROUGH_START,
    RELAXATION,
    DIVE,

    NEIGHBOURHOODS,
    TREE,
    PROBING,
    PROOF,
    PLAIN_SOLVER,
    POLISHING,
    PRICES,
    DIAGNOSIS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
