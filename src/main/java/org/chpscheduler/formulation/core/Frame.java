package org.chpscheduler.formulation.core;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.PastFlow;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Sited;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What every component of one scenario builds on. The model, its slacks and its choices are those of all scenarios. */
public record Frame(
        Problem problem,
        Horizon horizon,
        LinearModel model,
        Slacks slacks,
        Choices choices,
        Balances power,
        Balances heat,
        Ledger ledger) {
    public static Frame of(Problem problem, LinearModel model, Slacks slacks, Choices choices) {
        return new Frame(
                problem, Horizon.of(problem), model, slacks, choices, new Balances(), new Balances(), new Ledger());
    }

    public Profile profile() {
        return problem.profile();
    }

    public Balances balancesOf(Sited element) {
        return element.heats() ? heat : power;
    }

    /** Books a series in MW at a price for each MWh. */
    public Expr book(Costs.Heading heading, List<Expr> megawatts, IntToDoubleFunction pricePerMwh) {
        return ledger.book(
                heading,
                Expr.sum(
                        0, megawatts.size(), t -> megawatts.get(t).times(pricePerMwh.applyAsDouble(t) * horizon.dt())));
    }

    /** What may go unserved of a load, booked at this price: nothing without one. */
    public List<Expr> unserved(IntToDoubleFunction load, @Nullable Double price) {
        if (price == null) {
            return horizon.zeros();
        }
        List<Expr> unserved = horizon.series(
                t -> load.applyAsDouble(t) <= 0 ? Expr.ZERO : model.continuous(0, load.applyAsDouble(t)));
        book(Costs.Heading.UNSERVED, unserved, t -> price);
        return unserved;
    }

    /** A quantity from 0 to a limit. Where the profile gives that limit, a diagnosis may name it. */
    public List<Expr> upTo(Figure limit) {
        return horizon.series(
                t -> model.continuous(0, limit.at(t)).plus(limit.givenAt(t) ? slacks.beyond(limit.at(t)) : Expr.ZERO));
    }

    /** An input that may have been rounded as it was served: anything within its {@link Rounding#allowance}. */
    public Expr about(double input) {
        double allowance = Rounding.allowance(input);
        return allowance == 0 ? Expr.constant(input) : model.continuous(input - allowance, input + allowance);
    }

    /**
     * All the energy that the system holds or can get over the horizon, with its end levels on top, MWh. It bounds flows
     * that have no limit of their own.
     */
    public double energyAtHand() {
        double megawatts = problem.system().markets().stream()
                .mapToDouble(Market::importLimitMw)
                .sum();
        for (Unit unit : problem.system().units()) {
            megawatts += unit.pointsWithPhases().stream()
                    .mapToDouble(point -> Math.max(0, point.power()) + point.heat())
                    .max()
                    .orElse(0);
        }
        double series = Stream.of(
                        profile().availableMw(),
                        profile().busLoadMw(),
                        profile().importLimitMw())
                .flatMap(byId -> byId.values().stream())
                .flatMap(List::stream)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .sum();
        InitialState initial = horizon.initial();
        double levels = initial == null
                ? 0
                : problem.storages().stream()
                        .mapToDouble(storage -> initial.firstLevel(storage) + initial.floor(storage))
                        .sum();
        double underWay = initial == null
                ? 0
                : problem.system().pipes().stream()
                        .mapToDouble(pipe -> new PastFlow(initial.pipe(pipe.id())).inLast(pipe.longestDelay()))
                        .sum();
        return (megawatts * horizon.periods() + series) * horizon.dt() + levels + underWay;
    }
}
