package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.Rolling;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.Unit;

/** What must hold between {@code options.rolling} and a problem that has passed its other checks. */
public record RollingCheck(Problem problem, Rolling rolling, Faults faults) {
    private static final String AT = "/options/rolling";
    /** Periods; lets a third of an hour be written as 0.333. */
    private static final double WHOLE = 0.01;

    private static final int SERIES_PER_UNIT = 6;
    private static final int SERIES_PER_OTHER = 3;

    public void check() {
        if (problem.initialState() == null) {
            faults.add(
                    "/initialState",
                    "is required with options.rolling, or previousScheduleId in its place: a rolling horizon is not cyclic");
        }
        if (problem.options().modeOrDefault() == Options.Mode.HEAT_LED) {
            faults.add(
                    "/options/mode",
                    "HEAT_LED cannot be used with options.rolling; a rolling horizon minimises its cost alone");
        }
        checkWhole("/keepHours", rolling.hoursKept(), 1);
        checkWhole("/lookAheadHours", rolling.hoursAhead(), 0);
        checkWindow();
        checkResult();
        warnOfMinimumTimes();
    }

    private void checkWhole(String field, double hours, int least) {
        double periods = hours / problem.profile().dt();
        if (Math.rint(periods) < least || Math.abs(periods - Math.rint(periods)) > WHOLE) {
            faults.add(
                    AT + field,
                    "is " + Wording.number(hours) + ", and must be a whole number of periods of "
                            + problem.profile().minutesPerPeriod() + " minutes");
        }
    }

    private void checkWindow() {
        Profile profile = problem.profile();
        long periods = Math.round((rolling.hoursKept() + rolling.hoursAhead()) / profile.dt());
        if (periods > Limits.PERIODS) {
            faults.add(
                    AT,
                    "keepHours and lookAheadHours make a window of " + Wording.count(periods)
                            + " periods; the limit is " + Limits.PERIODS);
        } else {
            ModelSize.check(
                    ModelSize.coefficients(
                            problem.system(), profile.slice(0, (int) Math.min(periods, profile.periods()))),
                    "/system",
                    faults);
        }
    }

    private void checkResult() {
        ChpSystem system = problem.system();
        long series = SERIES_PER_OTHER
                        * ElementKind.all().stream()
                                .filter(kind -> kind.type() != Unit.class && kind.type() != Fuel.class)
                                .mapToLong(kind -> kind.ids(system).size())
                                .sum()
                + system.units().stream()
                        .mapToLong(unit -> SERIES_PER_UNIT + unit.zones().size())
                        .sum()
                + system.reserves().stream()
                        .mapToLong(product -> product.providers().size())
                        .sum();
        // A horizon that one solve could take is as large as it would be there.
        if (problem.periods() > Limits.PERIODS && series * problem.periods() > Rolling.MOST_VALUES) {
            faults.add(
                    AT,
                    "the schedule would have about " + Wording.count(series * problem.periods())
                            + " values; the limit is "
                            + Wording.count(Rolling.MOST_VALUES) + ". This system can have "
                            + Wording.count(Math.max(Limits.PERIODS, Rolling.MOST_VALUES / series))
                            + " periods: take a shorter horizon, or a longer step");
        }
    }

    private void warnOfMinimumTimes() {
        problem.system().units().stream()
                .max(Comparator.comparingDouble(RollingCheck::minimumTime))
                .filter(unit -> minimumTime(unit) > rolling.hoursAhead())
                .ifPresent(
                        unit -> faults.warn(
                                AT + "/lookAheadHours",
                                "is shorter than the minimum time of unit " + Wording.quoted(unit.id()) + ", "
                                        + Wording.number(minimumTime(unit))
                                        + " hours, so a window may start or stop it without seeing all that this commits it to"));
    }

    private static double minimumTime(Unit unit) {
        return Math.max(requireNonNullElse(unit.minUpHours(), 0.0), requireNonNullElse(unit.minDownHours(), 0.0));
    }
}
