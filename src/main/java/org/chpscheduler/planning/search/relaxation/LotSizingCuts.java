package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.LinearModel;

/**
 * Until some units first run, the demand must come from the stock and from the other sources. The relaxation evades
 * that: it has a peak boiler a third on for days, and pays a third of a start, where a schedule must fill the tank in
 * bursts. These are the inequalities of lot sizing with start-ups (Pochet and Wolsey, 2006), over a span of periods:
 *
 * <pre>stock + Σ other sources[t] ≥ Σ demand[t] · (1 − on[first] − the starts since, up to t)</pre>
 *
 * A source, or the stock, may instead be taken to give its most, which comes off the demand.
 */
public final class LotSizingCuts {
    /** Spans begin at multiples of this. Evading a cut between two of them would cost the relaxation starts. */
    private static final int GRID = 4;

    private static final int LONGEST_SPAN = 96;

    /** In starts. */
    private static final double LEAST_VIOLATION = 0.05;

    /** MW. A span with less demand gives a cut that is badly scaled. */
    private static final double LEAST_DEMAND = 1e-3;

    /** Solvers drop smaller coefficients. */
    private static final double NEGLIGIBLE = 1e-8;

    private final List<Inventory.Period> periods;
    private final List<Choices.Timeline> units;

    private LotSizingCuts(Inventory inventory, Choices choices) {
        periods = inventory.periods();
        Set<Integer> switches = periods.stream()
                .flatMap(period -> period.sources().stream())
                .map(Inventory.Source::on)
                .collect(Collectors.toSet());
        units = choices.fleets().stream()
                .flatMap(List::stream)
                .filter(unit -> unit.on().stream().anyMatch(switches::contains))
                .toList();
    }

    /** For each zone that has a storage. */
    public static List<LotSizingCuts> of(Formulation formulation, MPModelProto model) {
        return Inventory.allOf(formulation, model).stream()
                .map(inventory -> new LotSizingCuts(inventory, formulation.choices()))
                .toList();
    }

    /** For each first period, the cut that a solution breaks most: of one undecided unit, or of all. */
    public Stream<MPConstraintProto> from(double[] at) {
        return IntStream.iterate(0, first -> first < periods.size(), first -> first + GRID)
                .mapToObj(first -> {
                    List<Choices.Timeline> open = units.stream()
                            .filter(unit -> undecided(unit, first, at))
                            .toList();
                    return Stream.concat(
                                    open.stream().map(List::of), open.size() > 1 ? Stream.of(open) : Stream.empty())
                            .map(idle -> new Span(idle, first, at))
                            .filter(span -> span.depth > 0)
                            .max(Comparator.comparingDouble(span -> span.depth))
                            .flatMap(Span::row);
                })
                .flatMap(Optional::stream);
    }

    private boolean undecided(Choices.Timeline unit, int first, double[] at) {
        for (int t = first; t < Math.min(periods.size(), first + LONGEST_SPAN / 2); t++) {
            double on = at[unit.on().get(t)];
            if (on > LinearModel.WHOLE) {
                return on < 1 - LEAST_VIOLATION;
            }
        }
        return false;
    }

    /** The span from one period on over which a solution breaks the inequality most. */
    private final class Span {
        private final List<Choices.Timeline> idle;
        private final int first;
        private final double[] at;

        /** By period of the span: the demand that is left, and how many sources are counted up to its end. */
        private final double[] demand = new double[LONGEST_SPAN];

        private final int[] countedUpTo = new int[LONGEST_SPAN];
        private final List<Inventory.Source> counted = new ArrayList<>();
        private double violation;
        private int length;

        /** The violation, weighed so that neither the shortest span nor the longest always wins. */
        private double depth;

        Span(List<Choices.Timeline> idle, int first, double[] at) {
            this.idle = idle;
            this.first = first;
            this.at = at;
            double stillOff = 1;
            double whole = 0;
            for (int i = 0; i < Math.min(LONGEST_SPAN, periods.size() - first); i++) {
                for (Choices.Timeline unit : idle) {
                    stillOff -= at[firstRun(unit, i)];
                }
                if (stillOff < LEAST_VIOLATION) {
                    break;
                }
                Inventory.Period period = periods.get(first + i);
                demand[i] = i == 0 ? period.firstDemand() - given(period.stock(), stillOff) : period.demand();
                for (Inventory.Source source : period.sources()) {
                    demand[i] -= isIdle(source, first + i) ? 0 : given(source, stillOff);
                }
                countedUpTo[i] = counted.size();
                whole += demand[i];
                violation += stillOff * demand[i];
                if (i > 0
                        && whole > LEAST_DEMAND
                        && violation > LEAST_VIOLATION * whole
                        && violation / Math.sqrt(whole) > depth) {
                    depth = violation / Math.sqrt(whole);
                    length = i + 1;
                }
            }
        }

        /** The column that is 1 where a unit's first period on in the span is this one. */
        private int firstRun(Choices.Timeline unit, int i) {
            return (i == 0 ? unit.on() : unit.start()).get(first + i);
        }

        private boolean isIdle(Inventory.Source source, int t) {
            for (int i = 0; source.on() >= 0 && i < idle.size(); i++) {
                if (idle.get(i).on().get(t) == source.on()) {
                    return true;
                }
            }
            return false;
        }

        /** Takes a source at its most, or counts what it gives beyond its least, whichever breaks the cut more. */
        private double given(Inventory.Source source, double stillOff) {
            double beyond = source.valueAt(at) - source.least();
            if (Double.isInfinite(beyond) || (source.most() - source.least()) * stillOff <= beyond) {
                return source.most();
            }
            counted.add(source);
            violation -= beyond;
            return source.least();
        }

        /** Scaled to starts. One spares at most the demand from its period on, and never less than nothing. */
        Optional<MPConstraintProto> row() {
            double whole = Arrays.stream(demand, 0, length).sum();
            Map<Integer, Double> terms = new TreeMap<>();
            double left = whole;
            for (int i = 0; i < length; left -= demand[i++]) {
                for (Choices.Timeline unit : idle) {
                    if (left > 0) {
                        terms.merge(
                                firstRun(unit, i), Math.max(2 * NEGLIGIBLE, Math.min(1, left / whole)), Double::sum);
                    }
                }
            }
            double least = 1;
            for (Inventory.Source source : counted.subList(0, countedUpTo[length - 1])) {
                least += source.least() / whole;
                if (source.on() >= 0 && source.valueAt(at) >= source.most() * at[source.on()] - LinearModel.WHOLE) {
                    terms.merge(source.on(), source.most() / whole, Double::sum); // as much, in fewer terms
                } else {
                    for (int i = 0; i < source.columns().length; i++) {
                        terms.merge(source.columns()[i], source.coefficients()[i] / whole, Double::sum);
                    }
                }
            }
            MPConstraintProto.Builder row = MPConstraintProto.newBuilder()
                    .setLowerBound(Double.NEGATIVE_INFINITY)
                    .setUpperBound(-least);
            terms.forEach((column, coefficient) -> row.addVarIndex(column).addCoefficient(-coefficient));
            return terms.values().stream().allMatch(coefficient -> Math.abs(coefficient) > NEGLIGIBLE)
                    ? Optional.of(row.build())
                    : Optional.empty();
        }
    }
}
