package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.IntFunction;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.Zone;

/** One heating zone: the rules heat-balance and dump-limit. */
final class ZoneAudit {
    private ZoneAudit() {}

    static Schedule.ZoneSchedule check(Zone zone, Books books) {
        String id = zone.id();
        Schedule.ZoneSchedule given = books.stated(Schedule.ZoneSchedule.class, id);
        List<Double> load = requireNonNull(books.profile.heatLoadMw().get(id));
        List<Double> unserved = books.unserved(
                id,
                "the heat not served",
                given.unservedMw(),
                load::get,
                books.problem.options().unservedHeatCostPerMwh());
        IntFunction<Sum> delivered = t ->
                books.heat.at(id, t, requireNonNullElse(zone.efficiency(), 1.0)).add(1, unserved.get(t));
        List<Double> dumped =
                books.or(given.dumpedMw(), t -> Math.max(0, delivered.apply(t).value() - load.get(t)));
        for (int t = 0; t < books.periods; t++) {
            books.findings.balanced(Rule.HEAT_BALANCE, "zone", id, t, load.get(t) + dumped.get(t), delivered.apply(t));
            books.findings.atLeast(Rule.HEAT_BALANCE, id, t, "the heat dumped", dumped.get(t), 0);
            books.findings.atMost(Rule.DUMP_LIMIT, id, t, "the heat dumped", dumped.get(t), zone.dumpLimitMw());
        }
        return new Schedule.ZoneSchedule(id, dumped, unserved, null);
    }
}
