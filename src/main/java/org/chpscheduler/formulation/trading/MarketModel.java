package org.chpscheduler.formulation.trading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Market;
import org.jspecify.annotations.Nullable;

/**
 * One market: the rules market and position. Fees are not negative, so buying and selling at once never pays, and only the
 * net is read.
 */
public record MarketModel(String id, List<Expr> netExport, List<Expr> deviation) implements Component {
    public static MarketModel add(Market market, BidModel bids, Frame frame) {
        Profile profile = frame.profile();
        String id = market.id();
        List<Double> price = requireNonNull(profile.powerPricePerMwh().get(id));
        Figure importFee = Figure.of(profile.importFeePerMwh().get(id), market.importFeePerMwh());
        Figure exportFee = Figure.of(profile.exportFeePerMwh().get(id), market.exportFeePerMwh());
        List<Expr> bought = frame.upTo(Figure.limit(profile.importLimitMw().get(id), market.importLimitMw()));
        List<Expr> sold = frame.upTo(Figure.limit(profile.exportLimitMw().get(id), market.exportLimitMw()));
        List<Expr> net = frame.horizon().series(t -> sold.get(t).minus(bought.get(t)));
        frame.power().subtract(market.busOrDefault(), net);

        frame.book(Costs.Heading.MARKET, bought, t -> price.get(t) + importFee.at(t));
        frame.book(Costs.Heading.MARKET, sold, t -> exportFee.at(t) - price.get(t));
        if (!frame.slacks().elastic()) { // there they are sums, and costs play no part
            IntStream.range(0, net.size()).forEach(t -> frame.model().tidyOpposites(bought.get(t), sold.get(t)));
        }

        Figure traded = Figure.of(profile.positionMw().get(id), null);

        List<Expr> deviation = new ArrayList<>(frame.horizon().zeros());
        for (int t = 0; t < net.size(); t++) {
            Expr bid = bids.position(id, t);
            if (traded.givenAt(t)) {
                Expr position =
                        market.deviationCost(true) == null ? frame.about(traded.at(t)) : Expr.constant(traded.at(t));
                deviation.set(t, deviate(market, net.get(t), position, Rounding.allowance(traded.at(t)), frame));
            } else if (bid != null) {
                deviation.set(t, deviate(market, net.get(t), bid, 0, frame));
            }
        }
        return new MarketModel(id, net, deviation);
    }

    private static Expr deviate(Market market, Expr net, Expr position, double allowance, Frame frame) {
        boolean priced = market.deviationCost(true) != null;
        Expr above = oneWay(market.deviationCost(true), Expr.ZERO, frame);
        // Where only a surplus has a price, the position is exact, and the allowance for its rounding lies on the other
        // side.
        Expr below = oneWay(
                market.deviationCost(false),
                priced && market.deviationCost(false) == null ? frame.model().continuous(0, allowance) : Expr.ZERO,
                frame);
        frame.model().equal(Rule.POSITION.label(), net.minus(position), above.minus(below));
        if (priced && !frame.slacks().elastic()) {
            frame.model().tidyOpposites(above, below);
        }
        return above.minus(below);
    }

    private static Expr oneWay(@Nullable Double price, Expr allowed, Frame frame) {
        if (price == null) {
            return allowed.plus(frame.slacks().beyond(0));
        }
        Expr deviation = frame.model().continuous(0, Double.POSITIVE_INFINITY);
        frame.book(Costs.Heading.PENALTIES, List.of(deviation), unused -> price);
        return deviation;
    }

    @Override
    public Element read(Solution solution) {
        return new Schedule.MarketSchedule(
                id, solution.negative(netExport), solution.positive(netExport), solution.of(deviation));
    }
}
