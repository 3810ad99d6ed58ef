package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Costs;

/** The costs that components book under each heading, and the CO2 that they emit. */
final class Ledger {
    private final Map<Costs.Heading, List<Expr>> entries = new EnumMap<>(Costs.Heading.class);
    private final List<Expr> tonnes = new ArrayList<>();

    /** Gives the money back, for a component that sums its own. */
    Expr book(Costs.Heading heading, Expr money) {
        entries.computeIfAbsent(heading, unused -> new ArrayList<>()).add(money);
        return money;
    }

    void emit(Expr co2Tonnes) {
        tonnes.add(co2Tonnes);
    }

    Expr total() {
        return Expr.sum(entries.values().stream().map(Expr::sum).toList());
    }

    Costs costs(Solution solution) {
        return Costs.of(heading -> solution.of(Expr.sum(entries.getOrDefault(heading, List.of()))));
    }

    double co2Tonnes(Solution solution) {
        return solution.of(Expr.sum(tonnes));
    }
}
