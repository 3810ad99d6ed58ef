package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Slacks;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.formulation.core.Stock;
import org.chpscheduler.formulation.heat.ZoneModel;
import org.chpscheduler.formulation.scenario.Sharing;
import org.chpscheduler.formulation.unit.Commitment;
import org.chpscheduler.formulation.unit.UnitModel;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.Outlook;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.system.Output;
import org.chpscheduler.permit.Permit;

/** The model of a plan's scenarios, its objectives, and the way back from a solution. A schedule is the plan of one. */
public final class Formulation {
    private final PlanProblem problem;
    private final LinearModel model = new LinearModel();
    private final Choices choices = new Choices(model);
    private final Slacks slacks;
    private final List<Plant> plants = new ArrayList<>();
    private final List<Integer> firstColumns = new ArrayList<>();
    private final Expr objective;

    private Formulation(PlanProblem problem, boolean elastic, boolean angles) {
        this.problem = problem;
        slacks = new Slacks(model, elastic);
        for (Problem scenario : problem.problems()) {
            firstColumns.add(model.columnCount());
            plants.add(new Plant(Frame.of(scenario, model, slacks, choices), problem.bids()));
        }
        firstColumns.add(model.columnCount());
        Outlook outlook = problem.request().outlook();
        objective = new Sharing(problem, plants, model)
                .add()
                .plus(outlook == null ? Expr.ZERO : new OutlookModel(plants.get(0), model).add(outlook));
        // Last, so that all other variables are the same in both forms of the grid.
        plants.forEach(plant -> plant.grid.close(angles));
    }

    /** Without line limits, until {@link #addLimitsFor} adds them. Its variables are the first of those of {@link #full}. */
    public static Formulation lean(PlanProblem problem) {
        return new Formulation(problem, false, false);
    }

    /** With bus angles, and every limit of the intact grid. */
    public static Formulation full(PlanProblem problem) {
        return new Formulation(problem, false, true);
    }

    /** With the limits after every outage too, so that it needs no {@link #addLimitsFor}. */
    public static Formulation whole(PlanProblem problem) {
        Formulation whole = full(problem);
        whole.plants.forEach(plant -> plant.grid.addLimitsAfterOutages());
        return whole;
    }

    /** A model that always has a solution, since it may break rules; see {@link #relaxations()}. */
    public static Formulation elastic(PlanProblem problem) {
        return new Formulation(problem, true, true);
    }

    public PlanProblem problem() {
        return problem;
    }

    public LinearModel model() {
        return model;
    }

    public Choices choices() {
        return choices;
    }

    public Plant plant(int scenario) {
        return plants.get(scenario);
    }

    /** The first of a scenario's own columns. They end where the next scenario's begin. */
    public int firstColumn(int scenario) {
        return firstColumns.get(scenario);
    }

    /** Adds the line limits that the model lacks and a solution breaks, and says whether it broke any. */
    public boolean addLimitsFor(double[] solution) {
        return plants.stream()
                        .filter(plant -> plant.grid.addLimitsFor(solution))
                        .count()
                > 0;
    }

    /** What to minimise, in turn. The last is the total cost, or a plan's objective. */
    public List<Expr> objectives() {
        Plant plant = plants.get(0);
        return switch (problem.request().options().modeOrDefault()) {
            case JOINT -> List.of(objective);
            case HEAT_LED ->
                List.of(
                        avoidableHeatMwh(plant),
                        Expr.sum(plant.units.values().stream()
                                .filter(Formulation::isBoiler)
                                .map(UnitModel::cost)
                                .toList()),
                        objective);
        };
    }

    /** One scenario's total cost. */
    public Expr cost(int scenario) {
        return plants.get(scenario).frame.ledger().total();
    }

    /** How far an elastic model breaks the rules: what to minimise, in turn. */
    public List<Expr> relaxations() {
        return slacks.byTier();
    }

    private static Expr avoidableHeatMwh(Plant plant) {
        Stream<List<Expr>> dumped = plant.zones.stream().map(ZoneModel::dumped);
        Stream<List<Expr>> extracted = plant.units.values().stream()
                .filter(Formulation::extracts)
                .map(unit -> unit.point().heat());
        return Expr.sum(Stream.concat(dumped, extracted).map(Expr::sum).toList())
                .times(plant.frame.horizon().dt());
    }

    private static boolean extracts(UnitModel unit) {
        return unit.data().at(0).shape().form() != Shape.Form.CURVE
                && unit.data().output() == Output.POWER;
    }

    private static boolean isBoiler(UnitModel unit) {
        return unit.data().output() == Output.HEAT;
    }

    /** What a heat-led schedule has reached of each of the {@link #objectives} but the last. */
    public List<Double> earlierStages(List<Schedule.UnitSchedule> units, List<Schedule.ZoneSchedule> zones) {
        Plant plant = plants.get(0);
        Map<String, UnitModel> models = plant.units;
        double avoidableMw = Stream.concat(
                        zones.stream().map(Schedule.ZoneSchedule::dumpedMw),
                        units.stream()
                                .filter(unit -> extracts(requireNonNull(models.get(unit.id()))))
                                .map(Schedule.UnitSchedule::heatMw))
                .flatMap(List::stream)
                .mapToDouble(megawatts -> megawatts)
                .sum();
        double ofBoilers = units.stream()
                .filter(unit -> isBoiler(requireNonNull(models.get(unit.id()))))
                .mapToDouble(Schedule.UnitSchedule::cost)
                .sum();
        return List.of(avoidableMw * plant.frame.horizon().dt(), ofBoilers);
    }

    /** Of the first scenario's commitments, by the unit's place in the system and the period, such as {@code on.2.17}. */
    public Map<Integer, String> columnNames() {
        Map<Integer, String> names = new HashMap<>();
        List<UnitModel> units = List.copyOf(plants.get(0).units.values());
        for (int u = 0; u < units.size(); u++) {
            Commitment commitment = units.get(u).commitment();
            for (int t = 0; t < commitment.on().size(); t++) {
                Permit.check();
                names.put(commitment.on().get(t).column(), "on." + u + "." + t);
                names.put(commitment.start().get(t).column(), "start." + u + "." + t);
            }
        }
        return names;
    }

    /** The loads of every zone and bus in every period, with those that move the rows alike as one. */
    public List<Load> loads() {
        return plants.stream()
                .flatMap(plant ->
                        Stream.concat(plant.zones.stream().flatMap(zone -> zone.loads().stream()), plant.grid.loads()))
                .toList();
    }

    /** Those of the first scenario. */
    public List<Stock> stocks() {
        return plants.get(0).stocks();
    }

    /** A schedule for each scenario. */
    public List<Schedule> read(double[] solution) {
        return read(solution, new double[0]);
    }

    /** With prices, from the dual value of each row. */
    public List<Schedule> read(double[] solution, double[] duals) {
        return plants.stream()
                .map(plant -> plant.read(new Solution(solution, duals)))
                .toList();
    }
}
