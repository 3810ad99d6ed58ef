package org.chpscheduler.model.result;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Doc;

@Doc("Some series in a window, as they are expected.")
public record Forecast(
        @Doc("The forecast.") Profile profile,

        @Doc("With `high`, the band in which the truth should lie four times in five.")
        Profile low,

        @Doc("The upper edge of the band.") Profile high,

        @Doc("By series: how well such forecasts did on recent days.")
        Map<String, ForecastError> errors,

        @Doc("What was left out of the learning, and what makes the forecast less sure.")
        List<String> warnings) {
    @Doc("How well a series is forecast.")
    public record ForecastError(
            @Doc(
                    "The summed absolute error over the summed absolute values, of forecasts made in the same way on the last 28 days, percent.")
            double percent,

            @Doc("The same, of repeating the last known day.")
            double naivePercent,

            @Doc("The conditions that it learnt from, the weightiest first.")
            List<String> conditions) {}
}
