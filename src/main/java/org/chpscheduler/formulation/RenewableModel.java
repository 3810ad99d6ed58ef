package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Element;
import org.chpscheduler.model.Figure;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Schedule;

/** One renewable: the rule renewable. */
record RenewableModel(String id, List<Expr> output) implements Component {
    static RenewableModel add(Renewable renewable, Frame frame) {
        List<Double> most = requireNonNull(frame.profile().availableMw().get(renewable.id()));
        Figure least = Figure.of(frame.profile().mustTakeMw().get(renewable.id()), null);
        List<Expr> output = frame.horizon().series(t -> frame.model().continuous(least.at(t), most.get(t)));
        frame.balancesOf(renewable).add(renewable.place(), output);
        return new RenewableModel(renewable.id(), output);
    }

    @Override
    public Element read(Solution solution) {
        return new Schedule.RenewableSchedule(id, solution.positive(output));
    }
}
