package org.chpscheduler.formulation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.DcPowerFlow;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Problem;
import org.jspecify.annotations.Nullable;

/** A problem's model, its objectives, and the way back from a solution. */
public final class Formulation {
    private final Plant plant;

    private final Grid grid;

    private Formulation(Problem problem, boolean elastic, @Nullable DcPowerFlow flow) {
        plant = Plant.add(Frame.of(problem, elastic));
        grid = flow == null
                ? new AngleGrid(plant.buses(), plant.frame())
                : new ShiftFactorGrid(flow, plant.buses(), plant.frame());
    }

    /** Without line limits, until {@link #addLimitsFor} adds them. Its variables are the first of those of {@link #of}. */
    public static Formulation lean(Problem problem) {
        return new Formulation(
                problem,
                false,
                problem.system().lines().isEmpty()
                        ? null
                        : DcPowerFlow.of(problem.system()).orElse(null));
    }

    /** Adds the line limits that the model lacks and a solution breaks, and says whether it broke any. */
    public boolean addLimitsFor(double[] solution) {
        return grid.addLimitsFor(solution);
    }

    public Choices choices() {
        return plant.frame().choices();
    }

    public static Formulation of(Problem problem) {
        return new Formulation(problem, false, null);
    }

    /** A model that always has a solution, since it may break rules; see {@link #relaxations()}. */
    public static Formulation elastic(Problem problem) {
        return new Formulation(problem, true, null);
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
                        IntStream.range(0, plant.buses().size()).mapToObj(grid::rows))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public Dispatch read(double[] solution) {
        return new SolutionReader(plant, grid, solution).read();
    }

    /** Prices come from the dual value of each row of a model that has the whole grid. */
    public Dispatch addPrices(Dispatch dispatch, double[] duals) {
        return PriceReader.addPrices(dispatch, plant, grid, duals);
    }
}
