package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chpscheduler.model.Costs;
import org.chpscheduler.model.Records;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;
import org.chpscheduler.model.UnitData;
import org.jspecify.annotations.Nullable;

/** One unit: its rules, what it feeds, and what it costs. */
final class UnitAudit {
    private UnitAudit() {}

    static UnitRun check(UnitData data, Books books) {
        Unit unit = data.unit();
        Schedule.UnitSchedule given = books.stated(Schedule.UnitSchedule.class, unit.id());
        UnitRun placed = new UnitRun(books.problem, data, OperatingPointAudit.check(data, given, books));
        CommitmentAudit.checkTimes(placed, books.findings);
        CommitmentAudit.checkOrders(placed, books.findings);
        RampAudit.check(placed, books.findings);
        books.power.add(unit.busOrDefault(), 1, placed.schedule.powerMw());
        requireNonNullElse(placed.schedule.heatByZoneMw(), Map.<String, List<Double>>of())
                .forEach((zone, share) -> books.heat.add(zone, 1, share));

        Sum cost = price(placed, books);
        if (given.cost() != null) {
            books.findings.equal(Rule.COST, unit.id(), null, "the unit's cost", given.cost(), cost);
        }
        // Unless it is stated, a unit holds all that it can, and no more than is wanted of it.
        boolean provides = unit.holdsReserve() && books.profile.reserveMw() != null;
        return new UnitRun(
                books.problem,
                data,
                Records.with(
                        placed.schedule,
                        Map.of(
                                "reserveMw",
                                        books.or(
                                                given.reserveMw(),
                                                t -> provides
                                                        ? Math.max(
                                                                0,
                                                                SpinningReserveAudit.headroom(placed, t)
                                                                        - ReserveAudit.heldUp(unit, t, books))
                                                        : 0),
                                "starts",
                                        (int) IntStream.range(0, books.periods)
                                                .filter(placed::startsAt)
                                                .count(),
                                "cost", cost.rounded())));
    }

    private static Sum price(UnitRun run, Books books) {
        UnitCosts own = run.unit.costsOrNone();
        Map<Costs.Heading, Sum> costs = new EnumMap<>(Costs.Heading.class);
        Function<Costs.Heading, Sum> under = heading -> costs.computeIfAbsent(heading, unused -> new Sum());
        for (int t = 0; t < run.periods; t++) {
            if (run.startsAt(t)) {
                under.apply(Costs.Heading.STARTUP)
                        .add(1, orZero(own.start()) + tierCost(own.tiers(), run.hoursInStateAt(t)));
                under.apply(Costs.Heading.OPERATION_AND_MAINTENANCE).add(1, orZero(own.omPerStart()));
            } else if (run.onBefore(t) && !run.on(t)) {
                under.apply(Costs.Heading.STARTUP).add(1, orZero(own.stop()));
            }
            if (run.on(t)) {
                double fuelMw = run.fuelWithStart(t);
                double tonnesPerMw = run.dt * run.data.co2TonnesPerMwh();
                under.apply(Costs.Heading.FUEL).add(run.dt * run.data.fuelPrice(t), fuelMw);
                under.apply(Costs.Heading.PRODUCTION).add(run.dt, run.costPerHour(t));
                under.apply(Costs.Heading.CO2).add(tonnesPerMw * run.data.co2Price(t), fuelMw);
                under.apply(Costs.Heading.OPERATION_AND_MAINTENANCE)
                        .add(run.dt * orZero(own.omPerMwhFuel()), fuelMw)
                        .add(run.dt, orZero(own.omPerHour()));
                books.tonnes.add(tonnesPerMw, fuelMw);
            }
        }
        Sum total = new Sum();
        costs.forEach((heading, sum) -> {
            books.cost(heading).add(sum);
            total.add(sum);
        });
        return total;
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
