package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.planning.bids.ScenarioSolver.Between;
import org.chpscheduler.planning.search.Budget;

/** The solves that blocks are made from: a day's best schedule, and what it costs to deliver a position. */
final class BlockSolver {
    /** Of the time left, for one solve in each scenario. */
    static final double FOR_ONE_ROUND = 0.3;

    /** A position is still delivered this long past the time limit, or a request to stop. */
    private static final double GRACE_SECONDS = 1;

    /** Of the plan's gap. The blocks are compared with one another, so each must be well within it. */
    private static final double OWN_GAP = 0.2;

    private final ScenarioSet scenarios;
    private final ScenarioSolver solver;
    private final Budget budget;
    private final int threads;

    /** By their positions. */
    private final Map<List<Double>, Base> bases = new HashMap<>();

    /** Ends the search for a plan whose parts cannot be had in time. */
    static final class OutOfTime extends Exception {
        private static final long serialVersionUID = 1;
    }

    /** A position that is sold at any price, and its delivery in each kind of scenario. */
    record Base(List<Double> positionMw, Map<Integer, Dispatch> byKind) {
        Dispatch in(int kind) {
            return requireNonNull(byKind.get(kind));
        }

        /** What a block costs more, without the auction's payments. */
        double marginOf(Block block) {
            return block.dispatch().ownCost() - in(block.kind()).ownCost();
        }
    }

    BlockSolver(ScenarioSet scenarios, ScenarioSolver solver, Budget budget, int threads) {
        this.scenarios = scenarios;
        this.solver = solver;
        this.budget = budget;
        this.threads = threads;
    }

    /** The days share {@code wanted}. One that has no schedule by then goes on for as long as is {@code allowed}. */
    List<Optional<Dispatch>> solveFreely(List<Problem> days, Budget wanted, Budget allowed) {
        return ScenarioSolver.each(
                days,
                threads,
                wanted,
                (day, seconds) -> solver.solve(day, Between.anything(day.periods()), this::gapAt, seconds, allowed));
    }

    /**
     * Delivers the base of some blocks. What the plant delivers beyond it is worth the period's price, and it is on a cheap
     * day that the auction weighs the base against the blocks. So the lowest prices count.
     */
    Base baseOf(List<Block> blocks) throws OutOfTime {
        List<Double> position = Block.base(blocks);
        if (!bases.containsKey(position)) {
            List<Integer> kinds = scenarios.kinds();
            Budget grace = budget.orAtLeast(GRACE_SECONDS);
            List<Dispatch> found = all(ScenarioSolver.each(
                    kinds,
                    threads,
                    budget.share(FOR_ONE_ROUND),
                    (kind, seconds) -> deliver(
                            scenarios.priced(kind, scenarios.lowestPrice(scenarios.ofKind(kind))),
                            position,
                            seconds,
                            grace)));
            bases.put(
                    position,
                    new Base(
                            position,
                            IntStream.range(0, kinds.size())
                                    .boxed()
                                    .collect(Collectors.toMap(kinds::get, found::get))));
        }
        return requireNonNull(bases.get(position));
    }

    /** In each scenario, the block that is accepted there, if any. */
    List<Optional<Dispatch>> deliver(List<Optional<Block>> accepted) throws OutOfTime {
        Budget grace = budget.orAtLeast(GRACE_SECONDS);
        List<Optional<Dispatch>> found = ScenarioSolver.each(
                scenarios.all(),
                threads,
                budget.share(FOR_ONE_ROUND),
                (s, seconds) -> accepted.get(s)
                        .flatMap(block -> block.kind() == scenarios.kind(s)
                                ? Optional.of(block.dispatch())
                                : deliver(scenarios.problem(s), block.positionMw(), seconds, grace)));
        if (scenarios.all().stream()
                .anyMatch(s -> accepted.get(s).isPresent() && found.get(s).isEmpty())) {
            throw new OutOfTime();
        }
        return found;
    }

    /** The base in each scenario, at that scenario's own prices where the time is enough and that is cheaper. */
    List<Dispatch> deliver(Base base) {
        return ScenarioSolver.each(scenarios.all(), threads, budget, (s, seconds) -> {
            Dispatch known = base.in(scenarios.kind(s));
            return scenarios.ofKind(scenarios.kind(s)).size() == 1
                    ? known
                    : deliver(scenarios.problem(s), base.positionMw(), seconds, budget)
                            .filter(own -> own.schedule().totalCost() < known.costAt(scenarios.prices(s)))
                            .orElse(known);
        });
    }

    private Optional<Dispatch> deliver(Problem day, List<Double> position, double seconds, Budget allowed) {
        return solver.solve(day, new Between(position, position), this::gapAt, seconds, allowed);
    }

    double gapAt(double cost) {
        return OWN_GAP * scenarios.plan.request().options().gapAt(cost);
    }

    static List<Dispatch> all(List<Optional<Dispatch>> found) throws OutOfTime {
        if (found.stream().anyMatch(Optional::isEmpty)) {
            throw new OutOfTime();
        }
        return found.stream().map(Optional::orElseThrow).toList();
    }
}
