package org.chpscheduler.formulation.trading;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.unit.Envelope;
import org.chpscheduler.formulation.unit.UnitModel;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rule;

/** The rule reserve, for the system as a whole. What each unit can hold is limited with its ramps. */
public final class SpinningReserve {
    private SpinningReserve() {}

    public static List<Expr> heldBy(UnitData data, Envelope envelope, Frame frame) {
        Figure needed = Figure.of(frame.profile().reserveMw(), null);
        boolean holds = data.unit().holdsReserve();
        return frame.horizon()
                .series(t -> holds && needed.at(t) > 0 && envelope.most(t) > envelope.least(t)
                        ? frame.model().continuous(0, envelope.most(t) - envelope.least(t))
                        : Expr.ZERO);
    }

    public static void require(List<UnitModel> units, Frame frame) {
        Figure needed = Figure.of(frame.profile().reserveMw(), null);
        IntStream.range(0, frame.horizon().periods())
                .filter(t -> needed.at(t) > 0)
                .forEach(t -> frame.model()
                        .atMost(
                                Rule.RESERVE.label(),
                                Expr.constant(needed.at(t)),
                                Expr.sum(
                                                0,
                                                units.size(),
                                                u -> units.get(u).reserve().get(t))
                                        .plus(frame.slacks().beyond(needed.at(t)))));
    }
}
