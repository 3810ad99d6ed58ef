package org.chpscheduler.model.check;

import java.util.List;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Link;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
import org.jspecify.annotations.Nullable;

/** Estimates the coefficients in a problem's model without building it, so that too large a one is refused at once. */
public final class ModelSize {
    private static final int PER_UNIT = 20;
    private static final int PER_POINT = 8;
    private static final int PER_ELEMENT = 5;

    /** A state holds a flow for each period of a delay, which takes the memory of this many coefficients. */
    private static final int PER_FLOW_CARRIED = 100;

    private ModelSize() {}

    public static void check(long coefficients, String pointer, Faults faults) {
        if (coefficients > Limits.MODEL_COEFFICIENTS) {
            faults.add(
                    pointer,
                    "the model would have about " + Wording.count(coefficients)
                            + " coefficients; the limit on the model's size is "
                            + Wording.count(Limits.MODEL_COEFFICIENTS) + ". Use fewer periods, units, points or lines");
        }
    }

    public static long coefficients(ChpSystem system, Profile profile) {
        long perPeriod = (long) PER_ELEMENT
                        * (system.lines().size()
                                + system.storages().size()
                                + system.zones().size())
                + system.buses().size()
                + 2L
                        * ElementKind.all().stream()
                                .filter(kind -> Link.class.isAssignableFrom(kind.type()) && kind.type() != Line.class)
                                .mapToLong(kind -> kind.in(system).size())
                                .sum()
                + 2L * system.markets().size()
                + system.renewables().size()
                + (long) PER_ELEMENT
                        * (system.constraints().stream()
                                        .mapToLong(
                                                constraint -> constraint.terms().size() + 1L)
                                        .sum()
                                + system.reserves().stream()
                                        .mapToLong(
                                                product -> product.providers().size() + 1L)
                                        .sum());
        for (Unit unit : system.units()) {
            perPeriod += PER_UNIT
                    + (long) PER_POINT * unit.shapes().get(0).points().size()
                    + 2L * unit.zones().size();
            perPeriod += window(unit.minUpHours(), profile) + window(unit.minDownHours(), profile);
            List<UnitCosts.StartTier> tiers = unit.costsOrNone().tiers();
            perPeriod += tiers.isEmpty()
                    ? 0
                    : PER_ELEMENT * window(tiers.get(tiers.size() - 1).afterHoursOff(), profile);
            perPeriod += unit.startsSlowly() ? trajectories(unit, profile) : 0;
        }
        long carried = 0;
        for (Pipe pipe : system.pipes()) {
            perPeriod += pipe.delayed() ? 2L * pipe.arrivals().size() : 0;
            carried += (long) (PER_FLOW_CARRIED * pipe.longestDelay() / profile.dt());
        }
        return perPeriod * profile.periods() + carried;
    }

    private static long trajectories(Unit unit, Profile profile) {
        return unit.trajectories().stream()
                .mapToLong(each -> PER_UNIT
                        + PER_POINT * window(each.hours(), profile)
                        + 2 * window(each.afterHoursOff(), profile)
                        + window(unit.minUpHours(), profile))
                .sum();
    }

    private static long window(@Nullable Double hours, Profile profile) {
        return hours == null ? 0 : (long) Math.min(profile.periods(), hours / profile.dt());
    }
}
