package org.chpscheduler.planning;

import static java.util.Objects.requireNonNullElse;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Bus;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
import org.chpscheduler.model.system.Zone;

/** The cheapest dispatch of one commitment, written the plain way: a binary and its own corner weights for each cell. */
final class FixedDispatch {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Problem problem;
    private final MPSolver solver;
    private final int periods;
    private final double dt;
    private final Map<String, MPConstraint> balances = new HashMap<>();
    private double fixedCost;

    private FixedDispatch(Problem problem) {
        Loader.loadNativeLibraries();
        this.problem = problem;
        this.solver = MPSolver.createSolver("CBC"); // a third solver
        this.periods = problem.periods();
        this.dt = problem.profile().dt();
    }

    static double leastCost(Problem problem, List<boolean[]> on) {
        FixedDispatch dispatch = new FixedDispatch(problem);
        MPSolverParameters exact = new MPSolverParameters();
        try {
            IntStream.range(0, dispatch.periods).forEach(dispatch::addNetworks);
            problem.storages().forEach(dispatch::addTank);
            IntStream.range(0, on.size())
                    .forEach(u -> dispatch.addUnit(problem.system().units().get(u), on.get(u)));
            exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            boolean solved = dispatch.solver.solve(exact) == MPSolver.ResultStatus.OPTIMAL;
            return solved ? dispatch.fixedCost + dispatch.solver.objective().value() : INFINITY;
        } finally {
            exact.delete();
            dispatch.solver.delete();
        }
    }

    private void addNetworks(int t) {
        ChpSystem system = problem.system();
        double shares = system.buses().stream().mapToDouble(Bus::share).sum();
        double load = problem.profile().electricLoadMw().get(t);
        Map<String, MPVariable> angles = new HashMap<>();
        if (system.buses().isEmpty()) {
            balances.put("system" + t, solver.makeConstraint(load, load));
        }
        for (Bus bus : system.buses()) {
            double here = load * bus.share() / shares;
            balances.put(bus.id() + t, solver.makeConstraint(here, here));
            angles.put(bus.id(), variable(-100, 100));
        }
        for (Line line : system.lines()) {
            double limit = problem.options().limitsLines() ? orNoLimit(line.limitMw()) : INFINITY;
            MPVariable flow = variable(-limit, limit);
            MPConstraint law = row(0, 0, flow, -line.reactancePu() / 100);
            law.setCoefficient(angles.get(line.from()), 1);
            law.setCoefficient(angles.get(line.to()), -1);
            balances.get(line.from() + t).setCoefficient(flow, -1);
            balances.get(line.to() + t).setCoefficient(flow, 1);
        }
        for (Zone zone : system.zones()) {
            double efficiency = requireNonNullElse(zone.efficiency(), 1.0);
            double heat = problem.profile().heatLoadMw().get(zone.id()).get(t);
            balances.put(
                    zone.id() + t,
                    solver.makeConstraint(heat / efficiency, (heat + orNoLimit(zone.dumpLimitMw())) / efficiency));
        }
    }

    private void addTank(Storage tank) {
        List<MPVariable> level = Stream.generate(() -> variable(tank.lowestMwh(), tank.capacityMwh()))
                .limit(periods + 1)
                .toList();
        for (int t = 0; t < periods; t++) {
            MPVariable out = variable(-orNoLimit(tank.maxChargeMw()), orNoLimit(tank.maxDischargeMw()));
            MPConstraint law = row(0, 0, level.get(t), Math.pow(1 - orZero(tank.lossPerHour()), dt));
            law.setCoefficient(level.get(t + 1), -1);
            law.setCoefficient(out, -dt);
            balances.get(tank.zone() + t).setCoefficient(out, 1);
        }
        if (problem.initialState() == null) {
            row(0, 0, level.get(0), 1).setCoefficient(level.get(periods), -1);
        } else {
            InitialState.StorageState state = problem.initialState().storages().get(tank.id());
            row(state.levelMwh(), state.levelMwh(), level.get(0), 1);
            row(requireNonNullElse(state.finalLevelMwh(), state.levelMwh()), INFINITY, level.get(periods), 1);
        }
    }

    private void addUnit(Unit unit, boolean[] on) {
        UnitCosts costs = unit.costsOrNone();
        DoubleSummaryStatistics range = unit.outputRange();
        double up = orNoLimit(unit.rampUpMwPerHour()) * dt;
        double down = orNoLimit(unit.rampDownMwPerHour()) * dt;
        List<MPVariable> output = IntStream.range(0, periods)
                .mapToObj(t -> on[t] ? addRunning(unit, t) : variable(0, 0))
                .toList();

        boolean wasOn = on[periods - 1];
        MPVariable previous = output.get(periods - 1);
        if (problem.initialState() != null) {
            InitialState.UnitState state = problem.initialState().unit(unit.id());
            wasOn = state.on();
            previous = variable(range.getMin(), range.getMax());
            if (state.outputMw() != null) {
                double reading = Math.max(range.getMin(), Math.min(range.getMax(), state.outputMw()));
                previous.setBounds(reading, reading);
            }
        }
        for (int t = 0; t < periods; t++) {
            if (on[t] && wasOn) {
                row(-down, up, output.get(t), 1).setCoefficient(previous, -1);
            } else if (on[t]) {
                fixedCost += orZero(costs.start()) + orZero(costs.omPerStart());
                row(0, requireNonNullElse(unit.startupLimitMw(), Math.max(range.getMin(), up)), output.get(t), 1);
            } else if (wasOn) {
                row(0, requireNonNullElse(unit.shutdownLimitMw(), Math.max(range.getMin(), down)), previous, 1);
            }
            wasOn = on[t];
            previous = output.get(t);
        }
    }

    /** Returns the unit's output. */
    private MPVariable addRunning(Unit unit, int t) {
        double price = problem.system().fuels().stream()
                .filter(fuel -> fuel.id().equals(unit.fuel()))
                .findAny()
                .orElseThrow()
                .pricePerMwh();
        fixedCost += dt * orZero(unit.costsOrNone().omPerHour());
        MPVariable output = variable(0, INFINITY);
        MPConstraint outputIs = row(0, 0, output, -1);
        MPConstraint heatIs = solver.makeConstraint(0, 0);
        for (String zone : unit.zones()) {
            MPVariable share = variable(0, INFINITY);
            heatIs.setCoefficient(share, -1);
            balances.get(zone + t).setCoefficient(share, 1);
        }
        MPConstraint oneCell = solver.makeConstraint(1, 1);
        for (List<Point> cell : cells(unit)) {
            MPVariable chosen = solver.makeBoolVar("");
            oneCell.setCoefficient(chosen, 1);
            MPConstraint weights = row(0, 0, chosen, -1);
            for (Point corner : cell) {
                MPVariable weight = variable(0, 1);
                weights.setCoefficient(weight, 1);
                heatIs.setCoefficient(weight, corner.heat());
                outputIs.setCoefficient(weight, unit.makesPower() ? corner.power() : corner.heat());
                if (unit.makesPower()) {
                    balances.get(unit.busOrDefault() + t).setCoefficient(weight, corner.power());
                }
                solver.objective()
                        .setCoefficient(
                                weight,
                                dt
                                        * corner.fuel()
                                        * (price + orZero(unit.costsOrNone().omPerMwhFuel())));
            }
        }
        return output;
    }

    private static List<List<Point>> cells(Unit unit) {
        List<Point> points = unit.points();
        if (unit.surface() == null) {
            return points.size() == 1
                    ? List.of(points)
                    : IntStream.range(1, points.size())
                            .mapToObj(p -> points.subList(p - 1, p + 1))
                            .toList();
        }
        int columns = unit.surface().control().size();
        List<List<Point>> triangles = new ArrayList<>();
        for (int p = 0; p + columns < points.size(); p++) {
            if (p % columns < columns - 1) {
                triangles.add(List.of(points.get(p), points.get(p + 1), points.get(p + columns + 1)));
                triangles.add(List.of(points.get(p), points.get(p + columns), points.get(p + columns + 1)));
            }
        }
        return triangles;
    }

    private MPVariable variable(double least, double most) {
        return solver.makeNumVar(least, most, "");
    }

    private MPConstraint row(double least, double most, MPVariable first, double coefficient) {
        MPConstraint row = solver.makeConstraint(least, most);
        row.setCoefficient(first, coefficient);
        return row;
    }

    private static double orZero(Double value) {
        return requireNonNullElse(value, 0.0);
    }

    private static double orNoLimit(Double value) {
        return requireNonNullElse(value, INFINITY);
    }
}
