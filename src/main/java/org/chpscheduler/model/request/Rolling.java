package org.chpscheduler.model.request;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

@Doc("Solves a long horizon in windows. Each is solved over both spans, keeps the first, and hands its state on.")
public record Rolling(
        @Doc("What each window keeps, hours: a whole number of periods. Default 24.") @Range(aboveMin = true) @Nullable
        Double keepHours,

        @Doc("How much further it looks, hours: a whole number of periods. Default 24.") @Range @Nullable
        Double lookAheadHours,

        @Doc(
                "Default true: the relaxation of the whole horizon tells each window what stored energy and a HORIZON constraint's room are worth later, and gives a bound. False: a window knows nothing past its own end, as in daily operation.")
        @Nullable
        Boolean guided) {

    /** The periods of a horizon: a leap year of quarter hours. */
    public static final int MOST_PERIODS = 366 * 96;

    /** The values in the series of its schedule. */
    public static final int MOST_VALUES = 4_000_000;

    public double hoursKept() {
        return requireNonNullElse(keepHours, 24.0);
    }

    public double hoursAhead() {
        return requireNonNullElse(lookAheadHours, 24.0);
    }

    public boolean isGuided() {
        return requireNonNullElse(guided, true);
    }

    public int periodsKept(Profile profile) {
        return (int) Math.round(hoursKept() / profile.dt());
    }

    public int periodsAhead(Profile profile) {
        return (int) Math.round(hoursAhead() / profile.dt());
    }

    Rolling withDefaults() {
        return new Rolling(hoursKept(), hoursAhead(), isGuided());
    }
}
