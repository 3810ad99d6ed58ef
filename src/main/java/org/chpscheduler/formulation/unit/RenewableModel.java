package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Renewable;

/** One renewable: the rule renewable. */
public record RenewableModel(String id, List<Expr> output) implements Component {
    public static RenewableModel add(Renewable renewable, Frame frame) {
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
