package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.model.Costs;
import org.chpscheduler.model.Doubles;
import org.chpscheduler.model.Figure;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;

/** One market: the rules market and position. */
final class MarketAudit {
    private MarketAudit() {}

    static Schedule.MarketSchedule check(Market market, Books books) {
        String id = market.id();
        Profile profile = books.profile;
        Findings findings = books.findings;
        Schedule.MarketSchedule given = books.stated(Schedule.MarketSchedule.class, id);
        List<Double> bought = books.orZeros(given.importMw());
        List<Double> sold = books.orZeros(given.exportMw());
        List<Double> price = requireNonNull(profile.powerPricePerMwh().get(id));
        Figure importLimit = Figure.limit(profile.importLimitMw().get(id), market.importLimitMw());
        Figure exportLimit = Figure.limit(profile.exportLimitMw().get(id), market.exportLimitMw());
        Figure importFee = Figure.of(profile.importFeePerMwh().get(id), market.importFeePerMwh());
        Figure exportFee = Figure.of(profile.exportFeePerMwh().get(id), market.exportFeePerMwh());
        Figure position = Figure.of(profile.positionMw().get(id), null);
        List<Double> deviation =
                Doubles.of(books.periods, t -> position.givenAt(t) ? sold.get(t) - bought.get(t) - position.at(t) : 0);
        for (int t = 0; t < books.periods; t++) {
            findings.between(
                    Rule.MARKET,
                    id,
                    t,
                    Books.against(importLimit, t, "importLimitMw", "the import"),
                    bought.get(t),
                    0,
                    importLimit.at(t));
            findings.between(
                    Rule.MARKET,
                    id,
                    t,
                    Books.against(exportLimit, t, "exportLimitMw", "the export"),
                    sold.get(t),
                    0,
                    exportLimit.at(t));
            findings.atMost(
                    Rule.MARKET, id, t, "the lesser of import and export", Math.min(bought.get(t), sold.get(t)), 0.0);
            books.cost(Costs.Heading.MARKET)
                    .add(books.dt * (price.get(t) + importFee.at(t)), bought.get(t))
                    .add(-books.dt * (price.get(t) - exportFee.at(t)), sold.get(t));
            if (market.deviationCostPerMwh() != null) {
                books.cost(Costs.Heading.PENALTIES)
                        .add(books.dt * market.deviationCostPerMwh(), Math.abs(deviation.get(t)));
            } else if (position.givenAt(t)) {
                findings.equal(
                        Rule.POSITION,
                        id,
                        t,
                        "against the profile's positionMw, the net export",
                        sold.get(t) - bought.get(t),
                        Sum.of(position.at(t)));
            }
            if (!given.deviationMw().isEmpty()) {
                findings.equal(
                        Rule.SHAPE, id, t, "the deviation", given.deviationMw().get(t), Sum.of(deviation.get(t)));
            }
        }
        books.power.add(market.busOrDefault(), 1, bought);
        books.power.add(market.busOrDefault(), -1, sold);
        return new Schedule.MarketSchedule(id, bought, sold, deviation);
    }
}
