package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;

/** The rule reserve, for the system as a whole. What each unit can hold is limited with its ramps. */
final class Reserve {
    private Reserve() {}

    static List<Expr> heldBy(Unit unit, Frame frame) {
        List<Double> needed = frame.problem().profile().reserveMw();
        DoubleSummaryStatistics range = unit.outputRange();
        boolean holds = needed != null && unit.holdsReserve();
        return frame.horizon()
                .series(t -> holds && requireNonNull(needed).get(t) > 0
                        ? frame.model().continuous(0, range.getMax() - range.getMin())
                        : Expr.ZERO);
    }

    static void require(List<UnitModel> units, Frame frame) {
        List<Double> needed = requireNonNullElse(frame.problem().profile().reserveMw(), List.of());
        for (int t = 0; t < needed.size(); t++) {
            int period = t;
            if (needed.get(t) > 0) {
                Expr held =
                        Expr.sum(0, units.size(), u -> units.get(u).reserve().get(period));
                frame.model()
                        .atMost(
                                Rule.RESERVE.label(),
                                Expr.constant(needed.get(t)),
                                held.plus(frame.slacks().beyond(needed.get(t))));
            }
        }
    }
}
