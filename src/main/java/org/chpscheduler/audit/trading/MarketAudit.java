package org.chpscheduler.audit.trading;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.system.Market;

/** One market: the rules market and position. */
public final class MarketAudit {
    private MarketAudit() {}

    public static Schedule.MarketSchedule check(Market market, AuditLedger ledger) {
        String id = market.id();
        Profile profile = ledger.profile;
        Findings findings = ledger.findings;
        Schedule.MarketSchedule given = ledger.stated(Schedule.MarketSchedule.class, id);
        List<Double> bought = ledger.orZeros(given.importMw());
        List<Double> sold = ledger.orZeros(given.exportMw());
        List<Double> price = requireNonNull(profile.powerPricePerMwh().get(id));
        Figure importLimit = Figure.limit(profile.importLimitMw().get(id), market.importLimitMw());
        Figure exportLimit = Figure.limit(profile.exportLimitMw().get(id), market.exportLimitMw());
        Figure importFee = Figure.of(profile.importFeePerMwh().get(id), market.importFeePerMwh());
        Figure exportFee = Figure.of(profile.exportFeePerMwh().get(id), market.exportFeePerMwh());
        Figure position = Figure.of(profile.positionMw().get(id), null);
        List<Double> deviation =
                Doubles.of(ledger.periods, t -> position.givenAt(t) ? sold.get(t) - bought.get(t) - position.at(t) : 0);
        for (int t = 0; t < ledger.periods; t++) {
            findings.between(
                    Rule.MARKET,
                    id,
                    t,
                    AuditLedger.against(importLimit, t, "importLimitMw", "the import"),
                    bought.get(t),
                    0,
                    importLimit.at(t));
            findings.between(
                    Rule.MARKET,
                    id,
                    t,
                    AuditLedger.against(exportLimit, t, "exportLimitMw", "the export"),
                    sold.get(t),
                    0,
                    exportLimit.at(t));
            findings.atMost(
                    Rule.MARKET, id, t, "the lesser of import and export", Math.min(bought.get(t), sold.get(t)), 0.0);
            ledger.cost(Costs.Heading.MARKET)
                    .add(t, ledger.dt * (price.get(t) + importFee.at(t)), bought.get(t))
                    .add(t, -ledger.dt * (price.get(t) - exportFee.at(t)), sold.get(t));
            Double penalty = market.deviationCost(deviation.get(t) > 0);
            if (penalty != null) {
                ledger.cost(Costs.Heading.PENALTIES).add(t, ledger.dt * penalty, Math.abs(deviation.get(t)));
            } else if (position.givenAt(t)) {
                findings.equal(
                        Rule.POSITION,
                        id,
                        t,
                        "against the profile's positionMw, the net export",
                        sold.get(t) - bought.get(t),
                        Sum.of(position.at(t)));
            }
            // Rounding may have put a deviation of next to nothing on the other side.
            ledger.cost(Costs.Heading.PENALTIES)
                    .allow(ledger.dt
                            * Findings.ROUNDING
                            * requireNonNullElse(market.deviationCost(deviation.get(t) <= 0), 0.0));
            if (!given.deviationMw().isEmpty()) {
                findings.equal(
                        Rule.SHAPE, id, t, "the deviation", given.deviationMw().get(t), Sum.of(deviation.get(t)));
            }
        }
        ledger.power.add(market.busOrDefault(), 1, bought);
        ledger.power.add(market.busOrDefault(), -1, sold);
        return new Schedule.MarketSchedule(id, bought, sold, deviation);
    }
}
