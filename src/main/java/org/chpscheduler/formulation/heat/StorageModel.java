package org.chpscheduler.formulation.heat;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Slacks;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.formulation.core.Stock;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.request.Outlook;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Storage;
import org.jspecify.annotations.Nullable;

/** One tank or battery: the rules storage-level and storage-rate. {@code lowest} is its minimum before the horizon's end. */
public record StorageModel(
        Storage storage,
        List<Expr> level,
        List<Expr> netCharge,
        List<Integer> rows,
        double lowest,
        @Nullable InitialState initial)
        implements Component {
    /** A level further below its minimum than this, in MWh, is not noise. */
    private static final double LEVEL_NOISE = 1e-4;

    public static StorageModel add(Storage storage, Frame frame) {
        Horizon horizon = frame.horizon();
        LinearModel model = frame.model();
        frame.choices().nextElement(0);
        InitialState initial = horizon.initial();
        double lowest = initial == null ? storage.lowestMwh() : initial.lowestLevel(storage);
        List<Expr> level = levels(storage, lowest, frame);
        double mostIn = requireNonNullElse(storage.maxChargeMw(), Double.POSITIVE_INFINITY);
        double mostOut = requireNonNullElse(storage.maxDischargeMw(), Double.POSITIVE_INFINITY);
        double kept = Math.pow(1 - requireNonNullElse(storage.lossPerHour(), 0.0), horizon.dt());
        double roundTrip = storage.efficiencyIn() * storage.efficiencyOut();
        if (roundTrip < 1) { // it cannot lose more on its round trips than the system has
            double lossless = frame.energyAtHand() / (1 - roundTrip);
            mostIn = Math.min(mostIn, Math.min(lossless, storage.highestMwh() / storage.efficiencyIn()) / horizon.dt());
            mostOut = Math.min(
                    mostOut, Math.min(lossless, storage.highestMwh() * storage.efficiencyOut()) / horizon.dt());
        }

        double wear = requireNonNullElse(storage.costPerMwhDischarged(), 0.0);
        List<Expr> netCharge = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        for (int t = 0; t < horizon.periods(); t++) {
            Expr stored;
            if (roundTrip < 1 || wear > 0) {
                Expr charge = model.continuous(0, mostIn);
                Expr discharge = model.continuous(0, mostOut);
                double in = mostIn;
                double out = mostOut;
                if (roundTrip < 1) {
                    frame.choices()
                            .note(t, false, () -> model.oneWay(Rule.STORAGE_RATE.label(), charge, in, discharge, out));
                } else {
                    model.tidyOpposites(charge, discharge);
                }
                frame.book(Costs.Heading.OPERATION_AND_MAINTENANCE, List.of(discharge), unused -> wear);
                if (t > 0
                        && !frame.slacks()
                                .elastic()) { // implied, but else the relaxation wastes energy while full or empty
                    if (storage.capacityMwh() != null) {
                        model.atMost(
                                Rule.STORAGE_LEVEL.label(),
                                level.get(t).times(kept).plus(charge.times(storage.efficiencyIn() * horizon.dt())),
                                Expr.constant(storage.capacityMwh()));
                    }
                    model.atMost(
                            Rule.STORAGE_LEVEL.label(),
                            discharge.times(horizon.dt() / storage.efficiencyOut()),
                            level.get(t).minus(Expr.constant(lowest)).times(kept));
                }
                netCharge.add(charge.minus(discharge));
                stored = charge.times(storage.efficiencyIn()).minus(discharge.times(1 / storage.efficiencyOut()));
            } else {
                stored = model.continuous(-mostOut, mostIn); // one signed flow cannot go both ways
                netCharge.add(stored);
            }
            rows.add(model.equal(
                    Rule.STORAGE_LEVEL.label(),
                    level.get(t + 1),
                    level.get(t).times(kept).plus(stored.times(horizon.dt()))));
        }
        frame.balancesOf(storage).subtract(storage.place(), netCharge);
        if (initial != null && storage.finalValuePerMwh() != null) {
            Expr used = Expr.constant(initial.firstLevel(storage)).minus(level.get(horizon.periods()));
            frame.ledger().book(Costs.Heading.STORAGE, used.times(storage.finalValuePerMwh()));
        }
        return new StorageModel(storage, level, netCharge, rows, lowest, initial);
    }

    private static List<Expr> levels(Storage storage, double lowest, Frame frame) {
        Horizon horizon = frame.horizon();
        InitialState initial = horizon.initial();
        Figure floors = Figure.of(frame.profile().minLevelMwh().get(storage.id()), null);
        Figure ceilings = Figure.limit(frame.profile().maxLevelMwh().get(storage.id()), null);
        List<Expr> level = new ArrayList<>();
        for (int t = 0; t < horizon.periods(); t++) {
            double floor = Math.max(
                    floors.at(t), initial != null && t == horizon.periods() - 1 ? initial.floor(storage) : lowest);
            floor = Math.max(lowest, floor - Rounding.allowance(floor));
            Expr end = frame.model()
                    .continuous(floor, storage.highestMwh())
                    .minus(frame.slacks().upTo(Slacks.Tier.LIMIT, floor - lowest, 1 / horizon.dt()))
                    .minus(frame.slacks().upTo(Slacks.Tier.OWN, lowest, 1));
            if (ceilings.givenAt(t)) {
                frame.model()
                        .atMost(
                                Rule.STORAGE_LEVEL.label(),
                                end,
                                Expr.constant(ceilings.at(t) + Rounding.allowance(ceilings.at(t)))
                                        .plus(frame.slacks()
                                                .upTo(Slacks.Tier.LIMIT, Double.POSITIVE_INFINITY, 1 / horizon.dt())));
            }
            level.add(end);
        }
        level.add(0, initial == null ? level.get(level.size() - 1) : frame.about(initial.firstLevel(storage)));
        return level;
    }

    @Override
    public Optional<Stock> stock() {
        return Optional.of(new Stock(
                Outlook.stockOf(storage),
                level.get(0),
                t -> level.get(t + 1).minus(level.get(t)),
                t -> Load.in(rows.get(t))));
    }

    @Override
    public Element read(Solution solution) {
        List<Double> levels = Doubles.of(level.size(), t -> {
            double mwh = t == 0 && initial != null ? initial.firstLevel(storage) : solution.of(level.get(t));
            return mwh < lowest - LEVEL_NOISE ? mwh : Math.max(lowest, Math.min(storage.highestMwh(), mwh));
        });
        return new Schedule.StorageSchedule(
                storage.id(), levels, solution.positive(netCharge), solution.negative(netCharge));
    }
}
