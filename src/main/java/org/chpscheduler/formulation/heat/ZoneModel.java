package org.chpscheduler.formulation.heat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Zone;

/** One heating zone: the rules heat-balance, dump-limit and unserved. */
public record ZoneModel(Zone zone, List<Expr> dumped, List<Expr> unserved, List<Load> loads, Frame frame)
        implements Component {
    public static ZoneModel add(Zone zone, Frame frame) {
        double mostDumped = requireNonNullElse(zone.dumpLimitMw(), Double.POSITIVE_INFINITY);
        double efficiency = requireNonNullElse(zone.efficiency(), 1.0);
        List<Double> load = requireNonNull(frame.profile().heatLoadMw().get(zone.id()));
        List<Expr> dumped = frame.horizon()
                .series(t -> frame.model()
                        .continuous(0, mostDumped)
                        .plus(frame.slacks().beyond(mostDumped)));
        List<Expr> unserved =
                frame.unserved(load::get, frame.problem().options().unservedHeatCostPerMwh());
        List<Load> loads = IntStream.range(0, load.size())
                .mapToObj(t -> Load.in(frame.model()
                        .equal(
                                Rule.HEAT_BALANCE.label(),
                                frame.heat()
                                        .supply(zone.id(), t)
                                        .times(efficiency)
                                        .plus(unserved.get(t))
                                        .plus(frame.slacks().shortfall(load.get(t))),
                                dumped.get(t).plus(Expr.constant(load.get(t))))))
                .toList();
        return new ZoneModel(zone, dumped, unserved, loads, frame);
    }

    @Override
    public Element read(Solution solution) {
        double cap = requireNonNullElse(frame.problem().options().unservedHeatCostPerMwh(), Double.POSITIVE_INFINITY);
        return new Schedule.ZoneSchedule(
                zone.id(),
                solution.positive(dumped),
                solution.positive(unserved),
                solution.prices(frame.horizon(), loads::get, t -> cap));
    }
}
