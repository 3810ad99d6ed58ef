package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chpscheduler.audit.core.Account;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.audit.trading.ReserveAudit;
import org.chpscheduler.audit.trading.SpinningReserveAudit;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
import org.jspecify.annotations.Nullable;

/** One unit: its rules, what it feeds, and what it costs. */
public final class UnitAudit {
    private UnitAudit() {}

    public static UnitRun check(UnitData data, AuditLedger ledger) {
        Unit unit = data.unit();
        Schedule.UnitSchedule given = ledger.stated(Schedule.UnitSchedule.class, unit.id());
        UnitRun placed = new UnitRun(ledger.problem, data, OperatingPointAudit.check(data, given, ledger));
        CommitmentAudit.checkTimes(placed, ledger.findings);
        CommitmentAudit.checkOrders(placed, ledger.findings);
        RampAudit.check(placed, ledger.findings);
        ledger.power.add(unit.busOrDefault(), 1, placed.schedule.powerMw());
        requireNonNullElse(placed.schedule.heatByZoneMw(), Map.<String, List<Double>>of())
                .forEach((zone, share) -> ledger.heat.add(zone, 1, share));

        Sum cost = price(placed, ledger);
        if (given.cost() != null) {
            ledger.findings.equal(Rule.COST, unit.id(), null, "the unit's cost", given.cost(), cost);
        }
        // Unless it is stated, a unit holds all that it can, and no more than is wanted of it.
        boolean provides = unit.holdsReserve() && ledger.profile.reserveMw() != null;
        double[] heldUp = provides && given.reserveMw().isEmpty() ? ReserveAudit.heldUp(unit, ledger) : new double[0];
        List<Double> reserve = ledger.or(
                given.reserveMw(),
                t -> provides ? Math.max(0, SpinningReserveAudit.headroom(placed, t) - heldUp[t]) : 0);
        long starts =
                IntStream.range(0, ledger.periods).filter(placed::startsAt).count();
        return new UnitRun(
                ledger.problem,
                data,
                Copy.of(placed.schedule)
                        .set(Schedule.UnitSchedule::reserveMw)
                        .to(reserve)
                        .set(Schedule.UnitSchedule::starts)
                        .to((int) starts)
                        .set(Schedule.UnitSchedule::cost)
                        .to(cost.rounded())
                        .build());
    }

    private static Sum price(UnitRun run, AuditLedger ledger) {
        UnitCosts own = run.unit.costsOrNone();
        Map<Costs.Heading, Account> costs = new EnumMap<>(Costs.Heading.class);
        Function<Costs.Heading, Account> under =
                heading -> costs.computeIfAbsent(heading, unused -> new Account(run.periods));
        for (int t = 0; t < run.periods; t++) {
            if (run.startsAt(t)) {
                under.apply(Costs.Heading.STARTUP)
                        .add(t, 1, orZero(own.start()) + tierCost(own.tiers(), run.hoursInStateAt(t)));
                under.apply(Costs.Heading.OPERATION_AND_MAINTENANCE).add(t, 1, orZero(own.omPerStart()));
            } else if (run.onBefore(t) && !run.on(t)) {
                under.apply(Costs.Heading.STARTUP).add(t, 1, orZero(own.stop()));
            }
            if (run.on(t)) {
                double fuelMw = run.fuelWithStart(t);
                double tonnesPerMw = run.dt * run.data.co2TonnesPerMwh();
                under.apply(Costs.Heading.FUEL).add(t, run.dt * run.data.fuelPrice(t), fuelMw);
                under.apply(Costs.Heading.PRODUCTION).add(t, run.dt, run.costPerHour(t));
                under.apply(Costs.Heading.CO2).add(t, tonnesPerMw * run.data.co2Price(t), fuelMw);
                under.apply(Costs.Heading.OPERATION_AND_MAINTENANCE)
                        .add(t, run.dt * orZero(own.omPerMwhFuel()), fuelMw)
                        .add(t, run.dt, orZero(own.omPerHour()));
                ledger.accounts.tonnes().add(t, tonnesPerMw, fuelMw);
            }
        }
        Account total = ledger.accounts.costOfUnit(run.unit.id());
        costs.forEach((heading, account) -> {
            ledger.cost(heading).add(account);
            total.add(account);
        });
        return total.total();
    }

    private static double tierCost(List<UnitCosts.StartTier> tiers, double hoursOff) {
        return tiers.stream()
                .filter(tier -> hoursOff >= tier.afterHoursOff() - CommitmentAudit.HOURS_TOLERANCE)
                .mapToDouble(UnitCosts.StartTier::cost)
                .reduce(0, (warmer, colder) -> colder);
    }

    private static double orZero(@Nullable Double price) {
        return price == null ? 0 : price;
    }
}
