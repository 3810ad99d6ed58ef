package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Zone;

/** The rules heat-balance, dump-limit and, for zones, unserved. */
final class HeatAudit {
    private HeatAudit() {}

    static void check(Problem problem, Dispatch dispatch, Findings findings) {
        Feeds feeds = Feeds.ofHeat(problem, dispatch);
        boolean mayGoUnserved = problem.options().unservedHeatCostPerMwh() != null;
        for (int z = 0; z < dispatch.zones().size(); z++) {
            Zone zone = problem.system().zones().get(z);
            List<Double> load = requireNonNull(problem.profile().heatLoadMw().get(zone.id()));
            for (int t = 0; t < load.size(); t++) {
                double dumped = dispatch.zones().get(z).dumpedMw().get(t);
                double unserved = dispatch.zones().get(z).unservedMw().get(t);
                Sum delivered = feeds.at(zone.id(), t, requireNonNullElse(zone.efficiency(), 1.0))
                        .add(1, unserved);
                findings.balanced(Rule.HEAT_BALANCE, "zone", zone.id(), t, load.get(t) + dumped, delivered);
                findings.atLeast(Rule.HEAT_BALANCE, zone.id(), t, "the heat dumped", dumped, 0);
                findings.atMost(Rule.DUMP_LIMIT, zone.id(), t, "the heat dumped", dumped, zone.dumpLimitMw());
                findings.between(
                        Rule.UNSERVED,
                        zone.id(),
                        t,
                        "the heat not served",
                        unserved,
                        0,
                        mayGoUnserved ? load.get(t) : 0);
            }
        }
    }
}
