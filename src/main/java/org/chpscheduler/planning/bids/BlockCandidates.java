package org.chpscheduler.planning.bids;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.planning.bids.BlockSolver.Base;
import org.chpscheduler.planning.bids.BlockSolver.OutOfTime;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Incumbent;

/**
 * The schedules that may be offered. Each scenario's best is one, and so is that of a dear day. Where a block must serve
 * several scenarios, the best schedule for their mean prices takes its place. Room that is left goes to shifted days.
 */
final class BlockCandidates {
    /** Of the time left. */
    private static final double FOR_CANDIDATES = 0.6;

    /** On a dear day each price is higher by this, or by so many times the highest price if that is more. */
    private static final double LEAST_RISE = 1_000;

    private static final double RISE = 10;
    private static final int ROUNDS_OF_BLENDS = 3;
    private static final int MOST_SHIFTED = 14;

    private final ScenarioSet scenarios;
    private final BlockSolver solver;
    private final Budget budget;

    /** Each scenario's, and then the dear day's. */
    private final List<Block> candidates = new ArrayList<>();

    private final Block dear;

    BlockCandidates(ScenarioSet scenarios, BlockSolver solver, Budget budget) throws OutOfTime {
        this.scenarios = scenarios;
        this.solver = solver;
        this.budget = budget;
        int dearest = scenarios.outermost(1);
        double highest = scenarios.all().stream()
                .flatMap(s -> scenarios.prices(s).stream())
                .mapToDouble(Math::abs)
                .max()
                .orElseThrow();
        IntToDoubleFunction mean = scenarios.meanPrice(scenarios.all());
        List<Problem> days =
                new ArrayList<>(scenarios.all().stream().map(scenarios::problem).toList());
        days.add(scenarios.priced(dearest, t -> Math.max(LEAST_RISE, RISE * highest) + mean.applyAsDouble(t)));
        List<Dispatch> found = BlockSolver.all(solver.solveFreely(days, budget.share(FOR_CANDIDATES), budget));
        scenarios
                .all()
                .forEach(s -> candidates.add(
                        new Block(scenarios.plan.scenarios().get(s).id(), scenarios.kind(s), found.get(s))));
        dear = new Block(scenarios.unused("dear-day"), scenarios.kind(dearest), found.get(found.size() - 1));
        candidates.add(dear);
    }

    /** No bids do better than to know each scenario beforehand. */
    double bound() {
        return scenarios.plan.objective(scenarios.all().stream()
                .map(s -> candidates.get(s).dispatch().bound())
                .toList());
    }

    /** Whether one of these blocks sells what the dear day's does. */
    boolean coverDearDay(List<Block> blocks) {
        return blocks.stream().anyMatch(block -> !dear.differsFrom(block.positionMw()));
    }

    List<Block> choose() throws OutOfTime {
        // What sets the kinds of scenario apart cancels against the cost of one position in each.
        Base reference = solver.baseOf(candidates);
        int most = scenarios.bids.mostBlocks();
        BlockChoice choice = new BlockChoice(
                scenarios.all().size(),
                block -> scenarios.all().stream()
                        .mapToDouble(s -> estimate(block, s, scenarios.problem(s), reference))
                        .toArray(),
                scenarios.plan::objective,
                most);
        List<Block> chosen = choice.extended(List.of(dear), candidates, solver::gapAt);
        if (chosen.size() == 1 && most == 1) {
            // Alone, the dear day's would be the base, and be sold at any price.
            return choice.extended(List.of(), candidates, solver::gapAt);
        } else if (Block.aboveBase(chosen).size() < most) {
            return withShiftedDays(chosen, reference);
        }
        for (int round = 1; round <= ROUNDS_OF_BLENDS && !budget.spent(); round++) {
            List<Block> blended = withBlends(chosen, choice, round);
            if (names(blended).equals(names(chosen))) {
                break;
            }
            chosen = blended;
        }
        return chosen;
    }

    /** Fills the room that is left, for days like the scenarios but cheaper or dearer. */
    private List<Block> withShiftedDays(List<Block> chosen, Base reference) {
        List<ScenarioSet.ShiftedDay> days = scenarios.shiftedDays();
        Budget allowed = budget.share(FOR_CANDIDATES);
        List<Optional<Dispatch>> found = solver.solveFreely(
                days.stream()
                        .limit(MOST_SHIFTED)
                        .map(ScenarioSet.ShiftedDay::problem)
                        .toList(),
                allowed,
                allowed);
        List<Block> more = new ArrayList<>(candidates);
        IntStream.range(0, found.size())
                .forEach(i -> found.get(i)
                        .ifPresent(dispatch -> more.add(new Block(
                                days.get(i).name(), scenarios.kind(days.get(i).scenario()), dispatch))));
        return new BlockChoice(
                        days.size(),
                        block -> days.stream()
                                .mapToDouble(day -> estimate(block, day.scenario(), day.problem(), reference))
                                .toArray(),
                        costs -> IntStream.range(0, days.size())
                                .mapToDouble(
                                        i -> scenarios.plan.weight(days.get(i).scenario()) * costs.get(i))
                                .sum(),
                        scenarios.bids.mostBlocks())
                .extended(chosen, more, Incumbent::noise);
    }

    /** What a block costs on a day that is like a scenario but for its prices. */
    private double estimate(Block block, int scenario, Problem day, Base reference) {
        return reference.marginOf(block)
                + reference.in(scenarios.kind(scenario)).ownCost()
                - block.dispatch().incomeAt(scenarios.bids.pricesIn(day.profile()));
    }

    private List<Block> withBlends(List<Block> chosen, BlockChoice choice, int round) {
        List<Block> shared = chosen.stream()
                .filter(block -> !block.name().equals(dear.name())
                        && choice.servedBy(block, chosen).size() > 1)
                .toList();
        List<Problem> days = shared.stream()
                .map(block -> scenarios.priced(block.kind(), scenarios.meanPrice(choice.servedBy(block, chosen))))
                .toList();
        List<Optional<Dispatch>> found = solver.solveFreely(days, budget.share(BlockSolver.FOR_ONE_ROUND), budget);
        List<Block> blended = chosen;
        for (int i = 0; i < shared.size(); i++) {
            if (found.get(i).isPresent()) {
                String name = scenarios.unused("blend-" + round + "-" + (i + 1));
                blended = choice.exchanged(
                        blended,
                        shared.get(i),
                        new Block(name, shared.get(i).kind(), found.get(i).get()));
            }
        }
        return blended;
    }

    private static List<String> names(List<Block> blocks) {
        return blocks.stream().map(Block::name).toList();
    }
}
