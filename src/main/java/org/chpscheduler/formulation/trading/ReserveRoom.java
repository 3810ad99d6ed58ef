package org.chpscheduler.formulation.trading;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Slacks;
import org.chpscheduler.formulation.heat.StorageModel;
import org.chpscheduler.formulation.unit.UnitModel;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.permit.Permit;

/** The room that each unit and battery has for all its reserve products together. */
public final class ReserveRoom {
    private static final String LABEL = Rule.RESERVE_PRODUCT.label();

    private final Map<String, UnitModel> units;
    private final Map<String, StorageModel> storages = new HashMap<>();
    private final Frame frame;
    private final Map<String, List<Claim>> onUnits = new LinkedHashMap<>();
    private final Map<String, List<Claim>> onStorages = new LinkedHashMap<>();

    private record Claim(ReserveProduct product, ReserveProduct.Provider provider, double most, List<Expr> held) {}

    public ReserveRoom(Map<String, UnitModel> units, List<StorageModel> storages, Frame frame) {
        this.units = units;
        this.frame = frame;
        storages.forEach(each -> this.storages.put(each.storage().id(), each));
    }

    /** The most that a provider can ever hold of a product, MW. */
    double most(ReserveProduct product, ReserveProduct.Provider provider) {
        double span = 0;
        double room = Math.max(product.upRoom(provider), product.downRoom(provider));
        UnitModel unit = units.get(provider.unit());
        StorageModel battery = storages.get(provider.storage());
        if (unit != null) {
            DoubleSummaryStatistics power = unit.data().unit().points().stream()
                    .mapToDouble(Point::power)
                    .summaryStatistics();
            if (provider.startsAndStops()) {
                power.accept(0);
            }
            span = (power.getMax() - power.getMin()) / room;
        } else if (battery != null) {
            Storage storage = battery.storage();
            span = Math.min(
                    (requireNonNullElse(storage.maxChargeMw(), Double.POSITIVE_INFINITY)
                                    + requireNonNullElse(storage.maxDischargeMw(), Double.POSITIVE_INFINITY))
                            / room,
                    product.hoursToLast() == 0
                            ? Double.POSITIVE_INFINITY
                            : storage.highestMwh() / storage.efficiencyIn() / product.hoursToLast());
        }
        return Math.min(span, requireNonNullElse(provider.maxMw(), span));
    }

    /** What a provider holds of a product in the periods in which any is wanted. */
    List<Expr> hold(ReserveProduct product, ReserveProduct.Provider provider, IntPredicate wanted) {
        double most = most(product, provider);
        UnitModel unit = units.get(provider.unit());
        IntPredicate able = t -> unit == null
                || (unit.data().at(t).available()
                        && !Boolean.FALSE.equals(unit.data().at(t).order()));
        List<Expr> held = frame.horizon()
                .series(t -> most > 0 && wanted.test(t) && able.test(t)
                        ? frame.model().continuous(0, most)
                        : Expr.ZERO);
        if (unit != null
                && provider.maxMw() != null
                && !provider.startsAndStops()) { // implied for whole values, and tighter
            IntStream.range(0, held.size())
                    .forEach(t -> atMost(held.get(t), unit.onShape().get(t).times(most)));
        }
        if (most > 0) {
            (unit == null ? onStorages : onUnits)
                    .computeIfAbsent(provider.provider(), id -> new ArrayList<>())
                    .add(new Claim(product, provider, most, held));
        }
        return held;
    }

    /** Once every product has its claims. */
    public void limit() {
        for (int t = 0; t < frame.horizon().periods(); t++) {
            int period = t;
            onUnits.forEach((id, claims) -> limit(requireNonNull(units.get(id)), claims, period));
        }
        onStorages.forEach((id, claims) -> {
            frame.choices().nextElement(0);
            for (int t = 0; t < frame.horizon().periods(); t++) {
                limit(requireNonNull(storages.get(id)), claims, t);
            }
        });
    }

    private void limit(UnitModel unit, List<Claim> claims, int t) {
        Permit.check();
        if (!unit.data().at(t).available()) {
            return;
        }
        DoubleSummaryStatistics range = unit.data().at(t).power();
        Expr on = unit.onShape().get(t);
        Expr power = unit.shapePower().get(t);
        Expr top = power.plus(unit.reserve().get(t));
        List<Claim> running = claims.stream()
                .filter(claim -> !claim.provider().startsAndStops())
                .toList();
        atMost(up(running, t), on.times(range.getMax()).minus(top));
        atMost(down(running, t), power.minus(on.times(range.getMin())));
        if (running.size() < claims.size()) {
            // Held on it has the powers of its shape, and held off only 0. Free, it has both.
            Expr heldOn = unit.commitment().heldOn().apply(t);
            Expr free = Expr.ONE.minus(heldOn).minus(unit.commitment().heldOff().apply(t));
            atMost(
                    up(claims, t),
                    heldOn.times(range.getMax())
                            .plus(free.times(Math.max(0, range.getMax())))
                            .minus(top));
            atMost(
                    down(claims, t),
                    power.minus(heldOn.times(range.getMin())).minus(free.times(Math.min(0, range.getMin()))));
        }
    }

    private void limit(StorageModel battery, List<Claim> claims, int t) {
        Permit.check();
        Storage storage = battery.storage();
        if (storage.maxDischargeMw() != null) {
            atMost(
                    up(claims, t),
                    Expr.constant(storage.maxDischargeMw())
                            .plus(battery.netCharge().get(t)));
        }
        if (storage.maxChargeMw() != null) {
            atMost(
                    down(claims, t),
                    Expr.constant(storage.maxChargeMw())
                            .minus(battery.netCharge().get(t)));
        }
        Expr floor = floor(battery, claims, t);
        for (Expr level : battery.level().subList(t, t + 2)) {
            Expr energy = sum(
                    claims,
                    t,
                    claim -> claim.product().raises() ? claim.product().hoursToLast() / storage.efficiencyOut() : 0);
            atMost(energy.plus(floor), level.minus(Expr.constant(battery.lowest())));
            if (storage.capacityMwh() != null) {
                atMost(
                        sum(
                                claims,
                                t,
                                claim -> claim.product().lowers()
                                        ? claim.product().hoursToLast() * storage.efficiencyIn()
                                        : 0),
                        Expr.constant(storage.capacityMwh()).minus(level));
            }
        }
    }

    /** How far above a minimum that a low reading has lowered the level must be: up to the battery's own, if it holds upward reserve. */
    private Expr floor(StorageModel battery, List<Claim> claims, int t) {
        double lowered = battery.storage().lowestMwh() - battery.lowest();
        if (lowered <= 0
                || sum(claims, t, claim -> claim.product().raises() ? 1 : 0).isZero()) {
            return Expr.ZERO;
        }
        Expr holds = frame.choices().note(t, false, frame.model()::binary);
        claims.stream()
                .filter(claim -> claim.product().raises())
                .forEach(claim -> atMost(claim.held().get(t), holds.times(claim.most())));
        return holds.times(lowered);
    }

    /** The power that is kept free upwards. */
    private static Expr up(List<Claim> claims, int t) {
        return sum(claims, t, claim -> claim.product().upRoom(claim.provider()));
    }

    private static Expr down(List<Claim> claims, int t) {
        return sum(claims, t, claim -> claim.product().downRoom(claim.provider()));
    }

    private static Expr sum(List<Claim> claims, int t, ToDoubleFunction<Claim> weight) {
        return claims.stream()
                .map(claim -> claim.held().get(t).times(weight.applyAsDouble(claim)))
                .reduce(Expr.ZERO, Expr::plus);
    }

    /** In a diagnosis the room itself may be below 0, where another rule is broken. */
    private void atMost(Expr held, Expr room) {
        if (!held.isZero()) {
            frame.model()
                    .atMost(LABEL, held, room.plus(frame.slacks().upTo(Slacks.Tier.OWN, Double.POSITIVE_INFINITY, 1)));
        }
    }
}
