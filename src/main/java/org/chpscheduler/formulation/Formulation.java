package org.chpscheduler.formulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Unit;

/** A problem's model: every family of constraints, the objectives, and the way back from a solution. */
public final class Formulation {
    private final LinearModel model = new LinearModel();
    private final Problem problem;
    private final Horizon horizon;
    private final List<UnitModel> units;
    private final List<TankModel> tanks;
    private final List<ZoneModel> zones;
    private final GridModel grid;

    public Formulation(Problem problem) {
        this.problem = problem;
        this.horizon = Horizon.of(problem);
        ChpSystem system = problem.system();
        Map<String, Fuel> fuels = new HashMap<>();
        system.fuels().forEach(fuel -> fuels.put(fuel.id(), fuel));
        Balances power = new Balances();
        Balances heat = new Balances();

        // Components add their terms to the balances, which the zones and the grid then close.
        units = system.units().stream()
                .map(unit -> UnitModel.add(unit, fuels.get(unit.fuel()), horizon, model, power, heat))
                .toList();
        tanks = problem.storages().stream()
                .map(storage -> TankModel.add(storage, horizon, model, heat))
                .toList();
        zones = system.zones().stream()
                .map(zone -> ZoneModel.add(zone, problem.profile(), horizon, model, heat))
                .toList();
        grid = GridModel.add(problem, horizon, model, power);
    }

    public LinearModel model() {
        return model;
    }

    /** What to minimise, in turn. The last is the total cost. */
    public List<Expr> objectives() {
        Expr total = costOf(unit -> true);
        return switch (problem.options().modeOrDefault()) {
            case JOINT -> List.of(total);
            case HEAT_LED -> List.of(avoidableHeatMwh(), costOf(unit -> unit.makesHeat() && !unit.makesPower()), total);
        };
    }

    private Expr costOf(Predicate<Unit> which) {
        return Expr.sum(units.stream()
                .filter(each -> which.test(each.unit()))
                .map(UnitModel::cost)
                .toList());
    }

    private Expr avoidableHeatMwh() {
        Stream<List<Expr>> dumped = zones.stream().map(ZoneModel::dumped);
        Stream<List<Expr>> extracted = units.stream()
                .filter(each -> each.unit().surface() != null && each.unit().makesPower())
                .map(each -> each.point().heat());
        return Expr.sum(Stream.concat(dumped, extracted).map(Expr::sum).toList())
                .times(horizon.dt());
    }

    public Dispatch read(double[] solution) {
        return new SolutionReader(solution, horizon)
                .read(units, problem.system().lines(), grid, tanks, zones);
    }
}
