package org.chpscheduler.formulation.core;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.result.Costs;

/** The costs that components book under each heading, and the CO2 that they emit. */
public final class Ledger {
    private final Map<Costs.Heading, List<Expr>> entries = new EnumMap<>(Costs.Heading.class);
    private final List<Expr> tonnes = new ArrayList<>();

    /** Gives the money back, for a component that sums its own. */
    public Expr book(Costs.Heading heading, Expr money) {
        entries.computeIfAbsent(heading, unused -> new ArrayList<>()).add(money);
        return money;
    }

    public void emit(Expr co2Tonnes) {
        tonnes.add(co2Tonnes);
    }

    public Expr total() {
        return Expr.sum(entries.values().stream().map(Expr::sum).toList());
    }

    public Costs costs(Solution solution) {
        return Costs.of(heading -> solution.of(Expr.sum(entries.getOrDefault(heading, List.of()))));
    }

    public double co2Tonnes(Solution solution) {
        return solution.of(Expr.sum(tonnes));
    }
}
