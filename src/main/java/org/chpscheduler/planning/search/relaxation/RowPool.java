package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.RoundingCuts;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.planning.search.tree.Count;

/**
 * The model of a search, and the rows that the search adds to it: line limits, cuts, and rows to branch on. All its
 * relaxations take them in one order, so a basis of one fits the others. Cuts stay out of the formulation, where they would
 * take a share of the dual values that make the prices.
 */
public final class RowPool {
    private final Formulation formulation;
    private final MPModelProto base;
    private final RoundingCuts rounding;
    private final List<MPConstraintProto> balances;
    private final List<MPConstraintProto> rows = new ArrayList<>();
    private final Set<MPConstraintProto> cuts = new LinkedHashSet<>();
    private final Map<Count, Integer> counts = new HashMap<>();
    private int ofFormulation;

    public RowPool(Formulation formulation, Expr objective) {
        this.formulation = formulation;
        base = formulation.model().minimising(objective);
        ofFormulation = base.getConstraintCount();
        rounding = new RoundingCuts(base, formulation.choices().switches());
        Set<String> labels = Set.of(Rule.HEAT_BALANCE.label(), Rule.POWER_BALANCE.label());
        balances = base.getConstraintList().stream()
                .filter(row -> labels.contains(row.getName()))
                .toList();
    }

    private RowPool(RowPool other) {
        formulation = other.formulation;
        base = other.base;
        rounding = other.rounding;
        balances = other.balances;
        ofFormulation = base.getConstraintCount();
        rows.addAll(other.cuts);
        cuts.addAll(other.cuts);
    }

    /** A pool with the cuts found so far, whose further rows stay out of this one. */
    public synchronized RowPool copy() {
        return new RowPool(this);
    }

    public synchronized List<MPConstraintProto> cuts() {
        return List.copyOf(cuts);
    }

    public MPModelProto base() {
        return base;
    }

    synchronized List<MPConstraintProto> rowsFrom(int first) {
        List<MPConstraintProto> limits = formulation.model().rowsFrom(ofFormulation);
        ofFormulation += limits.size();
        rows.addAll(limits);
        return List.copyOf(rows.subList(first, rows.size()));
    }

    /** Adds cuts that a fractional solution breaks. */
    void cutOff(double[] solution) {
        List<MPConstraintProto> found = balances.stream()
                .flatMap(balance -> rounding.from(balance, solution))
                .toList();
        synchronized (this) {
            found.stream().filter(cuts::add).forEach(rows::add);
        }
    }

    /** The place of a count's row among the added ones. Its bounds are 0 and infinity. */
    synchronized int rowOf(Count count) {
        return counts.computeIfAbsent(count, unused -> {
            MPConstraintProto.Builder row =
                    MPConstraintProto.newBuilder().setLowerBound(0).setUpperBound(Double.POSITIVE_INFINITY);
            count.columns().forEach(column -> row.addVarIndex(column).addCoefficient(1));
            rows.add(row.build());
            return rows.size() - 1;
        });
    }
}
