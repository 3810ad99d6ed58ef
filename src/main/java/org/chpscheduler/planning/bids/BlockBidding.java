package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.PlanAudit;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Outcomes;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.bids.ScenarioSolver.Between;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.planning.search.Incumbent;
import org.jspecify.annotations.Nullable;

/**
 * A plan that bids an exclusive group. Each scenario's best schedule is a candidate, and so is that of a dear day. Where
 * a block must serve several scenarios, the best schedule for their mean prices takes its place. Room that is left
 * goes to shifted days.
 */
final class BlockBidding extends Bidding {
    /** Shares of the time left. */
    private static final double FOR_SHARED = 0.5;

    private static final double FOR_CANDIDATES = 0.6;
    private static final double FOR_ONE_ROUND = 0.3;

    /** The base is still priced this long past the time limit, or a request to stop. */
    private static final double GRACE_SECONDS = 1;

    /** Of the plan's gap. The blocks are compared with one another, so each must be well within it. */
    private static final double OWN_GAP = 0.2;

    /** On a dear day each price is higher by this, or by so many times the highest price if that is more. */
    private static final double LEAST_RISE = 1_000;

    private static final double RISE = 10;
    private static final int ROUNDS_OF_BLENDS = 3;
    private static final int MOST_SHIFTED = 14;

    private final ScenarioSet scenarios;

    /** By the kind of scenario, and the position. */
    private final Map<List<Object>, Dispatch> bases = new ConcurrentHashMap<>();

    private volatile ScenarioSolver solver;
    private volatile @Nullable Double bound;
    private volatile @Nullable Outcome best;

    /** Ends the search for a plan whose parts cannot be had in time. */
    private static final class OutOfTime extends Exception {
        private static final long serialVersionUID = 1;
    }

    BlockBidding(String id, PlanProblem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        super(id, problem, solvers, highsCrashed, beganNanos);
        scenarios = new ScenarioSet(problem);
        solver = scenarioSolver(null);
    }

    @Override
    public Outcome run() {
        if (sharesAnything()) {
            Outcome outcome = solveTogether((1 - FOR_SHARED) * options.seconds());
            Plan plan = outcome.plan();
            if (plan == null) {
                return outcome;
            }
            bound = plan.bound();
            solver = scenarioSolver(plan);
        }
        List<Block> candidates;
        try {
            candidates = candidates();
        } catch (OutOfTime e) {
            // Only a solve of the whole plan tells an impossible one, and why.
            Outcome outcome = budget.spent() ? soFar() : solveTogether(options.seconds());
            return outcome.plan() == null ? outcome : new Outcomes(problem, solver.setbacks()).failed();
        }
        try {
            offer(choose(candidates));
        } catch (OutOfTime e) {
            // The plan so far stands, if there is one.
        }
        return soFar();
    }

    private boolean sharesAnything() {
        return !problem.commonUnits().isEmpty()
                || scenarios.all().stream()
                        .anyMatch(s -> !scenarios
                                .problem(s)
                                .profile()
                                .reservePricePerMw()
                                .isEmpty());
    }

    /** The dear day's is the last. */
    private List<Block> candidates() throws OutOfTime {
        int dearest = Collections.max(
                scenarios.all(),
                Comparator.comparingDouble(s ->
                        scenarios.prices(s).stream().mapToDouble(price -> price).sum()));
        double rise = Math.max(
                LEAST_RISE,
                RISE
                        * scenarios.all().stream()
                                .flatMap(s -> scenarios.prices(s).stream())
                                .mapToDouble(Math::abs)
                                .max()
                                .orElseThrow());
        IntToDoubleFunction mean = scenarios.meanPrice(scenarios.all());
        List<Problem> days = Stream.concat(
                        scenarios.all().stream().map(scenarios::problem),
                        Stream.of(scenarios.priced(dearest, t -> rise + mean.applyAsDouble(t))))
                .toList();
        List<Dispatch> found = all(ScenarioSolver.each(days, threads, budget.share(FOR_CANDIDATES), this::solveFreely));
        if (bound == null) {
            bound = problem.objective(
                    scenarios.all().stream().map(s -> found.get(s).bound()).toList());
        }
        return Stream.concat(
                        scenarios.all().stream()
                                .map(s -> new Block(problem.scenarios().get(s).id(), scenarios.kind(s), found.get(s))),
                        Stream.of(new Block(
                                scenarios.unused("dear-day"), scenarios.kind(dearest), found.get(found.size() - 1))))
                .toList();
    }

    private List<Block> choose(List<Block> candidates) throws OutOfTime {
        // What sets the kinds of scenario apart cancels against the cost of one position in each.
        List<Double> reference = Block.base(candidates);
        priceBase(reference);
        BlockChoice choice = new BlockChoice(
                scenarios.all().size(),
                block -> scenarios.all().stream()
                        .mapToDouble(s -> estimate(block, s, scenarios.problem(s), reference))
                        .toArray(),
                problem::objective,
                scenarios.bids.mostBlocks());
        Block dear = candidates.get(candidates.size() - 1);
        List<Block> chosen = choice.extended(List.of(dear), candidates, this::gapAt);
        if (chosen.size() == 1 && scenarios.bids.mostBlocks() == 1) {
            // Alone, the dear day's would be the base, and be sold at any price.
            return choice.extended(List.of(), candidates, this::gapAt);
        } else if (Block.aboveBase(chosen).size() < scenarios.bids.mostBlocks()) {
            return withShiftedDays(chosen, candidates, reference);
        }
        for (int round = 1; round <= ROUNDS_OF_BLENDS && !budget.spent(); round++) {
            List<Block> blended = withBlends(chosen, dear, choice, round);
            if (names(blended).equals(names(chosen))) {
                break;
            }
            chosen = blended;
        }
        return chosen;
    }

    /** Fills the room that is left, for days like the scenarios but cheaper or dearer. */
    private List<Block> withShiftedDays(List<Block> chosen, List<Block> candidates, List<Double> reference) {
        List<ScenarioSet.ShiftedDay> days = scenarios.shiftedDays();
        Budget allowed = budget.share(FOR_CANDIDATES);
        List<Optional<Dispatch>> found = ScenarioSolver.each(
                days.subList(0, Math.min(days.size(), MOST_SHIFTED)),
                threads,
                allowed,
                (day, seconds) -> solver.solve(
                        day.problem(), Between.anything(day.problem().periods()), this::gapAt, seconds, allowed));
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
                                .mapToDouble(i -> problem.weight(days.get(i).scenario()) * costs.get(i))
                                .sum(),
                        scenarios.bids.mostBlocks())
                .extended(chosen, more, Incumbent::noise);
    }

    /** What a block costs on a day that is like a scenario but for its prices. */
    private double estimate(Block block, int scenario, Problem day, List<Double> reference) {
        return margin(block, reference)
                + base(scenarios.kind(scenario), reference).ownCost()
                - block.dispatch().incomeAt(scenarios.bids.pricesIn(day.profile()));
    }

    private List<Block> withBlends(List<Block> chosen, Block dear, BlockChoice choice, int round) {
        List<Block> shared = chosen.stream()
                .filter(block -> !block.name().equals(dear.name())
                        && choice.servedBy(block, chosen).size() > 1)
                .toList();
        List<Problem> days = shared.stream()
                .map(block -> scenarios.priced(block.kind(), scenarios.meanPrice(choice.servedBy(block, chosen))))
                .toList();
        List<Optional<Dispatch>> found =
                ScenarioSolver.each(days, threads, budget.share(FOR_ONE_ROUND), this::solveFreely);
        List<Block> blended = chosen;
        for (int i = 0; i < shared.size(); i++) {
            if (found.get(i).isPresent()) {
                blended = choice.exchanged(
                        blended,
                        shared.get(i),
                        new Block(
                                scenarios.unused("blend-" + round + "-" + (i + 1)),
                                shared.get(i).kind(),
                                found.get(i).get()));
            }
        }
        return blended;
    }

    /** Makes a plan of what the auction would accept in each scenario. The base's cost there is known better once it has been solved there. */
    private void offer(List<Block> chosen) throws OutOfTime {
        List<Double> base = Block.base(chosen);
        priceBase(base);
        List<Block> offered = Block.aboveBase(chosen);
        int periods = scenarios.bids.periodsOf(problem.request().profile());

        Plan.Blocks group = new Plan.Blocks(
                base.subList(0, periods),
                offered.stream()
                        .map(block -> new Plan.Order(
                                block.name(),
                                Rounding.of(
                                        margin(block, base) / block.dispatch().distanceTo(base)),
                                IntStream.range(0, periods)
                                        .mapToObj(t ->
                                                Rounding.of(block.positionMw().get(t) - base.get(t)))
                                        .toList()))
                        .toList(),
                0);

        Budget grace = budget.orAtLeast(GRACE_SECONDS);
        List<Optional<Dispatch>> accepted =
                ScenarioSolver.each(scenarios.all(), threads, budget.share(FOR_ONE_ROUND), (s, seconds) -> {
                    Optional<Block> block = group.accepted(scenarios.prices(s))
                            .map(order -> offered.get(group.orders().indexOf(order)));
                    return block.isEmpty()
                            ? Optional.of(base(scenarios.kind(s), base))
                            : block.get().kind() == scenarios.kind(s)
                                    ? Optional.of(block.get().dispatch())
                                    : deliver(scenarios.problem(s), block.get().positionMw(), seconds, grace);
                });
        List<Dispatch> cleared = all(accepted);
        List<Dispatch> rejected =
                scenarios.all().stream().map(s -> base(scenarios.kind(s), base)).toList();
        publish(group, cleared, rejected);

        List<Dispatch> better = ScenarioSolver.each(
                scenarios.all(),
                threads,
                budget,
                (s, seconds) -> scenarios.ofKind(scenarios.kind(s)).size() == 1
                        ? rejected.get(s)
                        : deliver(scenarios.problem(s), base, seconds, budget)
                                .filter(own -> own.schedule().totalCost()
                                        < rejected.get(s).costAt(scenarios.prices(s)))
                                .orElse(rejected.get(s)));
        publish(
                group,
                scenarios.all().stream()
                        .map(s -> group.accepted(scenarios.prices(s)).isEmpty() ? better.get(s) : cleared.get(s))
                        .toList(),
                better);
    }

    private void publish(Plan.Blocks group, List<Dispatch> cleared, List<Dispatch> rejected) {
        List<Schedule> schedules = scenarios.all().stream()
                .map(s -> scenarios.in(s, cleared.get(s)))
                .toList();
        List<Finding> violations = PlanAudit.of(problem, schedules).violations();
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the audit refused the blocks' schedules: "
                    + violations.get(0).detail());
        }
        double cost = Rounding.of(
                problem.objective(schedules.stream().map(Schedule::totalCost).toList()));
        double least = Math.min(cost, requireNonNull(bound));
        boolean proven = cost - least <= options.gapAt(cost);
        Outcome outcome = new Outcomes(problem, solver.setbacks())
                .scheduled(
                        id,
                        new Candidate(new double[0], schedules, cleared.get(0).solver(), false),
                        proven,
                        new Progress(cost, least, Progress.gapBetween(cost, least)),
                        seconds());
        double ifRejected = Rounding.of(problem.expected(scenarios.all().stream()
                .map(s -> rejected.get(s).costAt(scenarios.prices(s)))
                .toList()));
        best = Copy.of(outcome)
                .set(Outcome::result)
                .to(Copy.of(requireNonNull(outcome.plan()))
                        .set(Plan::blocks)
                        .to(new Plan.Blocks(group.baseMw(), group.orders(), ifRejected))
                        .build())
                .build();
    }

    /**
     * Delivers a base in each kind of scenario. What the plant delivers beyond it is worth the period's price, and it is
     * on a cheap day that the auction weighs the base against the blocks. So the lowest prices count.
     */
    private void priceBase(List<Double> base) throws OutOfTime {
        List<Integer> kinds = scenarios.kinds().stream()
                .filter(kind -> !bases.containsKey(List.of(kind, base)))
                .toList();
        Budget grace = budget.orAtLeast(GRACE_SECONDS);
        List<Dispatch> found = all(ScenarioSolver.each(
                kinds,
                threads,
                budget.share(FOR_ONE_ROUND),
                (kind, seconds) -> deliver(
                        scenarios.priced(kind, scenarios.lowestPrice(scenarios.ofKind(kind))), base, seconds, grace)));
        IntStream.range(0, kinds.size()).forEach(i -> bases.put(List.of(kinds.get(i), base), found.get(i)));
    }

    private Dispatch base(int kind, List<Double> base) {
        return requireNonNull(bases.get(List.of(kind, base)));
    }

    /** What a block costs more than a base that has been priced, without the auction's payments. */
    private double margin(Block block, List<Double> base) {
        return block.dispatch().ownCost() - base(block.kind(), base).ownCost();
    }

    private Optional<Dispatch> solveFreely(Problem day, double seconds) {
        return solver.solve(day, Between.anything(day.periods()), this::gapAt, seconds, budget);
    }

    private Optional<Dispatch> deliver(Problem day, List<Double> position, double seconds, Budget allowed) {
        return solver.solve(day, new Between(position, position), this::gapAt, seconds, allowed);
    }

    private double gapAt(double cost) {
        return OWN_GAP * options.gapAt(cost);
    }

    private static List<Dispatch> all(List<Optional<Dispatch>> found) throws OutOfTime {
        if (found.stream().anyMatch(Optional::isEmpty)) {
            throw new OutOfTime();
        }
        return found.stream().map(Optional::orElseThrow).toList();
    }

    private static List<String> names(List<Block> blocks) {
        return blocks.stream().map(Block::name).toList();
    }

    @Override
    public Outcome soFar() {
        Outcome known = best;
        return known != null
                ? known
                : together()
                        .map(Planning::soFar)
                        .filter(outcome -> outcome.plan() == null)
                        .orElseGet(() -> new Outcomes(problem, solver.setbacks()).outOfTime());
    }

    @Override
    public Progress progress() {
        return Optional.ofNullable(best)
                .map(Outcome::plan)
                .map(Plan::progress)
                .orElseGet(() -> new Progress(null, bound, null));
    }
}
