package org.chpscheduler.audit.summary;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.UnitMeter;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A unit as its meters show it in the periods of a schedule. */
final class MeteredUnit {
    /** The share of a unit's output that may be left out without a word, as the noise of a meter at rest. */
    private static final double NEGLIGIBLE = 0.01;

    final Unit unit;
    private final Schedule.UnitSchedule planned;
    private final Profile meters;
    private final UnitMeter meter;
    private final int periods;
    private final List<Boolean> on;

    /** {@code meters} begins one period before the schedule. */
    MeteredUnit(Unit unit, Schedule.UnitSchedule planned, Profile meters) {
        this.unit = unit;
        this.planned = planned;
        this.meters = meters;
        meter = new UnitMeter(unit, meters);
        periods = planned.on().size();
        on = new ArrayList<>(planned.on());
        takeReadings();
    }

    /** Null where no reading tells. */
    @Nullable
    Boolean onAt(int t) {
        Permit.check();
        return meter.on(t + 1);
    }

    boolean readsAt(int t) {
        return onAt(t) != null;
    }

    boolean isMetered() {
        return IntStream.range(0, periods).anyMatch(this::readsAt);
    }

    /**
     * As it is posted for audit: NaN is a figure that follows from its shape.
     *
     * @param initiallyOn null where the schedule is cyclic
     */
    Schedule.UnitSchedule schedule(@Nullable Boolean initiallyOn) {

        boolean onBefore = requireNonNullElse(initiallyOn, on.get(periods - 1));
        double dt = meters.dt();
        double startFuel = unit.fuelPerStart() / dt;
        boolean makesPower = unit.makesPower();
        // A fuel meter counts that of a start, which the audit adds itself.
        IntToDoubleFunction fuel = t ->
                Math.max(0, read(meters.meteredFuelMw(), t) - ((t == 0 ? onBefore : on.get(t - 1)) ? 0 : startFuel));
        IntToDoubleFunction power =
                t -> makesPower ? read(meters.meteredPowerMw(), t) : -Math.abs(read(meters.meteredPowerMw(), t));
        return Copy.blank(Schedule.UnitSchedule.class)
                .set(Schedule.UnitSchedule::id)
                .to(unit.id())
                .set(Schedule.UnitSchedule::on)
                .to(on)
                .set(Schedule.UnitSchedule::fuelMw)
                .to(series(fuel, planned.fuelMw()))
                .set(Schedule.UnitSchedule::powerMw)
                .to(series(power, planned.powerMw()))
                .set(Schedule.UnitSchedule::heatMw)
                .to(series(t -> Math.max(0, read(meters.meteredHeatMw(), t)), planned.heatMw()))
                .build();
    }

    /** Between two readings it keeps its state, so that a gap invents no start. Outside them it runs as planned. */
    private void takeReadings() {
        int last = -1;
        for (int t = 0; t < periods; t++) {
            Boolean read = onAt(t);
            if (read != null) {
                if (last >= 0) {
                    Collections.fill(on.subList(last + 1, t), on.get(last));
                }
                on.set(t, read);
                last = t;
            }
        }
    }

    private List<Double> series(IntToDoubleFunction reading, List<Double> plan) {
        return Doubles.of(periods, t -> {
            if (!on.get(t)) {
                return 0;
            }
            return readsAt(t) ? reading.applyAsDouble(t) : planned.on().get(t) ? plan.get(t) : Double.NaN;
        });
    }

    private double read(Map<String, List<@Nullable Double>> series, int t) {
        return new Figure(series.get(unit.id()), Double.NaN).at(t + 1);
    }

    void warn(int[] covered, Faults faults) {
        warnOfOutputWhileOff(covered, faults);
        boolean free = unit.shapes().get(0).form() != Shape.Form.CURVE && unit.makesPower() && unit.makesHeat();
        if (free && Arrays.stream(covered).anyMatch(t -> on.get(t) && figuresRead(t) < 2)) {
            faults.warn(
                    "",
                    "one meter does not tell where unit " + Wording.quoted(unit.id())
                            + " ran, so it is taken at the cheapest point that fits; meter both its power and its heat");
        }
    }

    private long figuresRead(int t) {
        return Stream.of(meters.meteredFuelMw(), meters.meteredPowerMw(), meters.meteredHeatMw())
                .filter(series -> !Double.isNaN(read(series, t)))
                .count();
    }

    private void warnOfOutputWhileOff(int[] covered, Faults faults) {
        double all = 0;
        double off = 0;
        for (int t : covered) {
            double energy = meters.dt() * Math.max(0, requireNonNullElse(meter.output(t + 1), 0.0));
            all += energy;
            off += on.get(t) ? 0 : energy;
        }
        if (off > NEGLIGIBLE * all) {
            faults.warn(
                    "",
                    "unit " + Wording.quoted(unit.id()) + " reads " + Findings.number(off)
                            + " MWh in periods in which it counts as off; that is left out");
        }
    }
}
