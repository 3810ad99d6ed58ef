package org.chpscheduler.model.result;

import java.util.Locale;

/** The rules that a schedule keeps. Each has one name, used by its rows, its findings and its heading in the docs. */
public enum Rule {
    OPERATING_POINT,
    OUTPUT_LIMIT,
    HEAT_SPLIT,
    COMMITMENT,
    MIN_UP,
    MIN_DOWN,
    MAX_STARTS,
    TRAJECTORY,
    RAMP,
    STARTUP_LIMIT,
    SHUTDOWN_LIMIT,
    POWER_BALANCE,
    RESERVE,
    RESERVE_PRODUCT,
    LINE_FLOW,
    LINE_LIMIT,
    HEAT_BALANCE,
    DUMP_LIMIT,
    PIPE_LIMIT,
    PIPE_DIRECTION,
    PIPE_DELAY,
    MARKET,
    POSITION,
    RENEWABLE,
    UNSERVED,
    STORAGE_LEVEL,
    STORAGE_RATE,
    CONSTRAINT,
    SHARED,
    COST,
    CO2,
    FINAL_STATE,
    SHAPE;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    public String label() {
        return label;
    }
}
