package org.chpscheduler.formulation.trading;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.system.Market;
import org.jspecify.annotations.Nullable;

/** The positions that one scenario bids for. Between scenarios, they are part of the rule shared. */
public record BidModel(String market, List<Double> price, Map<Integer, Expr> positions) {
    public static final BidModel NONE = new BidModel("", List.of(), Map.of());

    public static BidModel add(PlanRequest.Bids bids, Frame frame) {
        Market market = bids.marketIn(frame.problem().system());
        Map<Integer, Expr> positions = new HashMap<>();
        bids.openPeriods(frame.profile())
                .forEach(t ->
                        positions.put(t, frame.model().continuous(-market.importLimitMw(), market.exportLimitMw())));
        return new BidModel(market.id(), bids.pricesIn(frame.profile()), positions);
    }

    /** Null where this market and period are not bid for. */
    public @Nullable Expr position(String marketId, int t) {
        return market.equals(marketId) ? positions.get(t) : null;
    }

    /** Makes a curve of the scenarios' positions in one period. */
    public static void order(List<BidModel> scenarios, int t, LinearModel model) {
        List<BidModel> byPrice = scenarios.stream()
                .filter(bid -> bid.positions.containsKey(t))
                .sorted(Comparator.comparingDouble(bid -> bid.price.get(t)))
                .toList();
        for (int i = 1; i < byPrice.size(); i++) {
            Expr lower = requireNonNull(byPrice.get(i - 1).positions.get(t));
            Expr higher = requireNonNull(byPrice.get(i).positions.get(t));
            if (byPrice.get(i - 1).price.get(t) < byPrice.get(i).price.get(t)) {
                model.atMost(Rule.SHARED.label(), lower, higher);
            } else {
                model.equal(Rule.SHARED.label(), lower, higher);
            }
        }
    }
}
