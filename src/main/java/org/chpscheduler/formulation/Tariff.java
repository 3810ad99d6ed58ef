package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** What burning a MWh of fuel costs one unit. */
record Tariff(List<Double> fuelPerMwh, double omPerMwh, double co2TonnesPerMwh, double co2PerTonne) {

    double perMwh(int t) {
        return fuelPerMwh.get(t) + omPerMwh + co2TonnesPerMwh * co2PerTonne;
    }

    static Tariff of(Unit unit, @Nullable Fuel burnt, Profile profile, int periods) {
        Fuel fuel = burnt == null ? new Fuel("", null, null) : burnt;
        return new Tariff(
                profile.fuelPricePerMwh()
                        .getOrDefault(
                                fuel.id(), Collections.nCopies(periods, requireNonNullElse(fuel.pricePerMwh(), 0.0))),
                requireNonNullElse(unit.costsOrNone().omPerMwhFuel(), 0.0),
                requireNonNullElse(fuel.co2TonnesPerMwh(), 0.0),
                requireNonNullElse(profile.co2PricePerTonne(), 0.0));
    }
}
