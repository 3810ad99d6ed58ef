package org.chpscheduler.model;

import org.jspecify.annotations.Nullable;

@Doc("A unit's costs beside its fuel. Each is 0 if absent.")
public record UnitCosts(
        @Doc("Money for a start.") @Range @Nullable Double start,

        @Doc("Operation and maintenance, money for a start.") @Range @Nullable
        Double omPerStart,

        @Doc("Operation and maintenance, money per hour on.") @Range @Nullable
        Double omPerHour,

        @Doc("Operation and maintenance, money per MWh of fuel.") @Range @Nullable
        Double omPerMwhFuel) {}
