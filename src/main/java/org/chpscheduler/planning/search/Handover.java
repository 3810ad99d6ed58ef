package org.chpscheduler.planning.search;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.chpscheduler.planning.search.relaxation.Basis;

/** What the {@link Prover} and the {@link Improver}s tell each other, beside the incumbent and the tree. */
final class Handover {
    private final CompletableFuture<Optional<Root>> root = new CompletableFuture<>();
    private volatile boolean dived;

    /** The relaxation's solution. It has a basis only where the improvers are to branch from it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    record Root(double[] solution, Basis basis) {}

    void giveRoot(double[] solution, Basis basis) {
        root.complete(Optional.of(new Root(solution, basis)));
    }

    /** Changes nothing once a root is given. */
    void giveNoRoot() {
        root.complete(Optional.empty());
    }

    boolean rootSettled() {
        return root.isDone();
    }

    Optional<Root> awaitRoot() {
        return root.join();
    }

    void endDives() {
        dived = true;
    }

    /** Whether the first improver has ended its dives, or itself. */
    boolean dived() {
        return dived;
    }
}
