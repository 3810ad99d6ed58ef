package org.chpscheduler.formats.pglib;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

/** The file, under its own field names. Periods are hours. */
public record PglibCase(
        @Range(min = 1, max = Limits.PERIODS) @Nullable Integer time_periods,

        @Size(min = 1, max = Limits.PERIODS, of = "periods") @Range(max = Limits.MEGAWATTS)
        List<Double> demand,

        @Size(min = 1, max = Limits.PERIODS, of = "periods") @Range(max = Limits.MEGAWATTS) @Nullable
        List<Double> reserves,

        Map<String, Thermal> thermal_generators,
        Map<String, Variable> renewable_generators) {

    /** A generator that is committed. */
    public record Thermal(
            @Nullable String name,
            @Range(max = 1) double must_run,
            @Range(max = Limits.MEGAWATTS) double power_output_minimum,
            @Range(max = Limits.MEGAWATTS) double power_output_maximum,
            @Range double ramp_up_limit,
            @Range double ramp_down_limit,
            @Range double ramp_startup_limit,
            @Range double ramp_shutdown_limit,
            @Range double time_up_minimum,
            @Range double time_down_minimum,
            @Range double power_output_t0,
            @Range(max = 1) double unit_on_t0,
            @Range double time_up_t0,
            @Range double time_down_t0,

            @Size(min = 1, max = Limits.START_TIERS, of = "start categories")
            List<Category> startup,

            @Size(min = 1, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
            List<Production> piecewise_production) {}

    /** What a start costs after {@code lag} hours off. */
    public record Category(@Range double lag, @Range double cost) {}

    /** What an hour at this output costs. */
    public record Production(@Range(max = Limits.MEGAWATTS) double mw, double cost) {}

    /** A renewable generator. */
    public record Variable(
            @Nullable String name,

            @Size(min = 1, max = Limits.PERIODS, of = "periods") @Range(max = Limits.MEGAWATTS)
            List<Double> power_output_minimum,

            @Size(min = 1, max = Limits.PERIODS, of = "periods") @Range(max = Limits.MEGAWATTS)
            List<Double> power_output_maximum) {}
}
