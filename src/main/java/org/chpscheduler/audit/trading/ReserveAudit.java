package org.chpscheduler.audit.trading;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.audit.unit.UnitRun;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;

/** The reserve products and their providers: the rule reserve-product. */
public final class ReserveAudit {
    private static final Rule RULE = Rule.RESERVE_PRODUCT;

    private final Map<String, UnitRun> units;
    private final List<Schedule.StorageSchedule> storages;
    private final AuditLedger ledger;
    private final Findings findings;
    private final List<Held> stored = new ArrayList<>();

    private record Held(ReserveProduct product, ReserveProduct.Provider provider, List<Double> megawatts) {
        double upRoom() {
            return product.upRoom(provider);
        }

        double downRoom() {
            return product.downRoom(provider);
        }

        /** For how many hours it must be able to deliver upwards. */
        double hoursUp() {
            return product.raises() ? product.hoursToLast() : 0;
        }

        double hoursDown() {
            return product.lowers() ? product.hoursToLast() : 0;
        }
    }

    public ReserveAudit(Map<String, UnitRun> units, List<Schedule.StorageSchedule> storages, AuditLedger ledger) {
        this.units = units;
        this.storages = storages;
        this.ledger = ledger;
        findings = ledger.findings;
    }

    public List<Schedule.ReserveSchedule> checkAll() {
        List<Schedule.ReserveSchedule> runs =
                ledger.problem.system().reserves().stream().map(this::check).toList();
        stored.stream()
                .filter(held -> held.provider().unit() != null)
                .collect(Collectors.groupingBy(
                        held -> held.provider().provider(), LinkedHashMap::new, Collectors.toList()))
                .forEach((id, own) -> checkRoom(requireNonNull(units.get(id)), own));
        for (int s = 0; s < storages.size(); s++) {
            Permit.check();
            String id = storages.get(s).id();
            List<Held> own = stored.stream()
                    .filter(held -> id.equals(held.provider().storage()))
                    .toList();
            if (!own.isEmpty()) {
                checkRoom(ledger.problem.storages().get(s), storages.get(s), own);
            }
        }
        return runs;
    }

    /** The upward room that a unit keeps for what a schedule states that it holds, of all products. */
    public static double[] heldUp(Unit unit, AuditLedger ledger) {
        double[] sum = new double[ledger.periods];
        for (ReserveProduct product : ledger.problem.system().reserves()) {
            stated(product, unit.id()::equals, ledger).stream()
                    .filter(held -> held.provider().unit() != null)
                    .forEach(held -> Arrays.setAll(
                            sum, t -> sum[t] + held.upRoom() * held.megawatts().get(t)));
        }
        return sum;
    }

    /** Of the providers with these ids. A unit and a battery with one id come in the product's order. */
    private static List<Held> stated(ReserveProduct product, Predicate<String> ids, AuditLedger ledger) {
        Permit.check();
        Map<String, List<Schedule.Holding>> open =
                ledger.stated(Schedule.ReserveSchedule.class, product.id()).providers().stream()
                        .filter(holding -> ids.test(holding.id()))
                        .collect(Collectors.groupingBy(Schedule.Holding::id, Collectors.toCollection(ArrayList::new)));
        List<Held> held = new ArrayList<>();
        for (ReserveProduct.Provider provider : product.providers()) {
            if (ids.test(provider.provider())) {
                List<Schedule.Holding> given = open.getOrDefault(provider.provider(), List.of());
                held.add(new Held(
                        product,
                        provider,
                        ledger.orZeros(
                                given.isEmpty() ? List.of() : given.remove(0).heldMw())));
            }
        }
        return held;
    }

    private Schedule.ReserveSchedule check(ReserveProduct product) {
        String id = product.id();
        Schedule.ReserveSchedule given = ledger.stated(Schedule.ReserveSchedule.class, id);
        List<Double> sold = ledger.orZeros(given.soldMw());
        List<Double> shortfall = ledger.orZeros(given.shortfallMw());
        List<Held> providers = stated(product, any -> true, ledger);
        stored.addAll(providers);
        Figure required = Figure.of(ledger.profile.reserveRequiredMw().get(id), null);
        Figure price = Figure.of(ledger.profile.reservePricePerMw().get(id), null);
        for (Clock.Span block : product.blocks(Clock.of(ledger.profile))) {
            boolean forSale = block.begins()
                    && block.ends()
                    && IntStream.range(block.from(), block.to()).allMatch(price::givenAt);
            double amount = sold.get(block.from());
            if (product.lotMw() != null) {
                findings.equal(
                        RULE,
                        id,
                        block.from(),
                        "in whole lots, the amount sold",
                        amount,
                        Sum.of(Math.rint(amount / product.lotMw()) * product.lotMw()));
            }
            for (int t = block.from(); t < block.to(); t++) {
                findings.between(
                        RULE,
                        id,
                        t,
                        forSale ? "the amount sold" : "outside a whole block with a price, the amount sold",
                        sold.get(t),
                        0,
                        forSale ? Double.POSITIVE_INFINITY : 0);
                findings.equal(RULE, id, t, "within one block, the amount sold", sold.get(t), Sum.of(amount));
            }
        }
        for (int t = 0; t < ledger.periods; t++) {
            findings.between(
                    RULE,
                    id,
                    t,
                    "the shortfall",
                    shortfall.get(t),
                    0,
                    product.shortfallCostPerMw() == null ? 0 : required.at(t));
            Sum held = new Sum();
            for (Held each : providers) {
                boolean absent = each.provider().unit() == null
                        && !ledger.problem.options().usesStorage();
                findings.between(
                        RULE,
                        id,
                        t,
                        "what " + Wording.quoted(each.provider().provider()) + " holds",
                        each.megawatts().get(t),
                        0,
                        absent ? Double.valueOf(0) : each.provider().maxMw());
                held.add(1, each.megawatts().get(t));
            }
            findings.balanced(
                    RULE,
                    "against reserveRequiredMw and what is sold, reserve product",
                    id,
                    t,
                    required.at(t) + sold.get(t) - shortfall.get(t),
                    held);
            ledger.cost(Costs.Heading.RESERVES).add(t, -ledger.dt * price.at(t), sold.get(t));
            ledger.cost(Costs.Heading.PENALTIES)
                    .add(t, ledger.dt * requireNonNullElse(product.shortfallCostPerMw(), 0.0), shortfall.get(t));
        }
        return new Schedule.ReserveSchedule(
                id,
                sold,
                shortfall,
                providers.stream()
                        .map(each -> new Schedule.Holding(each.provider().provider(), each.megawatts()))
                        .toList());
    }

    private void checkRoom(UnitRun run, List<Held> own) {
        List<Held> ordinary =
                own.stream().filter(held -> !held.provider().startsAndStops()).toList();
        for (int t = 0; t < ledger.periods; t++) {
            List<Held> running = ordinary.size() < own.size() && run.heldAt(t) ? own : ordinary;
            UnitData.Period period = run.data.at(t);
            boolean able = period.available() && !Boolean.FALSE.equals(period.order());
            double power = run.schedule.powerMw().get(t);
            double top = power + run.schedule.reserveMw().get(t);
            boolean runs = able && run.onShape(t);
            fit(
                    run.unit.id(),
                    t,
                    running,
                    Held::upRoom,
                    runs ? period.power().getMax() - top : 0,
                    Held::downRoom,
                    runs ? power - period.power().getMin() : 0);
            if (running.size() < own.size()) {
                fit(
                        run.unit.id(),
                        t,
                        own,
                        Held::upRoom,
                        able ? Math.max(0, period.power().getMax()) - top : 0,
                        Held::downRoom,
                        able ? power - Math.min(0, period.power().getMin()) : 0);
            }
        }
    }

    private void checkRoom(Storage storage, Schedule.StorageSchedule run, List<Held> own) {
        for (int t = 0; t < ledger.periods; t++) {
            double netCharge = run.chargeMw().get(t) - run.dischargeMw().get(t);
            fit(
                    storage.id(),
                    t,
                    own,
                    Held::upRoom,
                    requireNonNullElse(storage.maxDischargeMw(), Double.POSITIVE_INFINITY) + netCharge,
                    Held::downRoom,
                    requireNonNullElse(storage.maxChargeMw(), Double.POSITIVE_INFINITY) - netCharge);
            List<Double> ends = run.levelMwh().subList(t, t + 2);
            if (Collections.min(ends) < storage.lowestMwh() - Rounding.allowance(storage.lowestMwh())) {
                fit(storage.id(), t, own, held -> held.product().raises() ? 1 : 0, 0, held -> 0, 0);
            }
            fit(
                    storage.id(),
                    t,
                    own,
                    held -> held.hoursUp() / storage.efficiencyOut(),
                    Collections.min(ends) - storage.lowestMwh(),
                    held -> held.hoursDown() * storage.efficiencyIn(),
                    storage.highestMwh() - Collections.max(ends));
        }
    }

    private void fit(
            String id,
            int t,
            List<Held> own,
            ToDoubleFunction<Held> perUp,
            double roomUp,
            ToDoubleFunction<Held> perDown,
            double roomDown) {
        Sum up = new Sum();
        Sum down = new Sum();
        for (Held held : own) {
            up.add(perUp.applyAsDouble(held), held.megawatts().get(t));
            down.add(perDown.applyAsDouble(held), held.megawatts().get(t));
        }
        findings.atMost(
                RULE,
                id,
                t,
                "the room that its upward reserve takes",
                up.value(),
                Math.max(0, roomUp) + up.tolerance());
        findings.atMost(
                RULE,
                id,
                t,
                "the room that its downward reserve takes",
                down.value(),
                Math.max(0, roomDown) + down.tolerance());
    }
}
