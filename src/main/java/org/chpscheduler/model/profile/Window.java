package org.chpscheduler.model.profile;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

@Doc("A span to take out of longer profiles, such as a stored year. Each must cover it, unless they are `layers`.")
public record Window(
        @Doc("When it begins: ISO 8601 with an offset, at the start of a period.")
        String start,

        @Doc("Its length, hours: a whole number of periods, and at most 672 of them, or 35,136 with `options.rolling`.")
        @Range(aboveMin = true, max = 4 * Limits.STORED_PERIODS)
        double hours,

        @Doc(
                "The step to solve at, minutes. Default: the finest of the profiles'. A coarser one takes the mean of a figure, the tightest of a limit, and an outage wherever there is one.")
        @Range(min = 5, max = 240)
        @Nullable
        Integer stepMinutes,

        @Doc(
                "Gaps up to this long are filled in a straight line, with a warning, in the series that take no null. Hours; default 0.")
        @Range(max = 7 * 24)
        @Nullable
        Double fillGapsHours) {}
