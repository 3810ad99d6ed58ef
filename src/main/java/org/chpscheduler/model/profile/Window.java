package org.chpscheduler.model.profile;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;

@Doc("A span to take out of longer profiles, such as a stored year. Each must cover it.")
public record Window(
        @Doc("When it begins: ISO 8601 with an offset, at the start of a period.")
        String start,

        @Doc("Its length, hours: a whole number of periods, and at most 672 of them.")
        @Range(aboveMin = true, max = 4 * Limits.PERIODS)
        double hours) {}
