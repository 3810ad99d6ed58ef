package org.chpscheduler.model.check;

import java.util.List;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;
import org.jspecify.annotations.Nullable;

/** Estimates the coefficients in a problem's model without building it, so that too large a one is refused at once. */
final class ModelSize {
    private static final int PER_UNIT = 20;
    private static final int PER_POINT = 8;
    private static final int PER_ELEMENT = 5;

    private ModelSize() {}

    static long coefficients(ChpSystem system, Profile profile) {
        long perPeriod = (long) PER_ELEMENT
                        * (system.lines().size()
                                + system.storages().size()
                                + system.zones().size())
                + system.buses().size()
                + 2L * (system.pipes().size() + system.markets().size())
                + system.renewables().size();
        for (Unit unit : system.units()) {
            perPeriod += PER_UNIT
                    + (long) PER_POINT * unit.points().size()
                    + 2L * unit.zones().size();
            perPeriod += window(unit.minUpHours(), profile) + window(unit.minDownHours(), profile);
            List<UnitCosts.StartTier> tiers = unit.costsOrNone().tiers();
            perPeriod += tiers.isEmpty()
                    ? 0
                    : PER_ELEMENT * window(tiers.get(tiers.size() - 1).afterHoursOff(), profile);
        }
        return perPeriod * profile.periods();
    }

    private static long window(@Nullable Double hours, Profile profile) {
        return hours == null ? 0 : (long) Math.min(profile.periods(), hours / profile.dt());
    }
}
