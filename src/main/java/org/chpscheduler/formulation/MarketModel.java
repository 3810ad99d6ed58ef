package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Market;

/**
 * One market: the rule market. Fees are not negative, so buying and selling at once never pays, and only the net is read.
 */
record MarketModel(Market market, List<Expr> netImport, Expr cost) {

    static MarketModel add(Market market, Frame frame) {
        Horizon horizon = frame.horizon();
        List<Double> price =
                requireNonNull(frame.problem().profile().powerPricePerMwh().get(market.id()));
        double importFee = requireNonNullElse(market.importFeePerMwh(), 0.0);
        double exportFee = requireNonNullElse(market.exportFeePerMwh(), 0.0);
        List<Expr> bought = horizon.series(t -> frame.model().continuous(0, market.importLimitMw()));
        List<Expr> sold = horizon.series(t -> frame.model().continuous(0, market.exportLimitMw()));
        List<Expr> net = horizon.series(t -> bought.get(t).minus(sold.get(t)));
        frame.power().add(market.busOrDefault(), net);
        Expr perHour = Expr.sum(
                0,
                horizon.periods(),
                t -> bought.get(t)
                        .times(price.get(t) + importFee)
                        .minus(sold.get(t).times(price.get(t) - exportFee)));
        for (int t = 0; t < horizon.periods(); t++) {
            Expr in = bought.get(t);
            Expr out = sold.get(t);
            frame.model().tidyWith(solution -> {
                double both = Math.min(in.valueAt(solution), out.valueAt(solution));
                in.set(solution, in.valueAt(solution) - both);
                out.set(solution, out.valueAt(solution) - both);
            });
        }
        return new MarketModel(market, net, perHour.times(horizon.dt()));
    }
}
