package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Element;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.Zone;

/** One heating zone: the rules heat-balance, dump-limit and unserved. */
record ZoneModel(Zone zone, List<Expr> dumped, List<Expr> unserved, List<Load> loads, Frame frame)
        implements Component {
    static ZoneModel add(Zone zone, Frame frame) {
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
