package org.chpscheduler.planning.search.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.heuristics.UnitRounding;
import org.chpscheduler.planning.search.relaxation.Relaxation;

/**
 * One thread's work on a {@link Tree}. It takes the node with the least bound, and plunges from there while the bound stays
 * low. It chooses among the {@link Counts} by their pseudocosts, and tries out both branches of those that have none yet.
 */
public final class BranchAndCut {

    private final SearchState state;
    private final Parameters.Branching parameters;
    private final Tree tree;
    private final Relaxation relaxation;

    /** One way of a split. {@code gain} is what it is expected to add to the bound. */
    private record Child(Tree.Node node, double gain) {}

    public BranchAndCut(SearchState state, Tree tree, Relaxation relaxation) {
        this.state = state;
        parameters = state.parameters().branching();
        this.tree = tree;
        this.relaxation = relaxation;
    }

    /** Looks for better schedules under some fixings, in a tree of their own. Says whether it has searched them through. */
    public static boolean improve(SearchState state, Fixings fixed, Pseudocosts pseudocosts) throws SolverException {
        Incumbent incumbent = state.incumbent();
        Tree tree = new Tree(
                state,
                pseudocosts,
                () -> incumbent.value()
                        - state.parameters().neighbourhoods().leastImprovement() * Math.abs(incumbent.value())
                        - Incumbent.noise(incumbent.value()),
                bound -> {});
        try (Relaxation relaxation = new Relaxation(state, fixed)) {
            new BranchAndCut(state, tree, relaxation).run(state.budget());
        }
        return tree.exhausted();
    }

    public void run(Budget turn) throws SolverException {
        for (Tree.Node node = tree.take(turn); node != null; node = tree.take(turn)) {
            plunge(node, turn);
        }
        relaxation.follow(null);
    }

    private void plunge(Tree.Node first, Budget turn) throws SolverException {
        List<Tree.Node> left = List.of(first);
        try {
            do {
                Tree.Node node = left.get(0);
                tree.replace(node, left.subList(1, left.size()));
                left = List.of(node);
                left = children(node);
            } while (!left.isEmpty() && !turn.spent() && promising(left.get(0)));
        } finally {
            tree.replace(null, left);
        }
    }

    private boolean promising(Tree.Node node) {
        double least = Math.min(node.bound(), tree.leastOpen());
        return node.bound() <= least + parameters.plunge() * (tree.cutoff() - least);
    }

    /** What is left of a node once it is solved, the more promising child first. */
    private List<Tree.Node> children(Tree.Node node) throws SolverException {
        Tree.Branch branch = node.branch();
        relaxation.startFrom(node.basis());
        relaxation.follow(branch);
        double cutoff = tree.cutoff();
        Simplex.Status status =
                relaxation.solveWithCuts(cutoff, state.parameters().cutting().nodeRounds());
        if (status == Simplex.Status.OPEN) {
            if (state.budget().spent()) {
                return List.of(node);
            }
            tree.abandon(node.bound());
            return List.of();
        }
        double bound = status == Simplex.Status.SOLVED ? relaxation.bound() : Double.POSITIVE_INFINITY;
        int number = tree.countSolved(branch);
        if (branch != null && !node.tried()) {
            learn(node, gain(node.bound(), bound));
        }
        if (status == Simplex.Status.CUT_OFF) {
            return List.of();
        }
        double[] solution = state.formulation().model().rounded(relaxation.solution());
        List<Counts.Fractional> counts = tree.counts.in(solution);
        if (counts.isEmpty()) {
            offer(solution, bound);
            return List.of();
        }
        Tree.Node solved = new Tree.Node(branch, bound, true, relaxation.basis());
        if (isRounded(number)) {
            UnitRounding.from(relaxation, state, cutoff);
            relaxation.follow(null);
        }
        return split(solved, counts).stream()
                .sorted(Comparator.comparingDouble(Child::gain))
                .map(Child::node)
                .filter(child -> child.bound() < cutoff)
                .toList();
    }

    /** The first schedule is the dive's to find. */
    private boolean isRounded(int number) {
        long due = 1;
        while (due < number) {
            due *= parameters.roundingGrowth();
        }
        return due == number && state.incumbent().best() != null;
    }

    /** A node is closed only by a schedule that the audit takes. */
    private void offer(double[] solution, double bound) throws SolverException {
        if (!state.incumbent().offer(state.formulation(), solution, state.highs())) {
            state.polish(solution);
        }
        if (bound < tree.cutoff()) {
            tree.abandon(bound);
        }
    }

    private List<Child> split(Tree.Node parent, List<Counts.Fractional> counts) throws SolverException {
        List<Counts.Fractional> left = new ArrayList<>(counts);
        List<Child> best = List.of();
        int trials = counts.size() == 1 ? 0 : parameters.mostTrials();
        int patience = parameters.trialPatience();
        while (!left.isEmpty()) {
            Counts.Fractional count = Collections.max(
                    left,
                    Comparator.<Counts.Fractional>comparingDouble(each -> score(guess(parent, each)))
                            .thenComparingDouble(Counts.Fractional::stake));
            left.remove(count);
            List<Child> split = guess(parent, count);
            boolean likeNoOther = Double.isInfinite(score(split));
            boolean toTry = !tree.pseudocosts.known(count)
                    && trials > 0
                    && (patience > 0 || likeNoOther)
                    && !state.budget().spent();
            if (toTry) {
                trials--;
                patience--;
                split = tryOut(split.get(0).node(), split.get(1).node(), best.isEmpty() ? 0 : score(best));
                if (split.stream().anyMatch(child -> child.node().bound() == Double.POSITIVE_INFINITY)) {
                    return split;
                }
            } else if (!tree.pseudocosts.known(count) && !best.isEmpty()) {
                left.removeIf(each -> !tree.pseudocosts.known(each));
                continue;
            }
            if (best.isEmpty() || score(split) > score(best)) {
                best = split;
                patience = parameters.trialPatience();
            }
            if (!toTry) {
                left.removeIf(tree.pseudocosts::known);
            }
        }
        return best;
    }

    /** The nearer way comes first. */
    private List<Child> guess(Tree.Node parent, Counts.Fractional count) {
        boolean nearerUp = Math.rint(count.value()) > count.value();
        return Stream.of(nearerUp, !nearerUp)
                .map(up -> new Child(
                        new Tree.Node(
                                new Tree.Branch(parent.branch(), count, up), parent.bound(), false, parent.basis()),
                        tree.pseudocosts.gain(count, up)))
                .toList();
    }

    /** The further way takes most of the iterations, so it is left out where the split cannot beat a score anyway. */
    private List<Child> tryOut(Tree.Node nearer, Tree.Node further, double toBeat) throws SolverException {
        Child first = tryOut(nearer, Double.POSITIVE_INFINITY);
        if (Double.isInfinite(first.node().bound())) {
            return List.of(first, new Child(further, 0));
        }
        double enough = parameters.mostImbalance() * Math.max(first.gain(), Incumbent.noise(further.bound()));
        List<Child> atBest = List.of(first, new Child(further, gain(further.bound(), further.bound() + enough)));
        if (score(atBest) < toBeat) {
            learn(further, atBest.get(1).gain());
            return atBest;
        }

        return List.of(first, tryOut(further, further.bound() + enough));
    }

    private Child tryOut(Tree.Node child, double enough) throws SolverException {
        relaxation.startFrom(child.basis());
        relaxation.follow(child.branch());
        double cutoff = tree.cutoff();
        Simplex.Status status = relaxation.tryOut(Math.min(cutoff, enough));
        double bound = switch (status) {
            case SOLVED -> Math.max(child.bound(), relaxation.bound());
            case CUT_OFF -> enough < cutoff ? Math.max(child.bound(), enough) : Double.POSITIVE_INFINITY;
            case OPEN -> child.bound();
        };
        double gain = gain(child.bound(), bound);
        learn(child, gain);
        return new Child(
                new Tree.Node(
                        child.branch(),
                        bound,
                        true,
                        status == Simplex.Status.SOLVED ? relaxation.basis() : child.basis()),
                gain);
    }

    private void learn(Tree.Node child, double gain) {
        Tree.Branch branch = requireNonNull(child.branch());
        tree.pseudocosts.learn(branch.on(), branch.up(), gain);
    }

    private double gain(double before, double after) {
        return Math.min(Math.min(after, tree.cutoff()) - before, Math.max(1, Math.abs(before)));
    }

    /** The product of both gains, so that a split counts for little unless both ways raise the bound. */
    private double score(List<Child> split) {
        double least = Incumbent.noise(split.get(0).node().bound());
        return Math.max(least, split.get(0).gain())
                * Math.max(least, split.get(1).gain());
    }
}
