package org.chpscheduler.model.check;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Proposal;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** What a schedule needs before it can be audited: known ids, series of the right length, and enough to work out the rest. */
public final class ProposalCheck {
    private final Problem problem;
    private final Faults faults;

    private ProposalCheck(Problem problem, Faults faults) {
        this.problem = problem;
        this.faults = faults;
    }

    public static void check(Proposal proposal, Problem problem, Faults faults) {
        new ProposalCheck(problem, faults).check(proposal);
    }

    private void check(Proposal proposal) {
        SystemIds ids = SystemIds.of(problem.system(), "/system", faults);
        Map<String, Unit> units = problem.system().units().stream().collect(Collectors.toMap(Unit::id, unit -> unit));
        each(
                "units",
                proposal.units(),
                Proposal.ProposedUnit::id,
                ids.units(),
                (at, run) -> checkUnit(at, run, units.get(run.id())));
        each(
                "lines",
                proposal.lines(),
                Proposal.ProposedLine::id,
                ids.lines(),
                (at, run) -> series(at + "/flowMw", run.flowMw()));
        each("storages", proposal.storages(), Proposal.ProposedStorage::id, ids.storages(), this::checkStorage);
        each("zones", proposal.zones(), Proposal.ProposedZone::id, ids.zones(), (at, run) -> {
            series(at + "/dumpedMw", run.dumpedMw());
            series(at + "/unservedMw", run.unservedMw());
        });
        each(
                "buses",
                proposal.buses(),
                Proposal.ProposedBus::id,
                ids.buses(),
                (at, run) -> series(at + "/unservedMw", run.unservedMw()));
        each("markets", proposal.markets(), Proposal.ProposedMarket::id, ids.markets(), (at, run) -> {
            series(at + "/importMw", run.importMw());
            series(at + "/exportMw", run.exportMw());
        });
        each(
                "renewables",
                proposal.renewables(),
                Proposal.ProposedRenewable::id,
                ids.renewables(),
                (at, run) -> series(at + "/outputMw", run.outputMw()));
        each(
                "pipes",
                proposal.pipes(),
                Proposal.ProposedPipe::id,
                ids.pipes(),
                (at, run) -> series(at + "/flowMw", run.flowMw()));
        if (!problem.options().usesStorage() && !proposal.storages().isEmpty()) {
            faults.add("/storages", "must be empty: the request's option storage is false");
        }
    }

    private <T> void each(String list, List<T> runs, Function<T, String> id, Ids known, BiConsumer<String, T> check) {
        new Ids(known.kind(), "/" + list, runs.stream().map(id).toList(), faults).checkUnique();
        for (int i = 0; i < runs.size(); i++) {
            known.checkReference("/" + list + "/" + i + "/id", id.apply(runs.get(i)));
            check.accept("/" + list + "/" + i, runs.get(i));
        }
    }

    private void checkUnit(String at, Proposal.ProposedUnit run, @Nullable Unit unit) {
        series(at + "/on", run.on());
        series(at + "/fuelMw", run.fuelMw());
        series(at + "/powerMw", run.powerMw());
        series(at + "/heatMw", run.heatMw());
        series(at + "/control", run.control());
        series(at + "/reserveMw", run.reserveMw());
        run.heatByZoneMw().forEach((zone, share) -> series(Faults.child(at + "/heatByZoneMw", zone), share));
        if (unit == null) {
            return;
        }
        new Ids("zone of this unit", at + "/heatByZoneMw", unit.zones(), faults)
                .checkKeys(at + "/heatByZoneMw", run.heatByZoneMw());
        boolean placed = run.fuelMw() != null
                || run.powerMw() != null
                || run.heatMw() != null
                || !run.heatByZoneMw().isEmpty();
        boolean runs = run.on() == null ? placed : run.on().contains(true);
        if (runs && !placed && unit.points().size() > 1) {
            faults.add(at + "/powerMw", "is required, or heatMw or fuelMw in its place: the unit runs");
        }
        if (runs && unit.zones().size() > 1 && run.heatByZoneMw().isEmpty()) {
            faults.add(at + "/heatByZoneMw", "is required: the unit has several zones");
        }
        if (run.control() != null && unit.surface() == null) {
            faults.add(at + "/control", "is only for a unit with a surface");
        }
    }

    private void checkStorage(String at, Proposal.ProposedStorage run) {
        series(at + "/chargeMw", run.chargeMw());
        series(at + "/dischargeMw", run.dischargeMw());
        if (run.levelMwh() == null && problem.initialState() == null) {
            faults.add(at + "/levelMwh", "is required: on a cyclic day nothing else gives the first level");
        } else if (run.levelMwh() != null && run.levelMwh().size() != problem.periods() + 1) {
            faults.add(
                    at + "/levelMwh",
                    "has " + run.levelMwh().size() + " values; it needs " + (problem.periods() + 1)
                            + ": one at each period's start, and the end");
        }
    }

    private void series(String pointer, @Nullable List<?> values) {
        if (values != null && values.size() != problem.periods()) {
            faults.add(pointer, "has " + values.size() + " values; the profile has " + problem.periods() + " periods");
        }
    }
}
