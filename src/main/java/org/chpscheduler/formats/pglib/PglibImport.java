package org.chpscheduler.formats.pglib;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Permit;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a PGLib-UC case into a request with the same schedules and costs. */
public final class PglibImport {
    private final ObjectNode request = Json.MAPPER.createObjectNode();
    private final ObjectNode system = request.putObject("system").put("currency", "USD");
    private final ObjectNode profile = request.putObject("profile").put("stepMinutes", 60);
    private final ObjectNode states = request.putObject("initialState").putObject("units");
    private final Notes notes = new Notes();
    private final boolean holdsReserve;

    private PglibImport(PglibCase file) {
        holdsReserve = file.reserves() != null && file.reserves().stream().anyMatch(mw -> mw > 0);
    }

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file is not such a case. */
    public static Imported read(InputStream json) {
        Faults faults = new Faults();
        PglibCase file = DocumentReader.read(json, PglibCase.class, faults);
        PglibCheck.check(file, faults);
        faults.throwIfAny();
        return new PglibImport(file).convert(file);
    }

    private Imported convert(PglibCase file) {
        file.demand().forEach(profile.putArray("electricLoadMw")::add);
        if (holdsReserve) {
            requireNonNull(file.reserves()).forEach(profile.putArray("reserveMw")::add);
        }
        file.thermal_generators().forEach(this::addThermal);
        file.renewable_generators().forEach((id, unit) -> {
            Permit.check();
            system.withArrayProperty("renewables").addObject().put("id", id);
            unit.power_output_maximum()
                    .forEach(profile.withObjectProperty("availableMw").putArray(id)::add);
            if (unit.power_output_minimum().stream().anyMatch(mw -> mw > 0)) {
                unit.power_output_minimum()
                        .forEach(profile.withObjectProperty("mustTakeMw").putArray(id)::add);
            }
        });
        return Imported.checked(request, notes.list());
    }

    private void addThermal(String id, PglibCase.Thermal source) {
        Permit.check();
        ObjectNode unit = system.withArrayProperty("units").addObject().put("id", id);
        addCurve(id, source, unit.putArray("curve"));
        addTiers(id, source, unit.putObject("costs").putArray("startTiers"));
        // The format's ramps bind the output above the minimum, and so bind across a start and a stop as well.
        double least = source.power_output_minimum();
        double stopLimit = Math.min(source.ramp_shutdown_limit(), least + source.ramp_down_limit());
        unit.put("rampUpMwPerHour", source.ramp_up_limit())
                .put("rampDownMwPerHour", source.ramp_down_limit())
                .put("startupLimitMw", Math.min(source.ramp_startup_limit(), least + source.ramp_up_limit()))
                .put("shutdownLimitMw", stopLimit)
                .put("minUpHours", source.time_up_minimum())
                .put("minDownHours", source.time_down_minimum());
        if (source.must_run() == 1) {
            unit.put("mustRun", true);
        } else if (holdsReserve
                && stopLimit + 1e-6 < Math.min(source.ramp_shutdown_limit(), source.power_output_maximum())) {
            notes.add("In the hour before a stop, the ramp down bounds reserve as well as output", Excerpt.of(id));
        }
        boolean on = source.unit_on_t0() == 1;
        ObjectNode state = states.putObject(id)
                .put("on", on)
                .put("hoursInState", on ? source.time_up_t0() : source.time_down_t0());
        if (on) {
            state.put("outputMw", source.power_output_t0());
        }
    }

    /** The format mixes all points freely, so its cost is their lower convex hull. */
    private void addCurve(String id, PglibCase.Thermal source, ArrayNode curve) {
        List<PglibCase.Production> hull = new ArrayList<>();
        for (PglibCase.Production point : source.piecewise_production()) {
            if (!hull.isEmpty() && hull.get(hull.size() - 1).mw() == point.mw()) {
                if (hull.get(hull.size() - 1).cost() <= point.cost()) {
                    continue;
                }
                hull.remove(hull.size() - 1);
            }
            while (hull.size() > 1 && isAboveChord(hull.get(hull.size() - 2), hull.get(hull.size() - 1), point)) {
                hull.remove(hull.size() - 1);
            }
            hull.add(point);
        }
        if (hull.size() < source.piecewise_production().size()) {
            notes.add(
                    "Points that repeat or lie above a convex cost curve are left out, as the format's model never needs them",
                    Excerpt.of(id));
        }
        double least = source.power_output_minimum();
        double most = source.power_output_maximum();
        for (int l = 0; l < hull.size(); l++) {
            double mw = l == 0
                    ? least
                    : l == hull.size() - 1
                            ? most
                            : Math.max(least, Math.min(most, hull.get(l).mw()));
            curve.addObject().put("powerMw", mw).put("costPerHour", hull.get(l).cost());
        }
    }

    private static boolean isAboveChord(PglibCase.Production a, PglibCase.Production b, PglibCase.Production c) {
        double chord = a.cost() + (c.cost() - a.cost()) * (b.mw() - a.mw()) / (c.mw() - a.mw());
        return b.cost() - chord > 1e-9 * Math.max(1, Math.abs(chord));
    }

    private void addTiers(String id, PglibCase.Thermal source, ArrayNode tiers) {
        List<PglibCase.Category> categories = source.startup();
        double coldest = categories.get(categories.size() - 1).cost();
        for (PglibCase.Category category : categories) {
            // Every start has a category, and the coldest is open to all of them.
            boolean leavesGap = tiers.isEmpty() && category.lag() > source.time_down_minimum();
            tiers.addObject()
                    .put("afterHoursOff", leavesGap ? 0 : category.lag())
                    .put("cost", Math.min(category.cost(), coldest));
            if (leavesGap && category.lag() > 1 && category.cost() < coldest) {
                notes.add("A start before the first lag pays the hottest category", Excerpt.of(id));
            }
        }
    }
}
