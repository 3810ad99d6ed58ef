package org.chpscheduler.model.schema;

/** The most that one request may hold. A limit may be raised but never lowered: stored documents must stay valid. */
public final class Limits {
    public static final int BODY_BYTES = 32 * 1024 * 1024;
    public static final int NESTING_DEPTH = 32;
    public static final int VALUES = 3_000_000;

    /** Of a request with its schedule: as many as a body can hold. */
    public static final int AUDITED_VALUES = BODY_BYTES / 2;

    public static final int TEXT_LENGTH = 1_000;

    /** Of one solve. */
    public static final int PERIODS = 672;

    /** Of a profile from which a window is taken: a leap year and a day of 5-minute steps. */
    public static final int STORED_PERIODS = 367 * 288;

    public static final int UNITS = 2_000;
    public static final int BUSES = 20_000;
    public static final int LINES = 50_000;
    public static final int FUELS = 2_000;
    public static final int ZONES = 2_000;
    public static final int STORAGES = 2_000;
    public static final int CONSTRAINTS = 2_000;
    public static final int TERMS = 2 * UNITS;
    public static final int RESERVE_PRODUCTS = 100;
    public static final int SHAPES_PER_UNIT = 50;
    public static final int SCENARIOS = 200;
    public static final int MARKETS = 2_000;
    public static final int RENEWABLES = 5_000;
    public static final int START_TIERS = 24;
    public static final int JOINED_PROFILES = 32;
    public static final int FORECAST_SERIES = 50;
    public static final int POINTS_PER_UNIT = 400;
    public static final int KEYS_PER_MAP = BUSES;
    public static final long MODEL_COEFFICIENTS = 20_000_000;
    public static final int TIME_LIMIT_SECONDS = 21_600;

    /** Of any number. Solvers take much larger ones for infinity. */
    public static final double MAGNITUDE = 1e12;

    /** Of a load or an operating point. */
    public static final double MEGAWATTS = 1e7;

    private Limits() {}
}
