package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.History;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Storage;

/** Turns the values of the variables into a dispatch, rounded to the watt so that a solver's noise does not show. */
final class SolutionReader {
    private static final double PER_UNIT = 1e6;
    /** A control has no known unit and may span a tiny range. */
    private static final double PER_UNIT_OF_CONTROL = 1e9;
    /** A level further below its minimum than this, in MWh, is not noise. */
    private static final double LEVEL_NOISE = 1e-4;

    private final Plant plant;
    private final Grid grid;
    private final double[] solution;

    private final Problem problem;

    SolutionReader(Plant plant, Grid grid, double[] solution) {
        this.grid = grid;
        this.plant = plant;
        this.solution = solution;

        this.problem = plant.frame().problem();
    }

    Dispatch read() {
        List<Dispatch.UnitSchedule> units = Plant.each(plant.units(), this::unit);
        List<Dispatch.StorageSchedule> storages = Plant.each(plant.storages(), this::storage);
        History history = new History(problem, units, storages);
        Dispatch.Costs costs = costs();
        List<Line> lines = problem.system().lines();
        List<double[]> flows = IntStream.range(0, problem.periods())
                .mapToObj(t -> grid.flows(solution, t))
                .toList();
        return new Dispatch(
                round(costs.total()),
                costs,
                total(UnitModel::co2Tonnes),
                units,
                IntStream.range(0, lines.size())
                        .mapToObj(i -> line(lines.get(i), Plant.each(flows, flow -> round(flow[i]))))
                        .toList(),
                storages,
                Plant.each(plant.zones(), this::zone),
                Plant.each(plant.buses(), each -> new Dispatch.BusSchedule(each.id(), positive(each.unserved()), null)),
                Plant.each(
                        plant.markets(),
                        each -> new Dispatch.MarketSchedule(
                                each.market().id(), positive(each.netImport()), negative(each.netImport()))),
                Plant.each(
                        plant.renewables(),
                        each -> new Dispatch.RenewableSchedule(each.renewable().id(), positive(each.output()))),
                Plant.each(
                        plant.pipes(),
                        each -> new Dispatch.PipeSchedule(each.pipe().id(), positive(each.flow()))),
                history.stateAfter(history.length()));
    }

    private Dispatch.Costs costs() {
        return new Dispatch.Costs(
                total(unit -> unit.costs().fuel()),
                total(unit -> unit.costs().production()),
                total(unit -> unit.costs().startup()),
                total(unit -> unit.costs().maintenance()),
                total(unit -> unit.costs().co2()),
                round(plant.marketCost().valueAt(solution)),
                round(plant.unservedCost().valueAt(solution)));
    }

    private Dispatch.UnitSchedule unit(UnitModel model) {
        List<Boolean> on = Plant.each(model.commitment().on(), flag -> flag.valueAt(solution) > 0.5);
        Function<List<Expr>, List<Double>> megawatts =
                series -> Plant.each(whileOn(on, series, PER_UNIT), mw -> Math.max(0, mw));
        Map<String, List<Double>> byZone = new LinkedHashMap<>();
        model.heatByZone().forEach((zone, share) -> byZone.put(zone, megawatts.apply(share)));
        OperatingPoint point = model.point();
        List<Point> points = model.unit().points();
        return new Dispatch.UnitSchedule(
                model.unit().id(),
                on,
                megawatts.apply(point.fuel()),
                points.stream().anyMatch(each -> each.power() < 0)
                        ? whileOn(on, point.power(), PER_UNIT)
                        : megawatts.apply(point.power()),
                megawatts.apply(point.heat()),
                byZone.isEmpty() ? null : byZone,
                point.control() == null ? null : whileOn(on, point.control(), PER_UNIT_OF_CONTROL),
                points.stream().anyMatch(each -> each.cost() != 0) ? whileOn(on, point.costPerHour(), PER_UNIT) : null,
                megawatts.apply(model.reserve()),
                (int) Math.round(Expr.sum(model.commitment().start()).valueAt(solution)));
    }

    private Dispatch.LineSchedule line(Line line, List<Double> flowMw) {
        double limit = requireNonNullElse(line.limitMw(), 0.0);
        return new Dispatch.LineSchedule(
                line.id(),
                flowMw,
                limit < 1 / PER_UNIT ? null : Plant.each(flowMw, mw -> round(100 * Math.abs(mw) / limit)));
    }

    private Dispatch.StorageSchedule storage(StorageModel model) {
        Storage storage = model.storage();
        double lowest = storage.lowestMwh();
        return new Dispatch.StorageSchedule(
                storage.id(),
                Plant.each(
                        values(model.level()),
                        mwh -> mwh < lowest - LEVEL_NOISE
                                ? mwh
                                : Math.max(lowest, Math.min(storage.highestMwh(), mwh))),
                positive(model.netCharge()),
                negative(model.netCharge()));
    }

    private Dispatch.ZoneSchedule zone(ZoneModel model) {
        return new Dispatch.ZoneSchedule(model.zone().id(), positive(model.dumped()), positive(model.unserved()), null);
    }

    private double total(Function<UnitModel, Expr> part) {
        return round(plant.sumOfUnits(part).valueAt(solution));
    }

    private List<Double> whileOn(List<Boolean> on, List<Expr> series, double perUnit) {
        return IntStream.range(0, on.size())
                .mapToObj(t -> on.get(t) ? round(series.get(t).valueAt(solution), perUnit) : 0.0)
                .toList();
    }

    private List<Double> values(List<Expr> series) {
        return Plant.each(series, value -> round(value.valueAt(solution)));
    }

    private List<Double> positive(List<Expr> series) {
        return Plant.each(values(series), mw -> Math.max(0, mw));
    }

    private List<Double> negative(List<Expr> series) {
        return Plant.each(values(series), mw -> Math.max(0, -mw));
    }

    static double round(double value) {
        return round(value, PER_UNIT);
    }

    private static double round(double value, double perUnit) {
        return Math.rint(value * perUnit) / perUnit + 0.0; // adding 0.0 turns -0.0 into 0.0
    }
}
