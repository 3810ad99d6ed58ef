package org.chpscheduler.formulation;

import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Problem;

/** A problem's model, its objectives, and the way back from a solution. */
public final class Formulation {
    private final Plant plant;

    private Formulation(Problem problem, boolean elastic) {
        plant = Plant.add(Frame.of(problem, elastic));
    }

    public static Formulation of(Problem problem) {
        return new Formulation(problem, false);
    }

    /** A model that always has a solution, since it may break rules; see {@link #relaxations()}. */
    public static Formulation elastic(Problem problem) {
        return new Formulation(problem, true);
    }

    public LinearModel model() {
        return plant.frame().model();
    }

    /** What to minimise, in turn. The last is the total cost. */
    public List<Expr> objectives() {
        return switch (plant.frame().problem().options().modeOrDefault()) {
            case JOINT -> List.of(plant.totalCost());
            case HEAT_LED ->
                List.of(
                        avoidableHeatMwh(),
                        plant.sumOfUnits(
                                each -> each.unit().makesHeat() && !each.unit().makesPower()
                                        ? each.costs().total()
                                        : Expr.ZERO),
                        plant.totalCost());
        };
    }

    /** How far an elastic model breaks the rules: what to minimise, in turn. */
    public List<Expr> relaxations() {
        return plant.frame().slacks().byTier();
    }

    private Expr avoidableHeatMwh() {
        Stream<List<Expr>> dumped = plant.zones().stream().map(ZoneModel::dumped);
        Stream<List<Expr>> extracted = plant.units().stream()
                .filter(each -> each.unit().curve() == null && each.unit().makesPower())
                .map(each -> each.point().heat());
        return plant.frame().priced(Stream.concat(dumped, extracted), 1.0);
    }

    /** The rows whose right-hand side is a load. */
    public int[] loadRows() {
        return Stream.concat(
                        plant.zones().stream().map(ZoneModel::rows),
                        plant.grid().buses().stream().map(GridModel.BusModel::rows))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public Dispatch read(double[] solution) {
        return new SolutionReader(plant, solution, new double[0]).read();
    }

    /** With prices, from the dual value of each row. */
    public Dispatch read(double[] solution, double[] duals) {
        return new SolutionReader(plant, solution, duals).read();
    }
}
