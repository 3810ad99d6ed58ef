package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Dispatch.LineSchedule;
import org.chpscheduler.model.Dispatch.StorageSchedule;
import org.chpscheduler.model.Dispatch.UnitSchedule;
import org.chpscheduler.model.Dispatch.ZoneSchedule;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;

/** Turns the values of the variables into a dispatch, rounded to the watt so that a solver's noise does not show. */
final class SolutionReader {
    private static final double PER_UNIT = 1e6;

    /** A control has no known unit and may span a tiny range. */
    private static final double PER_UNIT_OF_CONTROL = 1e9;

    private final double[] solution;
    private final Horizon horizon;

    SolutionReader(double[] solution, Horizon horizon) {
        this.solution = solution;
        this.horizon = horizon;
    }

    Dispatch read(
            List<UnitModel> units, List<Line> lines, GridModel grid, List<TankModel> tanks, List<ZoneModel> zones) {
        List<UnitSchedule> unitSchedules = units.stream().map(this::unit).toList();
        List<StorageSchedule> tankSchedules = tanks.stream().map(this::tank).toList();
        Map<String, InitialState.UnitState> lastOfUnits = new LinkedHashMap<>();
        for (int i = 0; i < units.size(); i++) {
            lastOfUnits.put(units.get(i).unit().id(), finalState(units.get(i).unit(), unitSchedules.get(i)));
        }
        Map<String, InitialState.StorageState> lastOfTanks = new LinkedHashMap<>();
        tankSchedules.forEach(tank -> lastOfTanks.put(
                tank.id(), new InitialState.StorageState(tank.levelMwh().get(horizon.periods()), null)));

        double fuel = total(units, UnitModel::fuelCost);
        double startup = total(units, UnitModel::startupCost);
        double maintenance = total(units, UnitModel::maintenanceCost);
        return new Dispatch(
                round(fuel + startup + maintenance),
                new Dispatch.Costs(fuel, 0, startup, maintenance, 0, 0, 0),
                total(units, UnitModel::co2Tonnes),
                unitSchedules,
                IntStream.range(0, lines.size())
                        .mapToObj(i -> line(lines.get(i), grid.flows().get(i)))
                        .toList(),
                tankSchedules,
                zones.stream()
                        .map(zone -> new ZoneSchedule(
                                zone.zone().id(),
                                map(values(zone.dumped()), mw -> Math.max(0, mw)),
                                Collections.nCopies(horizon.periods(), 0.0),
                                null))
                        .toList(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                new InitialState(lastOfUnits, lastOfTanks));
    }

    private UnitSchedule unit(UnitModel model) {
        List<Boolean> on = model.commitment().on().stream()
                .map(flag -> flag.valueAt(solution) > 0.5)
                .toList();
        Function<List<Expr>, List<Double>> megawatts =
                series -> map(whileOn(on, series, PER_UNIT), mw -> Math.max(0, mw));
        Map<String, List<Double>> byZone = new LinkedHashMap<>();
        model.heatByZone().forEach((zone, share) -> byZone.put(zone, megawatts.apply(share)));
        OperatingPoint point = model.point();
        return new UnitSchedule(
                model.unit().id(),
                on,
                megawatts.apply(point.fuel()),
                megawatts.apply(point.power()),
                megawatts.apply(point.heat()),
                byZone.isEmpty() ? null : byZone,
                point.control() == null ? null : whileOn(on, point.control(), PER_UNIT_OF_CONTROL),
                null,
                Collections.nCopies(on.size(), 0.0),
                (int) Math.round(Expr.sum(model.commitment().start()).valueAt(solution)));
    }

    private InitialState.UnitState finalState(Unit unit, UnitSchedule schedule) {
        int last = horizon.periods() - 1;
        boolean on = schedule.on().get(last);
        int periods = last - schedule.on().lastIndexOf(!on);
        Double hours = periods * horizon.dt();
        if (periods == horizon.periods()) {
            InitialState.UnitState before = horizon.initial() == null
                    ? new InitialState.UnitState(on, null, null)
                    : horizon.initial().unit(unit.id());
            if (before.on() == on) {
                hours = before.hoursInState() == null
                        ? null
                        : Double.valueOf(Math.min(Limits.MAGNITUDE, hours + before.hoursInState()));
            }
        }
        DoubleSummaryStatistics range = unit.outputRange();
        double output = (unit.makesPower() ? schedule.powerMw() : schedule.heatMw()).get(last);
        return new InitialState.UnitState(
                on, hours, on ? Double.valueOf(clamp(output, range.getMin(), range.getMax())) : null);
    }

    private LineSchedule line(Line line, List<Expr> flow) {
        List<Double> flowMw = values(flow);
        double limit = requireNonNullElse(line.limitMw(), 0.0);
        return new LineSchedule(
                line.id(), flowMw, limit < 1 / PER_UNIT ? null : map(flowMw, mw -> round(100 * Math.abs(mw) / limit)));
    }

    private StorageSchedule tank(TankModel tank) {
        Storage storage = tank.storage();
        List<Double> net = values(tank.netCharge());
        return new StorageSchedule(
                storage.id(),
                map(values(tank.level()), mwh -> clamp(mwh, storage.lowestMwh(), storage.highestMwh())),
                map(net, mw -> Math.max(0, mw)),
                map(net, mw -> Math.max(0, -mw)));
    }

    private double total(List<UnitModel> units, Function<UnitModel, Expr> part) {
        return round(Expr.sum(units.stream().map(part).toList()).valueAt(solution));
    }

    private List<Double> whileOn(List<Boolean> on, List<Expr> series, double perUnit) {
        return IntStream.range(0, on.size())
                .mapToObj(t -> on.get(t) ? round(series.get(t).valueAt(solution), perUnit) : 0.0)
                .toList();
    }

    private List<Double> values(List<Expr> series) {
        return series.stream().map(value -> round(value.valueAt(solution))).toList();
    }

    private static List<Double> map(List<Double> values, UnaryOperator<Double> change) {
        return values.stream().map(change).toList();
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

    private static double round(double value) {
        return round(value, PER_UNIT);
    }

    private static double round(double value, double perUnit) {
        return Math.rint(value * perUnit) / perUnit + 0.0; // adding 0.0 turns -0.0 into 0.0
    }
}
