package org.chpscheduler.textbook;

import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.at;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Constraint;

/** One of the system's constraints in the {@link TextbookModel}. */
record TextbookConstraint(Constraint constraint, TextbookModel whole) {

    void add() {
        List<Integer> all = IntStream.range(0, whole.periods).boxed().toList();
        Collection<List<Integer>> spans = switch (constraint.per()) {
            case PERIOD -> all.stream().map(List::of).toList();
            case DAY -> whole.times.blocks(LocalTimes.DAY);
            case HORIZON -> List.of(all);
        };
        spans.forEach(this::addSpan);
    }

    private void addSpan(List<Integer> span) {
        Profile profile = whole.problem.profile();
        InitialState state = whole.problem.initialState();
        boolean instant = constraint.per() == Constraint.Per.PERIOD;
        boolean daily = constraint.per() == Constraint.Per.DAY;
        int first = span.get(0);
        double least = at(profile.constraintMin(), constraint.id(), first, or(constraint.min(), -INFINITY));
        double most = at(profile.constraintMax(), constraint.id(), first, or(constraint.max(), INFINITY));
        Double used = first > 0 || state == null
                ? null
                : (daily ? state.usedToday() : state.usedInHorizon()).get(constraint.id());
        if (used != null) {
            least -= used;
            most = Math.max(0, most - used);
        }
        Expr sum = Expr.ZERO;
        for (Constraint.Term term : constraint.terms()) {
            double scale = instant && term.quantity() != Constraint.Quantity.STARTS ? 1 / whole.dt : 1;
            for (int t : span) {
                sum = sum.plus(
                        whole.units.get(term.unit()).amount(term.quantity(), t).times(scale * or(term.factor(), 1)));
            }
        }
        Expr excess = whole.slack(constraint.costPerExcess(), INFINITY, instant ? whole.dt : 1);
        if (most < INFINITY) {
            whole.atMost(sum.minus(excess), Expr.constant(most));
        }
        if (least > -INFINITY && (!daily || whole.times.endsWithin(span, LocalTimes.DAY))) {
            whole.atMost(Expr.constant(least), sum.plus(excess));
        }
    }
}
