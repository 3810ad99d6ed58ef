package org.chpscheduler.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The two forms of one problem's model, each built when first needed. The plant's variables are the same in both, so an
 * objective of one is an objective of the other.
 */
final class Models {
    private static final String HELD_STAGE = "held-stage";

    private final Problem problem;
    private final Formulation lean;
    private final List<Consumer<Formulation>> holds = new ArrayList<>();
    private @Nullable Formulation full;

    Models(Problem problem) {
        this.problem = problem;
        this.lean = Formulation.lean(problem);
    }

    /** With line limits only where they have been found to matter. */
    Formulation lean() {
        return lean;
    }

    /** With the whole grid. */
    Formulation full() {
        if (full == null) {
            Formulation built = problem.system().lines().isEmpty() ? lean : Formulation.of(problem);
            holds.stream().filter(hold -> !built.equals(lean)).forEach(hold -> hold.accept(built));
            full = built;
        }
        return full;
    }

    /** With the whole grid, and no objective held. */
    Formulation unheld() {
        return holds.isEmpty() ? full() : Formulation.of(problem);
    }

    void hold(Expr objective, double most) {
        Consumer<Formulation> hold =
                formulation -> formulation.model().atMost(HELD_STAGE, objective, Expr.constant(most));
        holds.add(hold);
        Stream.of(lean, full).filter(Objects::nonNull).distinct().forEach(hold);
    }
}
