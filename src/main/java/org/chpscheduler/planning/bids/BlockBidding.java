package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.chpscheduler.audit.PlanAudit;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Outcomes;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.bids.BlockSolver.Base;
import org.chpscheduler.planning.bids.BlockSolver.OutOfTime;
import org.chpscheduler.planning.search.Candidate;
import org.jspecify.annotations.Nullable;

/** A plan that bids an exclusive group: it prices the chosen blocks, and clears them in each scenario. */
final class BlockBidding extends Bidding {
    /** Of the time limit, for what the scenarios share. */
    private static final double FOR_SHARED = 0.5;

    private final ScenarioSet scenarios;
    private volatile ScenarioSolver solver;
    private volatile @Nullable Double bound;
    private volatile @Nullable Outcome best;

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
        BlockSolver blocks = new BlockSolver(scenarios, solver, budget, threads);
        BlockCandidates candidates;
        try {
            candidates = new BlockCandidates(scenarios, blocks, budget);
        } catch (OutOfTime e) {
            // Only a solve of the whole plan tells an impossible one, and why.
            Outcome outcome = budget.spent() ? soFar() : solveTogether(options.seconds());
            return outcome.plan() == null ? outcome : new Outcomes(problem, solver.setbacks()).failed();
        }
        bound = requireNonNullElse(bound, candidates.bound());
        try {
            List<Block> chosen = candidates.choose();
            if (!candidates.coverDearDay(chosen) && scenarios.bids.mostBlocks() == 1) {
                solver.warn(
                        "maxBlocks leaves no room for the block of a dear day, so the plant sells no more on one; raise it to 2");
            }
            offer(chosen, blocks);
        } catch (OutOfTime e) {
            // The plan so far stands, if there is one.
        }
        return soFar();
    }

    private boolean sharesAnything() {
        return !problem.commonUnits().isEmpty()
                || scenarios.all().stream()
                        .map(scenarios::problem)
                        .anyMatch(day -> !day.profile().reservePricePerMw().isEmpty());
    }

    /** Makes a plan of what the auction would accept in each scenario. The base's cost there is known better once it has been solved there. */
    private void offer(List<Block> chosen, BlockSolver blocks) throws OutOfTime {
        Base base = blocks.baseOf(chosen);
        List<Block> offered = Block.aboveBase(chosen);
        List<Dispatch> rejected =
                scenarios.all().stream().map(s -> base.in(scenarios.kind(s))).toList();
        Plan.Blocks group = group(base, offered, rejected);
        List<Optional<Dispatch>> accepted = blocks.deliver(scenarios.all().stream()
                .map(s -> group.accepted(scenarios.prices(s))
                        .map(order -> offered.get(group.orders().indexOf(order))))
                .toList());
        publish(group, accepted, rejected);
        rejected = blocks.deliver(base);
        publish(group(base, offered, rejected), accepted, rejected);
    }

    private Plan.Blocks group(Base base, List<Block> offered, List<Dispatch> rejected) {
        List<Double> baseMw = base.positionMw()
                .subList(0, scenarios.bids.periodsOf(problem.request().profile()));
        return new Plan.Blocks(
                baseMw,
                offered.stream()
                        .map(block -> new Plan.Order(
                                block.name(),
                                Rounding.of(
                                        base.marginOf(block) / block.dispatch().distanceTo(base.positionMw())),
                                Doubles.of(
                                        baseMw.size(),
                                        t -> Rounding.of(block.positionMw().get(t) - baseMw.get(t)))))
                        .toList(),
                Rounding.of(problem.expected(scenarios.all().stream()
                        .map(s -> rejected.get(s).costAt(scenarios.prices(s)))
                        .toList())));
    }

    private void publish(Plan.Blocks group, List<Optional<Dispatch>> accepted, List<Dispatch> rejected) {
        List<Dispatch> cleared = scenarios.all().stream()
                .map(s -> accepted.get(s).orElse(rejected.get(s)))
                .toList();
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
        best = Copy.of(outcome)
                .set(Outcome::result)
                .to(Copy.of(requireNonNull(outcome.plan()))
                        .set(Plan::blocks)
                        .to(group)
                        .build())
                .build();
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
