package org.chpscheduler.planning.search.tree;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.relaxation.Basis;
import org.jspecify.annotations.Nullable;

/** The open nodes of a branch and cut, which any number of threads work on, and the bound that they leave. */
public final class Tree {
    /** Beyond this, in bytes, open nodes keep no basis to start from. */
    private static final long MOST_FOR_BASES = 64L << 20;

    private static final long WAIT_MILLIS = 5;

    /** A count rounded up or down from its value at a node, below the branches that led to that node. */
    public record Branch(@Nullable Branch above, Counts.Fractional on, boolean up) {}

    /** No solution within its branches costs less than {@code bound}. {@code tried}: that comes from its own relaxation, not its parent's. */
    record Node(@Nullable Branch branch, double bound, boolean tried, Basis basis) {}

    final Counts counts;
    final Pseudocosts pseudocosts;
    private final Parameters.Branching parameters;
    private final DoubleSupplier cutoff;
    private final DoubleConsumer bounds;
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
    private final Map<Thread, Node> inWork = new HashMap<>();
    /** The least bound of the nodes that were given up in numerical trouble. */
    private double abandoned = Double.POSITIVE_INFINITY;

    private volatile int nodes;
    private volatile int nodesOnShapes;
    private volatile boolean givenUp;

    /** It looks for solutions below {@code cutoff}, and {@code bounds} hears what none is cheaper than. */
    Tree(SearchState state, Pseudocosts pseudocosts, DoubleSupplier cutoff, DoubleConsumer bounds) {
        counts = state.counts();
        parameters = state.parameters().branching();
        this.pseudocosts = pseudocosts;
        this.cutoff = cutoff;
        this.bounds = bounds;
        open.add(new Node(null, Double.NEGATIVE_INFINITY, true, Basis.NONE));
    }

    /** The open node with the least bound, which is the caller's until it {@link #replace}s it; null once there is none, or no time. */
    synchronized @Nullable Node take(Budget budget) {
        while (!budget.spent()) {
            if (leastOpen() < cutoff()) {
                Node next = open.remove();
                inWork.put(Thread.currentThread(), next);
                return next;
            }
            open.clear();
            if (inWork.isEmpty()) {
                break;
            }
            try {
                wait(WAIT_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        return null;
    }

    /** Puts nodes in the place of the caller's: one that it goes on with, and others for anyone. */
    synchronized void replace(@Nullable Node kept, List<Node> others) {
        inWork.compute(Thread.currentThread(), (thread, done) -> kept);
        for (Node node : others) {
            boolean room = open.size() * node.basis().bytes() < MOST_FOR_BASES;
            open.add(room ? node : new Node(node.branch(), node.bound(), node.tried(), Basis.NONE));
        }
        double least =
                inWork.values().stream().mapToDouble(Node::bound).reduce(Math.min(abandoned, leastOpen()), Math::min);
        bounds.accept(Math.min(least, cutoff()));
        notifyAll();
    }

    synchronized void abandon(double bound) {
        abandoned = Math.min(abandoned, bound);
    }

    synchronized double leastOpen() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound();
    }

    /** Whether no node is left to work on. */
    public synchronized boolean exhausted() {
        return inWork.isEmpty() && leastOpen() >= cutoff();
    }

    double cutoff() {
        return cutoff.getAsDouble();
    }

    /** Gives the node's number, from 1. */
    synchronized int countSolved(@Nullable Branch branch) {
        nodesOnShapes += branch != null && branch.on().stake() == 0 ? 1 : 0;
        return ++nodes;
    }

    public int nodes() {
        return nodes;
    }

    public void giveUp() {
        givenUp = true;
    }

    /** Not once it is given up, nor where it often branches within a shape after all. */
    public boolean pays() {
        return !givenUp
                && counts.suit()
                && nodesOnShapes <= parameters.fewOnShapes() + parameters.shareOnShapes() * nodes;
    }

    /** The tree of the whole model, whose bound is the search's. */
    public static Tree ofWhole(SearchState state) {
        return new Tree(state, new Pseudocosts(), state.incumbent()::cutoff, state.incumbent()::raiseBound);
    }
}
