package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.DcPowerFlow;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.History;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Proposal;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.Zone;

/** Works out what a proposed schedule leaves out. What it gives is kept as it is, right or wrong. */
final class Completion {
    private final Problem problem;
    private final Proposal proposal;
    private final int periods;

    private Completion(Problem problem, Proposal proposal) {
        this.problem = problem;
        this.proposal = proposal;
        this.periods = problem.periods();
    }

    /** With the proposal's own price, and the line flows that follow from it, where they can be worked out, whatever it states. */
    static Dispatch of(Problem problem, Proposal proposal) {
        return new Completion(problem, proposal).complete();
    }

    private Dispatch complete() {
        ChpSystem system = problem.system();
        Map<String, Fuel> fuels = CostAudit.fuelsById(problem);
        List<Dispatch.UnitSchedule> units = match(
                system.units(),
                Unit::id,
                proposal.units(),
                Proposal.ProposedUnit::id,
                (unit, given) -> UnitCompletion.of(problem, unit, fuels.get(unit.fuel()), given.orElse(null)));
        List<Dispatch.StorageSchedule> storages = match(
                problem.storages(), Storage::id, proposal.storages(), Proposal.ProposedStorage::id, this::storage);
        List<Dispatch.BusSchedule> buses = match(
                system.busIds(),
                id -> id,
                proposal.buses(),
                Proposal.ProposedBus::id,
                (id, given) ->
                        new Dispatch.BusSchedule(id, orZeros(given.map(Proposal.ProposedBus::unservedMw)), null));
        List<Dispatch.MarketSchedule> markets = match(
                system.markets(),
                Market::id,
                proposal.markets(),
                Proposal.ProposedMarket::id,
                (market, given) -> new Dispatch.MarketSchedule(
                        market.id(),
                        orZeros(given.map(Proposal.ProposedMarket::importMw)),
                        orZeros(given.map(Proposal.ProposedMarket::exportMw))));
        List<Dispatch.RenewableSchedule> renewables = match(
                system.renewables(),
                Renewable::id,
                proposal.renewables(),
                Proposal.ProposedRenewable::id,
                (renewable, given) -> new Dispatch.RenewableSchedule(
                        renewable.id(), orZeros(given.map(Proposal.ProposedRenewable::outputMw))));
        List<Dispatch.PipeSchedule> pipes = match(
                system.pipes(),
                Pipe::id,
                proposal.pipes(),
                Proposal.ProposedPipe::id,
                (pipe, given) ->
                        new Dispatch.PipeSchedule(pipe.id(), orZeros(given.map(Proposal.ProposedPipe::flowMw))));
        History history = new History(problem, units, storages);
        InitialState end = history.stateAfter(history.length());
        Dispatch.Costs unpriced = new Dispatch.Costs(0, 0, 0, 0, 0, 0, 0);

        Dispatch plant = new Dispatch(
                0, unpriced, 0, units, List.of(), storages, List.of(), buses, markets, renewables, pipes, end);
        Feeds heat = Feeds.ofHeat(problem, plant);
        List<Dispatch.ZoneSchedule> zones = match(
                system.zones(),
                Zone::id,
                proposal.zones(),
                Proposal.ProposedZone::id,
                (zone, given) -> zone(zone, given, heat));
        CostAudit price = new CostAudit(
                problem,
                UnitRun.all(problem, units),
                new Dispatch(
                        0, unpriced, 0, units, List.of(), storages, zones, buses, markets, renewables, pipes, end));
        return new Dispatch(
                Sum.of(price.costs().total()).rounded(),
                price.costs(),
                price.co2Tonnes(),
                units,
                flows(Feeds.ofPower(problem, plant)),
                storages,
                zones,
                buses,
                markets,
                renewables,
                pipes,
                end);
    }

    private Dispatch.StorageSchedule storage(Storage storage, Optional<Proposal.ProposedStorage> given) {
        double dt = problem.profile().dt();
        double kept = Math.pow(1 - requireNonNullElse(storage.lossPerHour(), 0.0), dt);
        Optional<List<Double>> charge = given.map(Proposal.ProposedStorage::chargeMw);
        Optional<List<Double>> discharge = given.map(Proposal.ProposedStorage::dischargeMw);
        List<Double> known = given.map(Proposal.ProposedStorage::levelMwh).orElse(null);
        if (known != null && charge.isEmpty() && discharge.isEmpty()) {
            IntToDoubleFunction stored = t -> (known.get(t + 1) - kept * known.get(t)) / dt;
            return new Dispatch.StorageSchedule(
                    storage.id(),
                    known,
                    series(periods, t -> Math.max(0, stored.applyAsDouble(t)) / storage.efficiencyIn()),
                    series(periods, t -> Math.max(0, -stored.applyAsDouble(t)) * storage.efficiencyOut()));
        }
        List<Double> in = orZeros(charge);
        List<Double> out = orZeros(discharge);
        List<Double> level = new ArrayList<>();
        level.add(
                problem.initialState() == null
                        ? storage.lowestMwh()
                        : problem.initialState().storage(storage.id()).levelMwh());
        for (int t = 0; t < periods; t++) {
            level.add(kept * level.get(t)
                    + dt * (in.get(t) * storage.efficiencyIn() - out.get(t) / storage.efficiencyOut()));
        }
        return new Dispatch.StorageSchedule(storage.id(), requireNonNullElse(known, level), in, out);
    }

    private Dispatch.ZoneSchedule zone(Zone zone, Optional<Proposal.ProposedZone> given, Feeds heat) {
        List<Double> load = requireNonNull(problem.profile().heatLoadMw().get(zone.id()));
        List<Double> unserved = orZeros(given.map(Proposal.ProposedZone::unservedMw));
        List<Double> surplus = series(
                periods,
                t -> Math.max(
                        0,
                        heat.at(zone.id(), t, requireNonNullElse(zone.efficiency(), 1.0))
                                        .value()
                                + unserved.get(t)
                                - load.get(t)));
        return new Dispatch.ZoneSchedule(
                zone.id(), given.map(Proposal.ProposedZone::dumpedMw).orElse(surplus), unserved, null);
    }

    private List<Dispatch.LineSchedule> flows(Feeds power) {
        List<Line> lines = problem.system().lines();
        Optional<DcPowerFlow> grid = lines.isEmpty() ? Optional.empty() : DcPowerFlow.of(problem.system());
        if (grid.isEmpty()) {
            return List.of();
        }
        Map<String, double[]> loads = problem.busLoads();
        List<double[]> byPeriod = IntStream.range(0, periods)
                .mapToObj(t -> grid.get()
                        .flows(loads.entrySet().stream()
                                .mapToDouble(bus -> power.at(bus.getKey(), t, 1).value() - bus.getValue()[t])
                                .toArray()))
                .toList();
        return IntStream.range(0, lines.size())
                .mapToObj(l ->
                        new Dispatch.LineSchedule(lines.get(l).id(), series(periods, t -> byPeriod.get(t)[l]), null))
                .toList();
    }

    private static <E, P, R> List<R> match(
            List<E> elements,
            Function<E, String> elementId,
            List<P> proposed,
            Function<P, String> proposedId,
            BiFunction<E, Optional<P>, R> complete) {
        Map<String, P> byId = proposed.stream().collect(Collectors.toMap(proposedId, each -> each));
        return elements.stream()
                .map(element -> complete.apply(element, Optional.ofNullable(byId.get(elementId.apply(element)))))
                .toList();
    }

    private List<Double> orZeros(Optional<List<Double>> given) {
        return given.orElse(zeros(periods));
    }

    static List<Double> zeros(int periods) {
        return Collections.nCopies(periods, 0.0);
    }

    static List<Double> series(int periods, IntToDoubleFunction value) {
        return IntStream.range(0, periods).mapToDouble(value).boxed().toList();
    }
}
