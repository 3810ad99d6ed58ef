package org.chpscheduler.desk;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc(
        "What a plant remembers from day to day, so that every client plans it alike. The service only keeps it: a request says for itself what it uses.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record Desk(
        @Doc("Whose day it is, and where the times lie for which a file states no zone, such as Europe/Copenhagen.")
        @Nullable
        String timeZone,

        @Doc("The ids of stored profiles that other programs feed. They are the lowest of a request's `layers`.")
        @Size(max = Limits.JOINED_PROFILES - 3, of = "profiles")
        List<String> feeds,

        @Doc("The id of the stored profile that takes the plant's loads, prices and limits.") @Nullable
        String seriesId,

        @Doc("The id of the one that takes its meter readings, whose step may be finer.") @Nullable
        String metersId,

        @Doc("The id of the one that takes its outages.") @Nullable
        String outagesId,

        @Doc("How its files were read, the latest first.") @Size(max = 100, of = "files")
        List<KnownFile> files,

        @Doc("The number of days to plan.") @Range(min = 1, max = 366) @Nullable
        Integer days,

        @Doc("The step to solve at, minutes.") @Range(min = 5, max = 240) @Nullable
        Integer stepMinutes,

        @Doc("The longest gap to fill, hours.") @Range(max = 7 * 24) @Nullable
        Double fillGapsHours,

        @Doc("Money per tonne of CO2.") @Range @Nullable Double co2PricePerTonne,

        @Doc("The series to forecast where they have no values.") @Size(max = Limits.FORECAST_SERIES, of = "series")
        List<String> forecast,

        @Doc("How to solve.") @Nullable Options options,
        @Doc("How it last asked for bids.") @Nullable Bidding bidding,

        @Doc("The query that its bids were last downloaded with, such as `maxPrice`.")
        @Size(max = 100, of = "parameters")
        Map<String, String> auction) {

    @Doc("What a plan with bids has of its own, beside what it shares with a schedule.")
    public record Bidding(
            @Doc("The market and the form.") PlanRequest.@Nullable Bids bids,

            @Doc("The number of past days to take as scenarios.") @Range(min = 1, max = Limits.SCENARIOS) @Nullable
            Integer pastDays,

            @Doc("The number of days to plan.") @Range(min = 1, max = 366) @Nullable
            Integer days,

            @Doc("How to solve.") @Nullable Options options) {}

    @Doc("How a file was read, for the next one like it.")
    public record KnownFile(
            @Doc("Its name.") String name,

            @Doc("Its query beside `map` and `unit`: the values of each parameter, such as `sheet`.")
            @Size(max = 100, of = "values")
            Map<String, List<String>> reading,

            @Doc("Its columns of values, in their order.") @Size(max = 2_000, of = "columns")
            List<KnownColumn> columns) {}

    @Doc("A column of a file.")
    public record KnownColumn(
            @Doc("Its heading.") String heading,

            @Doc("The series that it is, such as `heatLoadMw.town`. Absent: it is not used.") @Nullable
            String series,

            @Doc("Its unit, where the file does not state the right one.") @Nullable
            String unit) {}

    void check(Faults faults) {
        if (timeZone != null) {
            ProfileCheck.checkZone(timeZone, "/timeZone", faults);
        }
    }
}
