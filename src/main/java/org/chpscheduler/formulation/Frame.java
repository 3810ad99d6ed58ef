package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Sited;
import org.jspecify.annotations.Nullable;

/** What every family of constraints builds on. */
record Frame(
        Problem problem,
        Horizon horizon,
        LinearModel model,
        Slacks slacks,
        Choices choices,
        Balances power,
        Balances heat) {

    static Frame of(Problem problem, boolean elastic) {
        LinearModel model = new LinearModel();
        return new Frame(
                problem,
                Horizon.of(problem),
                model,
                new Slacks(model, elastic),
                new Choices(model),
                new Balances(),
                new Balances());
    }

    Balances balancesOf(Sited element) {
        return element.heats() ? heat : power;
    }

    /** What may go unserved of a load at this price: nothing without a price. */
    Expr unserved(double load, @Nullable Double price) {
        return price == null || load <= 0 ? Expr.ZERO : model.continuous(0, load);
    }

    /** The money for series in MW, at one price per MWh. */
    Expr priced(Stream<List<Expr>> megawatts, @Nullable Double pricePerMwh) {
        return Expr.sum(megawatts.map(Expr::sum).toList()).times(horizon.dt() * requireNonNullElse(pricePerMwh, 0.0));
    }
}
