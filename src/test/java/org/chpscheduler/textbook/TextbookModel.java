package org.chpscheduler.textbook;

import static org.assertj.core.api.Assertions.within;
import static org.chpscheduler.model.system.ReserveProduct.Direction.DOWN;
import static org.chpscheduler.model.system.ReserveProduct.Direction.UP;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Bus;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.Renewable;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Zone;

/**
 * The model as anyone would first write it: a weight for each point, a binary for each cell, bus angles, and plain rows
 * for starts and ramps. It shares nothing with the product's formulation, so it serves as a yardstick and as a check.
 */
public final class TextbookModel {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Stands for a limit that is absent, where a row needs one. */
    static final double LARGE = 1e4;

    final Problem problem;
    final LinearModel model;
    final LocalTimes times;
    final TextbookReserves reserves;
    final Map<String, TextbookUnit> units = new HashMap<>();
    /** By period, the position taken where a plan bids. */
    final Map<Integer, Expr> bids = new HashMap<>();

    private final Map<Pipe, TextbookPipe> pipes = new LinkedHashMap<>();

    final int periods;
    final double dt;
    final List<Expr> costs = new ArrayList<>();
    final List<Expr> boilerCosts = new ArrayList<>();
    final List<Expr> avoidableHeat = new ArrayList<>();
    private final Map<String, List<Expr>> supply = new HashMap<>();

    private final PlanRequest.Bids bidding;

    public TextbookModel(Problem problem) {
        this(problem, new LinearModel(), null);
    }

    TextbookModel(Problem problem, LinearModel model, PlanRequest.Bids bidding) {
        this.model = model;
        this.bidding = bidding;
        this.problem = problem;
        this.periods = problem.periods();
        this.dt =
                problem.profile().stepMinutes() == null ? 1 : problem.profile().stepMinutes() / 60.0;
        times = new LocalTimes(problem.profile(), periods, (int) Math.round(60 * dt));
        reserves = new TextbookReserves(this);
        problem.system().units().forEach(unit -> units.put(unit.id(), new TextbookUnit(unit, this).add()));
        problem.system().constraints().forEach(constraint -> new TextbookConstraint(constraint, this).add());
        problem.storages().forEach(this::addStorage);
        problem.system().pipes().forEach(pipe -> pipes.put(pipe, new TextbookPipe(pipe, this)));
        for (int t = 0; t < periods; t++) {
            addExchanges(t);
            addZones(t);
            addGrid(t);
            if (problem.profile().reserveMw() != null) {
                atMost(Expr.constant(problem.profile().reserveMw().get(t)), supplied("reserve", "", t));
            }
        }
    }

    public LinearModel model() {
        return model;
    }

    /** What to minimise, in turn. */
    public List<Expr> objectives() {
        return problem.options().modeOrDefault() == Options.Mode.JOINT
                ? List.of(Expr.sum(costs))
                : List.of(Expr.sum(avoidableHeat), Expr.sum(boilerCosts), Expr.sum(costs));
    }

    void supply(String carrier, String place, int t, Expr megawatts) {
        supply.computeIfAbsent(carrier + t + "/" + place, key -> new ArrayList<>())
                .add(megawatts);
    }

    private Expr supplied(String carrier, String place, int t) {
        return Expr.sum(supply.getOrDefault(carrier + t + "/" + place, List.of()));
    }

    void atMost(Expr left, Expr right) {
        model.atMost("", left, right);
    }

    void equal(Expr left, Expr right) {
        model.equal("", left, right);
    }

    static double or(Double value, double otherwise) {
        return value == null ? otherwise : value;
    }

    /** A series' value for an id, where it has one. */
    static double at(Map<String, List<Double>> series, String id, int t, double otherwise) {
        return series.containsKey(id) ? or(series.get(id).get(t), otherwise) : otherwise;
    }

    /** By how much a rule is missed; not at all where that has no price. */
    Expr slack(Double price, double most, double hours) {
        if (price == null) {
            return Expr.ZERO;
        }
        Expr slack = model.continuous(0, most);
        costs.add(slack.times(hours * price));
        return slack;
    }

    private void addStorage(Storage storage) {
        InitialState.StorageState state = problem.initialState() == null
                ? null
                : problem.initialState().storages().get(storage.id());
        double capacity = or(storage.capacityMwh(), INFINITY);
        double minimum = or(storage.minLevelMwh(), 0);
        double first = state == null ? minimum : Math.min(capacity, state.levelMwh());
        double lowest = state == null ? minimum : Math.min(Math.min(minimum, first), or(state.minLevelMwh(), INFINITY));
        List<Expr> level = IntStream.rangeClosed(0, periods)
                .mapToObj(t -> model.continuous(t < periods ? lowest : minimum, capacity))
                .toList();
        double in = or(storage.chargeEfficiency(), 1);
        double out = or(storage.dischargeEfficiency(), 1);
        double mostFlow = 2 * or(storage.capacityMwh(), LARGE) / dt / in;
        for (int t = 0; t < periods; t++) {
            Expr charge = model.continuous(0, or(storage.maxChargeMw(), INFINITY));
            Expr discharge = model.continuous(0, or(storage.maxDischargeMw(), INFINITY));
            if (in * out < 1) {
                Expr charging = model.binary();
                atMost(charge, charging.times(or(storage.maxChargeMw(), mostFlow)));
                atMost(discharge, Expr.ONE.minus(charging).times(or(storage.maxDischargeMw(), mostFlow)));
            }
            equal(
                    level.get(t + 1),
                    level.get(t)
                            .times(Math.pow(1 - or(storage.lossPerHour(), 0), dt))
                            .plus(charge.times(in * dt))
                            .minus(discharge.times(dt / out)));
            costs.add(discharge.times(dt * or(storage.costPerMwhDischarged(), 0)));
            supply(storage.zone() == null ? "power" : "heat", storage.place(), t, discharge.minus(charge));
            within(
                    at(problem.profile().minLevelMwh(), storage.id(), t, -INFINITY),
                    level.get(t + 1),
                    at(problem.profile().maxLevelMwh(), storage.id(), t, INFINITY));
            addRoom(storage, t, discharge.minus(charge), level.subList(t, t + 2), lowest);
        }
        if (state == null) {
            equal(level.get(0), level.get(periods));
            return;
        }
        Double value = storage.finalValuePerMwh();
        double floor = or(state.finalLevelMwh(), or(storage.finalLevelMwh(), value == null ? first : minimum));
        equal(level.get(0), Expr.constant(first));
        atMost(Expr.constant(floor), level.get(periods));
        if (value != null) {
            costs.add(level.get(0).minus(level.get(periods)).times(value));
        }
    }

    private void addRoom(Storage battery, int t, Expr netDischarge, List<Expr> ends, double lowest) {
        Predicate<ReserveProduct.Provider> own = provider -> battery.id().equals(provider.storage());
        if (!reserves.has(own)) {
            return;
        }
        ToDoubleFunction<ReserveProduct> lasts = product -> or(product.lastsHours(), 1);
        within(-INFINITY, reserves.room(own, t, UP).plus(netDischarge), or(battery.maxDischargeMw(), INFINITY));
        within(-INFINITY, reserves.room(own, t, DOWN).minus(netDischarge), or(battery.maxChargeMw(), INFINITY));
        Expr low = Expr.ZERO; // 1: below its own minimum, where it holds nothing upwards
        double minimum = or(battery.minLevelMwh(), 0);
        if (lowest < minimum) {
            low = model.binary();
            atMost(reserves.sum(own, t, UP, product -> 1), Expr.ONE.minus(low).times(LARGE));
        }
        for (Expr level : ends) {
            within(
                    minimum,
                    level.plus(low.times(minimum))
                            .minus(reserves.sum(own, t, UP, lasts).times(1 / or(battery.dischargeEfficiency(), 1))),
                    INFINITY);
            within(
                    -INFINITY,
                    level.plus(reserves.sum(own, t, DOWN, lasts).times(or(battery.chargeEfficiency(), 1))),
                    or(battery.capacityMwh(), INFINITY));
        }
    }

    private void within(double least, Expr value, double most) {
        if (least > -INFINITY) {
            atMost(Expr.constant(least), value);
        }
        if (most < INFINITY) {
            atMost(value, Expr.constant(most));
        }
    }

    private void addMarket(Market market, int t) {
        Profile profile = problem.profile();
        String id = market.id();
        double price = profile.powerPricePerMwh().get(id).get(t);
        Expr bought = model.continuous(0, at(profile.importLimitMw(), id, t, market.importLimitMw()));
        Expr sold = model.continuous(0, at(profile.exportLimitMw(), id, t, market.exportLimitMw()));
        costs.add(bought.times(dt * (price + at(profile.importFeePerMwh(), id, t, or(market.importFeePerMwh(), 0))))
                .minus(sold.times(
                        dt * (price - at(profile.exportFeePerMwh(), id, t, or(market.exportFeePerMwh(), 0))))));
        supply("power", market.busOrDefault(), t, bought.minus(sold));
        double traded = at(profile.positionMw(), id, t, Double.NaN);
        Expr position = Double.isNaN(traded) ? null : Expr.constant(traded);
        if (position == null
                && bidding != null
                && bidding.market().equals(id)
                && (bidding.periods() == null || t < bidding.periods())) {
            position = model.continuous(-market.importLimitMw(), market.exportLimitMw());
            bids.put(t, position);
        }
        if (position != null) {
            Double onSurplus =
                    market.surplusCostPerMwh() == null ? market.deviationCostPerMwh() : market.surplusCostPerMwh();
            atMost(sold.minus(bought), position.plus(slack(onSurplus, INFINITY, dt)));
            atMost(position.minus(slack(market.deviationCostPerMwh(), INFINITY, dt)), sold.minus(bought));
        }
    }

    private void addExchanges(int t) {
        Profile profile = problem.profile();
        problem.system().markets().forEach(market -> addMarket(market, t));
        for (Renewable renewable : problem.system().renewables()) {
            supply(
                    renewable.zone() == null ? "power" : "heat",
                    renewable.place(),
                    t,
                    model.continuous(
                            at(profile.mustTakeMw(), renewable.id(), t, 0),
                            profile.availableMw().get(renewable.id()).get(t)));
        }
        Map<List<String>, Expr> open = new HashMap<>();
        pipes.forEach((pipe, own) -> {
            if (!pipe.from().equals(pipe.to())
                    && pipes.keySet().stream()
                            .anyMatch(back ->
                                    back.from().equals(pipe.to()) && back.to().equals(pipe.from()))) {
                Expr thisWay = open.computeIfAbsent(List.of(pipe.from(), pipe.to()), way -> model.binary());
                open.put(List.of(pipe.to(), pipe.from()), Expr.ONE.minus(thisWay));
                atMost(own.flow.get(t), thisWay.times(Math.min(own.limit(t), LARGE)));
            }
        });
    }

    private void addZones(int t) {
        for (Zone zone : problem.system().zones()) {
            double load = problem.profile().heatLoadMw().get(zone.id()).get(t);
            Expr dumped = model.continuous(0, or(zone.dumpLimitMw(), INFINITY));
            avoidableHeat.add(dumped.times(dt));
            equal(
                    supplied("heat", zone.id(), t).times(or(zone.efficiency(), 1)),
                    served(load, problem.options().unservedHeatCostPerMwh()).plus(dumped));
        }
    }

    private void addGrid(int t) {
        ChpSystem system = problem.system();
        new TextbookGrid(this, t).add();
        List<Bus> buses = system.buses().isEmpty() ? List.of(new Bus("system", 1.0)) : system.buses();
        double shares = buses.stream().mapToDouble(Bus::share).sum();
        for (Bus bus : buses) {
            List<Double> total = problem.profile().electricLoadMw();
            double load = at(problem.profile().busLoadMw(), bus.id(), t, 0)
                    + (total == null || shares == 0 ? 0 : total.get(t) * bus.share() / shares);
            equal(supplied("power", bus.id(), t), served(load, problem.options().unservedPowerCostPerMwh()));
        }
    }

    private Expr served(double load, Double unservedCost) {
        return Expr.constant(load).minus(slack(unservedCost, Math.max(0, load), dt));
    }
}
