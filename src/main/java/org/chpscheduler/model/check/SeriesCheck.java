package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What must hold between a profile's series and its system. */
public record SeriesCheck(ChpSystem system, Profile profile, Faults faults) {
    private static final String AT = "/profile";

    /** A condition is far outside a unit's shapes once it is this share of their range beyond an end. */
    private static final double FAR = 0.5;

    public void check(SystemIds ids) {
        for (Series kind : Series.all()) {
            kind.keys().map(keys -> ids.of(keys.type())).ifPresent(keys -> {
                Set<String> given = kind.in(profile)
                        .map(column -> requireNonNull(column.id()))
                        .collect(Collectors.toCollection(LinkedHashSet::new));
                keys.checkKeys(AT + "/" + kind.field(), given);
                if (!kind.declared().requiredAs().isEmpty()) {
                    keys.checkAllGiven(
                            AT + "/" + kind.field(), given, kind.declared().requiredAs());
                }
            });
        }
        boolean hasLoad = profile.electricLoadMw() != null
                && profile.electricLoadMw().stream().anyMatch(load -> load > 0);
        if (hasLoad && !system.buses().isEmpty() && system.buses().stream().allMatch(bus -> bus.share() == 0)) {
            faults.add(AT + "/electricLoadMw", "has no bus to go to: give a bus a loadShare above 0, or use busLoadMw");
        }
        system.units().forEach(this::checkCondition);
        system.storages().forEach(this::checkLevels);
        system.markets().forEach(this::checkPosition);
        IntStream.range(0, system.constraints().size()).forEach(this::checkBounds);
        IntStream.range(0, system.reserves().size()).forEach(this::checkBlocks);
        warnOfFreeCo2();
        String currency = profile.currency();
        if (currency != null && !currency.equalsIgnoreCase(system.currencyOrDefault())) {
            faults.warn(
                    AT + "/currency",
                    "prices in " + Wording.quoted(currency) + " are taken as the system's "
                            + Wording.quoted(system.currencyOrDefault()) + ", since nothing is converted");
        }
    }

    private void checkCondition(Unit unit) {
        Varying varying = unit.dependence();
        if (varying == null || varying.with().isEmpty() || varying.shapes().isEmpty()) {
            return;
        }
        String at = Faults.child(AT + "/conditions", varying.with());
        List<Double> values = profile.conditions().get(varying.with());
        if (values == null) {
            faults.add(
                    at,
                    "is required: the shape of unit " + Wording.quoted(unit.id()) + " varies with it"
                            + Wording.suggestion(
                                    varying.with(), profile.conditions().keySet()));
            return;
        }
        double low = varying.shapes().get(0).at();
        double high = varying.shapes().get(varying.shapes().size() - 1).at();
        IntStream.range(0, values.size())
                .filter(t -> high > low && Math.max(low - values.get(t), values.get(t) - high) > FAR * (high - low))
                .limit(1)
                .forEach(t -> faults.warn(
                        at + "/" + t,
                        Wording.number(values.get(t)) + " is far outside the shapes of unit "
                                + Wording.quoted(unit.id()) + ", which go from " + Wording.number(low) + " to "
                                + Wording.number(high)
                                + "; the nearest holds. Check that both are in one unit of measure"));
    }

    private void checkLevels(Storage storage) {
        each(
                "minLevelMwh",
                profile.minLevelMwh(),
                storage,
                (at, t, floor) -> faults.checkAtMost(at, floor, "capacityMwh", storage.capacityMwh()));
        each("maxLevelMwh", profile.maxLevelMwh(), storage, (at, t, ceiling) -> {
            if (ceiling < storage.lowestMwh()) {
                faults.add(at, "is below the storage's minLevelMwh, " + Wording.number(storage.lowestMwh()));
            }
        });
    }

    private void checkPosition(Market market) {
        if (market.deviationCostPerMwh() == null) {
            each("positionMw", profile.positionMw(), market, (at, t, position) -> {
                double limit = position > 0
                        ? valueAt(profile.exportLimitMw(), market, t, market.exportLimitMw())
                        : valueAt(profile.importLimitMw(), market, t, market.importLimitMw());
                if (Math.abs(position) > limit + Rounding.allowance(position)
                        && market.deviationCost(position < 0) == null) {
                    faults.add(
                            at,
                            "is beyond the market's " + (position > 0 ? "exportLimitMw, " : "importLimitMw, ")
                                    + Wording.number(limit) + "; lower it, or give the market a deviationCostPerMwh");
                }
            });
        }
    }

    private void checkBounds(int index) {
        Constraint constraint = system.constraints().get(index);
        each(
                "constraintMin",
                profile.constraintMin(),
                constraint,
                (at, t, min) -> faults.checkAtMost(
                        at,
                        min,
                        "the maximum",
                        valueAt(
                                profile.constraintMax(),
                                constraint,
                                t,
                                requireNonNullElse(constraint.max(), Double.POSITIVE_INFINITY))));
        each("constraintMax", profile.constraintMax(), constraint, (at, t, max) -> {
            if (constraint.min() != null
                    && max < constraint.min()
                    && Double.isNaN(valueAt(profile.constraintMin(), constraint, t, Double.NaN))) {
                faults.add(at, "is below the constraint's min, " + Wording.number(constraint.min()));
            }
        });
        if (constraint.min() == null
                && constraint.max() == null
                && !profile.constraintMin().containsKey(constraint.id())
                && !profile.constraintMax().containsKey(constraint.id())) {
            faults.warn(
                    "/system/constraints/" + index, "has no min and no max, here or in the profile, so it only counts");
        }
    }

    private void checkBlocks(int index) {
        Double hours = system.reserves().get(index).blockHours();
        long minutes = hours == null ? 0 : Math.round(hours * 60);
        int step = profile.minutesPerPeriod();
        if (minutes > 0 && minutes % step != 0 && step % minutes != 0) {
            faults.add(
                    "/system/reserves/" + index + "/blockHours",
                    "is no whole number of the profile's periods of " + step + " minutes");
        }
    }

    private void warnOfFreeCo2() {
        Set<@Nullable String> burnt = system.units().stream().map(Unit::fuel).collect(Collectors.toSet());
        system.fuels().stream()
                .filter(fuel -> !profile.pricesCo2()
                        && burnt.contains(fuel.id())
                        && requireNonNullElse(fuel.co2TonnesPerMwh(), 0.0) > 0)
                .limit(1)
                .forEach(fuel -> faults.warn(
                        AT + "/co2PricePerTonne",
                        "is not set, so the CO2 of fuel " + Wording.quoted(fuel.id())
                                + " costs nothing; give 0 where that is meant"));
    }

    private interface ValueCheck {
        void check(String pointer, int period, double value);
    }

    private static void each(
            String field, Map<String, List<@Nullable Double>> series, Element element, ValueCheck check) {
        List<@Nullable Double> values = series.getOrDefault(element.id(), List.of());
        for (int t = 0; t < values.size(); t++) {
            Double value = values.get(t);
            if (value != null) {
                check.check(Faults.child(AT + "/" + field, element.id()) + "/" + t, t, value);
            }
        }
    }

    /** Also where the series is too short, which is another fault. */
    private static double valueAt(
            Map<String, List<@Nullable Double>> series, Element element, int t, double otherwise) {
        List<@Nullable Double> values = series.getOrDefault(element.id(), List.of());
        return t < values.size() ? requireNonNullElse(values.get(t), otherwise) : otherwise;
    }
}
