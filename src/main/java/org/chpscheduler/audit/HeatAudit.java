package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Zone;

/** The rules heat-balance and dump-limit. */
final class HeatAudit {
    private HeatAudit() {}

    static void check(Problem problem, Dispatch dispatch, Findings findings) {
        for (int z = 0; z < dispatch.zones().size(); z++) {
            Zone zone = problem.system().zones().get(z);
            double efficiency = zone.efficiency() == null ? 1 : zone.efficiency();
            List<List<Double>> in = new ArrayList<>();
            List<List<Double>> out = new ArrayList<>();
            for (Dispatch.UnitSchedule unit : dispatch.units()) {
                List<Double> share =
                        unit.heatByZoneMw() == null ? null : unit.heatByZoneMw().get(zone.id());
                if (share != null) {
                    in.add(share);
                }
            }
            for (int s = 0; s < dispatch.storages().size(); s++) {
                if (zone.id().equals(problem.storages().get(s).zone())) {
                    in.add(dispatch.storages().get(s).dischargeMw());
                    out.add(dispatch.storages().get(s).chargeMw());
                }
            }
            List<Double> load = requireNonNull(problem.profile().heatLoadMw().get(zone.id()));
            for (int t = 0; t < load.size(); t++) {
                Sum delivered = new Sum();
                for (List<Double> series : in) {
                    delivered.add(efficiency, series.get(t));
                }
                for (List<Double> series : out) {
                    delivered.add(-efficiency, series.get(t));
                }
                double dumped = dispatch.zones().get(z).dumpedMw().get(t);
                findings.equal(
                        Rule.HEAT_BALANCE,
                        zone.id(),
                        t,
                        "against the heat delivered, load plus dumped",
                        load.get(t) + dumped,
                        delivered);
                findings.atLeast(Rule.HEAT_BALANCE, zone.id(), t, "the heat dumped", dumped, 0);
                findings.atMost(Rule.DUMP_LIMIT, zone.id(), t, "the heat dumped", dumped, zone.dumpLimitMw());
            }
        }
    }
}
