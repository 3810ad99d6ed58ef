package org.chpscheduler.planning.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.request.PlanProblem;
import org.jspecify.annotations.Nullable;

/**
 * The two forms of one problem's model. The full one is built when first needed. The plant's variables are the same in
 * both, so an objective of one is an objective of the other.
 */
public final class Models {
    /** The label of the rows that hold an earlier stage's objective. */
    public static final String HELD_STAGE = "held-stage";

    private final Formulation lean;
    private final List<Expr> held = new ArrayList<>();
    private @Nullable Formulation full;

    public Models(PlanProblem problem) {
        lean = Formulation.lean(problem);
        full = problem.request().system().lines().isEmpty() ? lean : null;
    }

    /** With line limits only where they have been found to matter. */
    public Formulation lean() {
        return lean;
    }

    /** With the whole grid. */
    Formulation full() {
        if (full == null) {
            Formulation built = Formulation.full(lean.problem());
            held.forEach(excess -> built.model().atMost(HELD_STAGE, excess, Expr.ZERO));
            full = built;
        }
        return full;
    }

    public void hold(Expr objective, double most) {
        Expr excess = objective.minus(Expr.constant(most));
        held.add(excess);
        Stream.of(lean, full)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(each -> each.model().atMost(HELD_STAGE, excess, Expr.ZERO));
    }
}
