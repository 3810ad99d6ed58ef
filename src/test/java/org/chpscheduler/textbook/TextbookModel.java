package org.chpscheduler.textbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Bus;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Zone;

/**
 * The model as anyone would first write it: a weight for each point, a binary for each cell, bus angles, and plain rows
 * for starts and ramps. It shares nothing with the product's formulation, so it serves as a yardstick and as a check.
 */
public final class TextbookModel {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    final Problem problem;
    final LinearModel model = new LinearModel();
    final int periods;
    final double dt;
    final List<Expr> costs = new ArrayList<>();
    final List<Expr> boilerCosts = new ArrayList<>();
    final List<Expr> avoidableHeat = new ArrayList<>();
    private final Map<String, List<Expr>> supply = new HashMap<>();

    public TextbookModel(Problem problem) {
        this.problem = problem;
        this.periods = problem.periods();
        this.dt =
                problem.profile().stepMinutes() == null ? 1 : problem.profile().stepMinutes() / 60.0;
        problem.system().units().forEach(unit -> new TextbookUnit(unit, this).add());
        problem.storages().forEach(this::addStorage);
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

    private void addStorage(Storage storage) {
        List<Expr> level = Stream.generate(() -> model.continuous(storage.lowestMwh(), storage.highestMwh()))
                .limit(periods + 1)
                .toList();
        double in = or(storage.chargeEfficiency(), 1);
        double out = or(storage.dischargeEfficiency(), 1);
        double mostFlow = 2 * or(storage.capacityMwh(), 1e4) / dt / in;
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
            supply(storage.zone() == null ? "power" : "heat", storage.place(), t, discharge.minus(charge));
        }
        if (problem.initialState() == null) {
            equal(level.get(0), level.get(periods));
        } else {
            InitialState.StorageState state = problem.initialState().storages().get(storage.id());
            equal(level.get(0), Expr.constant(state.levelMwh()));
            atMost(Expr.constant(or(state.finalLevelMwh(), state.levelMwh())), level.get(periods));
        }
    }

    private void addExchanges(int t) {
        Profile profile = problem.profile();
        for (Market market : problem.system().markets()) {
            double price = profile.powerPricePerMwh().get(market.id()).get(t);
            Expr bought = model.continuous(0, market.importLimitMw());
            Expr sold = model.continuous(0, market.exportLimitMw());
            costs.add(bought.times(dt * (price + or(market.importFeePerMwh(), 0)))
                    .minus(sold.times(dt * (price - or(market.exportFeePerMwh(), 0)))));
            supply("power", market.busOrDefault(), t, bought.minus(sold));
        }
        for (Renewable renewable : problem.system().renewables()) {
            List<Double> least = profile.mustTakeMw().get(renewable.id());
            supply(
                    renewable.zone() == null ? "power" : "heat",
                    renewable.place(),
                    t,
                    model.continuous(
                            least == null ? 0 : least.get(t),
                            profile.availableMw().get(renewable.id()).get(t)));
        }
        for (Pipe pipe : problem.system().pipes()) {
            Expr flow = model.continuous(0, or(pipe.limitMw(), INFINITY));
            supply("heat", pipe.from(), t, flow.times(-1));
            supply("heat", pipe.to(), t, flow.times(or(pipe.efficiency(), 1)));
        }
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
        Map<String, Expr> angles = new HashMap<>();
        system.buses().forEach(bus -> angles.put(bus.id(), angles.isEmpty() ? Expr.ZERO : model.free()));
        double base = or(system.baseMva(), 100);
        for (Line line : system.lines()) {
            double limit = problem.options().limitsLines() ? or(line.limitMw(), INFINITY) : INFINITY;
            Expr flow = model.continuous(-limit, limit);
            equal(
                    flow,
                    angles.get(line.from())
                            .minus(angles.get(line.to()))
                            .minus(Expr.constant(Math.toRadians(or(line.phaseShiftDeg(), 0))))
                            .times(base / line.reactancePu()));
            supply("power", line.from(), t, flow.times(-1));
            supply("power", line.to(), t, flow);
        }
        List<Bus> buses = system.buses().isEmpty() ? List.of(new Bus("system", 1.0)) : system.buses();
        double shares = buses.stream().mapToDouble(Bus::share).sum();
        for (Bus bus : buses) {
            List<Double> own = problem.profile().busLoadMw().get(bus.id());
            List<Double> total = problem.profile().electricLoadMw();
            double load = (own == null ? 0 : own.get(t))
                    + (total == null || shares == 0 ? 0 : total.get(t) * bus.share() / shares);
            equal(supplied("power", bus.id(), t), served(load, problem.options().unservedPowerCostPerMwh()));
        }
    }

    private Expr served(double load, Double unservedCost) {
        if (unservedCost == null) {
            return Expr.constant(load);
        }
        Expr unserved = model.continuous(0, Math.max(0, load));
        costs.add(unserved.times(dt * unservedCost));
        return Expr.constant(load).minus(unserved);
    }
}
