package org.chpscheduler.formulation.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.milp.Expr;

/** The net supply at each bus, or in each zone. Every component adds its terms; the balance rows come last. */
public final class Balances {
    private final Map<String, List<List<Expr>>> terms = new HashMap<>();

    public void add(String place, List<Expr> supply) {
        if (!supply.stream().allMatch(Expr::isZero)) {
            terms.computeIfAbsent(place, id -> new ArrayList<>()).add(supply);
        }
    }

    public void subtract(String place, List<Expr> demand) {
        add(place, demand.stream().map(term -> term.times(-1)).toList());
    }

    public boolean supplies(String place) {
        return terms.containsKey(place);
    }

    public Expr supply(String place, int t) {
        return Expr.sum(terms.getOrDefault(place, List.of()).stream()
                .map(series -> series.get(t))
                .toList());
    }
}
