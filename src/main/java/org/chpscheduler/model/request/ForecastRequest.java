package org.chpscheduler.model.request;

import java.util.List;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Window;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc("What to forecast, and from which profiles.")
public record ForecastRequest(
        @Doc(
                "The ids of stored profiles with the history and the weather. A period takes each series from the last that has a value there.")
        @Size(min = 1, max = Limits.JOINED_PROFILES, of = "profiles")
        @Nullable
        List<String> layers,

        @Doc("A profile of the same kind, inline. It is the top layer.") @Nullable
        Profile profile,

        @Doc(
                "The time to forecast, which ends at most 31 days after the last known value. Its step is by default the finest of the series and the conditions.")
        Window window,

        @Doc(
                "The loads, prices or weather to forecast, such as `heatLoadMw.town`, `electricLoadMw` or `powerPricePerMwh.spot`.")
        @Size(min = 1, max = Limits.FORECAST_SERIES, of = "series")
        List<String> series,

        @Doc(
                "The names of the `conditions` to learn from. Default: all that cover the window and most of the history. An empty list is none.")
        @Size(max = Forecaster.MOST_CONDITIONS, of = "conditions")
        @Nullable
        List<String> with,

        @Doc(
                "Each series is learnt from its values before this time: ISO 8601 with an offset. Default: the window's start.")
        @Nullable
        String knownUntil) {}
