package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;

/** The rules market, renewable and pipe-limit. */
final class ExchangeAudit {
    private ExchangeAudit() {}

    static void check(Problem problem, Dispatch dispatch, Findings findings) {
        for (int t = 0; t < problem.periods(); t++) {
            for (int m = 0; m < dispatch.markets().size(); m++) {
                Market market = problem.system().markets().get(m);
                double bought = dispatch.markets().get(m).importMw().get(t);
                double sold = dispatch.markets().get(m).exportMw().get(t);
                findings.between(Rule.MARKET, market.id(), t, "the import", bought, 0, market.importLimitMw());
                findings.between(Rule.MARKET, market.id(), t, "the export", sold, 0, market.exportLimitMw());
                findings.atMost(
                        Rule.MARKET, market.id(), t, "the lesser of import and export", Math.min(bought, sold), 0.0);
            }
            for (Dispatch.RenewableSchedule run : dispatch.renewables()) {
                List<Double> least = problem.profile().mustTakeMw().get(run.id());
                findings.between(
                        Rule.RENEWABLE,
                        run.id(),
                        t,
                        "the output",
                        run.outputMw().get(t),
                        least == null ? 0 : least.get(t),
                        requireNonNull(problem.profile().availableMw().get(run.id()))
                                .get(t));
            }
            for (int p = 0; p < dispatch.pipes().size(); p++) {
                Pipe pipe = problem.system().pipes().get(p);
                findings.between(
                        Rule.PIPE_LIMIT,
                        pipe.id(),
                        t,
                        "the flow",
                        dispatch.pipes().get(p).flowMw().get(t),
                        0,
                        pipe.limitMw());
            }
        }
    }
}
