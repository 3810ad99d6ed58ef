package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.RoundingCuts;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.planning.search.tree.Count;
import org.jspecify.annotations.Nullable;

/**
 * The model of a search, and the rows that its relaxations add to it: line limits, cuts, and rows to branch on. Each is
 * one object for all of them. Cuts stay out of the formulation, where they would take a share of the dual values that
 * make the prices.
 */
public final class RowPool {
    /** About 50 MB. No further cuts are made once they have this many terms. */
    private static final long MOST_TERMS = 4_000_000;

    private final Formulation formulation;
    private final MPModelProto base;
    private final RoundingCuts rounding;
    private final List<MPConstraintProto> balances;
    private final Map<MPConstraintProto, MPConstraintProto> cuts = new ConcurrentHashMap<>();
    private final Map<Count, MPConstraintProto> counts = new ConcurrentHashMap<>();
    private final AtomicLong terms = new AtomicLong();
    private @Nullable List<LotSizingCuts> lotSizing;
    private volatile List<MPConstraintProto> rootCuts = List.of();

    public RowPool(Formulation formulation, Expr objective) {
        this.formulation = formulation;
        base = formulation.model().minimising(objective);
        rounding = new RoundingCuts(base, formulation.choices().switches());
        Set<String> labels = Set.of(Rule.HEAT_BALANCE.label(), Rule.POWER_BALANCE.label());
        balances = base.getConstraintList().stream()
                .filter(row -> labels.contains(row.getName()))
                .toList();
    }

    public List<MPConstraintProto> cuts() {
        return List.copyOf(cuts.keySet());
    }

    public MPModelProto base() {
        return base;
    }

    /** Every later relaxation begins with the rows that bind at this basis of the whole model's. */
    public void keepCutsOf(Basis root) {
        rootCuts = root.added();
    }

    List<MPConstraintProto> rootCuts() {
        return rootCuts;
    }

    /** The line limits that the formulation has gained since the search began, but for the first few. */
    List<MPConstraintProto> limitsAfter(int known) {
        return formulation.model().rowsFrom(base.getConstraintCount() + known);
    }

    /** Cuts that a fractional solution breaks. */
    List<MPConstraintProto> cutOff(double[] solution) {
        return terms.get() > MOST_TERMS
                ? List.of()
                : Stream.concat(
                                balances.stream().flatMap(balance -> rounding.from(balance, solution)),
                                lotSizing().stream().flatMap(each -> each.from(solution)))
                        .map(found -> cuts.computeIfAbsent(found, first -> {
                            terms.addAndGet(first.getVarIndexCount());
                            return first;
                        }))
                        .toList();
    }

    private synchronized List<LotSizingCuts> lotSizing() {
        if (lotSizing == null) {
            lotSizing = LotSizingCuts.of(formulation, base);
        }
        return lotSizing;
    }

    /** Its bounds are 0 and infinity. */
    MPConstraintProto rowOf(Count count) {
        return counts.computeIfAbsent(count, unused -> {
            MPConstraintProto.Builder row =
                    MPConstraintProto.newBuilder().setLowerBound(0).setUpperBound(Double.POSITIVE_INFINITY);
            count.columns().forEach(column -> row.addVarIndex(column).addCoefficient(1));
            return row.build();
        });
    }
}
