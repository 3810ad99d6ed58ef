package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Renewable;

/** One renewable: the rule renewable. */
record RenewableModel(Renewable renewable, List<Expr> output) {

    static RenewableModel add(Renewable renewable, Frame frame) {
        Profile profile = frame.problem().profile();
        List<Double> most = requireNonNull(profile.availableMw().get(renewable.id()));
        List<Double> least = profile.mustTakeMw().get(renewable.id());
        List<Expr> output =
                frame.horizon().series(t -> frame.model().continuous(least == null ? 0 : least.get(t), most.get(t)));
        frame.balancesOf(renewable).add(renewable.place(), output);
        return new RenewableModel(renewable, output);
    }
}
