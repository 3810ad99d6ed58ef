package org.chpscheduler.formats.pglib;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;

/** What must hold between the fields of a case, with pointers into the file. */
final class PglibCheck {
    /** The published cases round the ends of their curves. */
    private static final double ROUNDING_MW = 1e-4;

    private final int periods;
    private final Faults faults;

    private PglibCheck(int periods, Faults faults) {
        this.periods = periods;
        this.faults = faults;
    }

    static void check(PglibCase file, Faults faults) {
        long points = file.thermal_generators().values().stream()
                .mapToLong(unit -> unit.piecewise_production().size())
                .sum();
        if (points > Imported.MOST_POINTS || file.thermal_generators().size() > Limits.UNITS) {
            throw faults.stopAt(
                    "/thermal_generators",
                    "is past the limit of " + Wording.count(Limits.UNITS) + " units, or of "
                            + Wording.count(Imported.MOST_POINTS) + " points in all");
        }
        PglibCheck check = new PglibCheck(
                requireNonNullElse(file.time_periods(), file.demand().size()), faults);
        check.length("/demand", file.demand());
        if (file.reserves() != null) {
            check.length("/reserves", file.reserves());
        }
        file.thermal_generators().forEach((id, unit) -> check.thermal(Faults.child("/thermal_generators", id), unit));
        file.renewable_generators()
                .forEach((id, unit) -> check.renewable(Faults.child("/renewable_generators", id), unit));
    }

    private void length(String at, List<Double> series) {
        if (series.size() != periods) {
            faults.add(at, "has " + series.size() + " values; it needs " + periods + ", one for each of time_periods");
        }
    }

    private void renewable(String at, PglibCase.Variable unit) {
        List<Double> least = unit.power_output_minimum();
        List<Double> most = unit.power_output_maximum();
        length(at + "/power_output_minimum", least);
        length(at + "/power_output_maximum", most);
        for (int t = 0; t < Math.min(least.size(), most.size()); t++) {
            if (least.get(t) > most.get(t)) {
                faults.add(
                        at + "/power_output_minimum/" + t,
                        "is above power_output_maximum, " + Wording.number(most.get(t)));
            }
        }
    }

    private void thermal(String at, PglibCase.Thermal unit) {
        flag(at + "/must_run", unit.must_run());
        flag(at + "/unit_on_t0", unit.unit_on_t0());
        if (unit.power_output_minimum() > unit.power_output_maximum()) {
            faults.add(
                    at + "/power_output_minimum",
                    "is above power_output_maximum, " + Wording.number(unit.power_output_maximum()));
        }
        for (int s = 1; s < unit.startup().size(); s++) {
            if (unit.startup().get(s).lag() <= unit.startup().get(s - 1).lag()) {
                faults.add(
                        at + "/startup/" + s + "/lag",
                        "must be above the lag before it; list the categories from hot to cold");
            }
        }
        List<PglibCase.Production> points = unit.piecewise_production();
        String curve = at + "/piecewise_production/";
        for (int l = 1; l < points.size(); l++) {
            if (points.get(l).mw() < points.get(l - 1).mw()) {
                faults.add(curve + l + "/mw", "is below the point before it; list the points in order of output");
            }
        }
        if (!points.isEmpty()) {
            int last = points.size() - 1;
            end(curve + "0/mw", points.get(0).mw(), "power_output_minimum", unit.power_output_minimum());
            end(curve + last + "/mw", points.get(last).mw(), "power_output_maximum", unit.power_output_maximum());
        }
    }

    private void end(String at, double mw, String field, double wanted) {
        if (Math.abs(mw - wanted) > ROUNDING_MW) {
            faults.add(at, "must equal " + field + ", " + Wording.number(wanted));
        }
    }

    private void flag(String at, double value) {
        if (value != 0 && value != 1) {
            faults.add(at, "must be 0 or 1");
        }
    }
}
