package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.model.result.Rule;

/**
 * The heat balances of one zone, each added to the level equations of the storages that it draws on. That
 * leaves, for each period: the stock before it, plus its sources, less the stock after it, is its demand.
 */
record Inventory(List<Period> periods) {
    /** What is left when two equal coefficients cancel. */
    private static final double NEGLIGIBLE = 1e-12;

    /**
     * A sum of terms that lies between two values. Where it is a unit's heat, it is 0 while the column {@code on} is;
     * that is -1 for any other.
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and read in an inner loop
    record Source(int[] columns, double[] coefficients, double least, double most, int on) {
        double valueAt(double[] solution) {
            double value = 0;
            for (int i = 0; i < columns.length; i++) {
                value += coefficients[i] * solution[columns[i]];
            }
            return value;
        }
    }

    /**
     * The sources of a span of periods give at least the sum of their {@code demand}s. In the first of them the
     * {@code stock} is a source too, and the demand is {@code firstDemand}.
     */
    record Period(List<Source> sources, Source stock, double firstDemand, double demand) {}

    /** Of each zone that has a storage. */
    static List<Inventory> allOf(Formulation formulation, MPModelProto model) {
        Reader reader = new Reader(model, formulation.choices());
        int periods = formulation.problem().request().periods();
        List<MPConstraintProto> balances = labelled(model, Rule.HEAT_BALANCE);
        return IntStream.range(0, balances.size() / periods)
                .mapToObj(zone -> reader.read(balances.subList(zone * periods, (zone + 1) * periods)))
                .filter(each -> each.periods.get(periods - 1).stock.columns.length > 0)
                .toList();
    }

    private static List<MPConstraintProto> labelled(MPModelProto model, Rule rule) {
        return model.getConstraintList().stream()
                .filter(row -> row.getName().equals(rule.label()) && row.getLowerBound() == row.getUpperBound())
                .toList();
    }

    /** It only adds up equations and reads bounds, so what it gives is true of any model. */
    private static final class Reader {
        private final MPModelProto model;
        private final int[] switches;

        /** The columns of a unit that add up to its switch. */
        private final BitSet weights = new BitSet();

        private final Map<Integer, MPConstraintProto> levelEquations = new HashMap<>();

        Reader(MPModelProto model, Choices choices) {
            this.model = model;
            switches = choices.switches();
            for (MPConstraintProto row : labelled(model, Rule.OPERATING_POINT)) {
                if (row.getUpperBound() == 0
                        && IntStream.range(0, row.getVarIndexCount())
                                .allMatch(i -> i == 0
                                        ? row.getCoefficient(i) == -1
                                        : row.getCoefficient(i) == 1
                                                && switches[row.getVarIndex(i)] == row.getVarIndex(0))) {
                    row.getVarIndexList().stream().skip(1).forEach(weights::set);
                }
            }
            choices.all().stream().filter(Choices.Choice::on).forEach(on -> switches[on.column()] = on.column());
            labelled(model, Rule.STORAGE_LEVEL)
                    .forEach(row -> row.getVarIndexList().forEach(column -> levelEquations.put(column, row)));
        }

        Inventory read(List<MPConstraintProto> balances) {
            List<Period> periods = new ArrayList<>();
            Map<Integer, Double> handedOn = Map.of();
            for (MPConstraintProto balance : balances) {
                Map<Integer, Double> terms = new TreeMap<>();
                double demand = add(balance, 1, terms);
                Set<Integer> flows = new TreeSet<>(terms.keySet());
                Set<MPConstraintProto> used = Collections.newSetFromMap(new IdentityHashMap<>());
                for (int flow : flows) {
                    MPConstraintProto level = levelEquations.get(flow);
                    if (level != null && used.add(level)) {
                        double coefficient =
                                level.getCoefficient(level.getVarIndexList().indexOf(flow));
                        demand += add(level, -terms.getOrDefault(flow, 0.0) / coefficient, terms);
                    }
                }
                Map<Integer, Map<Integer, Double>> sources = new TreeMap<>();
                Map<Integer, Double> before = new TreeMap<>();
                Map<Integer, Double> after = new TreeMap<>();
                terms.forEach((column, coefficient) -> (flows.contains(column)
                                ? sources.computeIfAbsent(
                                        switches[column] < 0 ? column : switches[column], first -> new TreeMap<>())
                                : coefficient > 0 ? before : after)
                        .put(column, coefficient));
                Map<Integer, Double> loss = new TreeMap<>(handedOn);
                before.forEach((column, coefficient) -> loss.merge(column, coefficient, Double::sum));
                double first = demand - source(after, -1).most;
                periods.add(new Period(
                        sources.entrySet().stream()
                                .map(each -> source(each.getValue(), switches[each.getKey()]))
                                .filter(source -> source.columns.length > 0)
                                .toList(),
                        source(before, -1),
                        first,
                        first + source(handedOn, -1).most - source(loss, -1).most));
                handedOn = after;
            }
            return new Inventory(periods);
        }

        /** Gives the right-hand side that goes with it. */
        private static double add(MPConstraintProto equation, double times, Map<Integer, Double> terms) {
            for (int i = 0; i < equation.getVarIndexCount(); i++) {
                terms.merge(equation.getVarIndex(i), times * equation.getCoefficient(i), Double::sum);
            }
            return times * equation.getUpperBound();
        }

        private Source source(Map<Integer, Double> terms, int on) {
            int[] columns = terms.entrySet().stream()
                    .filter(term -> Math.abs(term.getValue()) > NEGLIGIBLE)
                    .mapToInt(Map.Entry::getKey)
                    .toArray();
            double[] coefficients = Arrays.stream(columns)
                    .mapToDouble(column -> terms.getOrDefault(column, 0.0))
                    .toArray();
            double least = 0;
            double most = 0;
            double mostOfWeights = 0;
            for (int i = 0; i < columns.length; i++) {
                MPVariableProto variable = model.getVariable(columns[i]);
                double atLower = coefficients[i] * variable.getLowerBound();
                double atUpper = coefficients[i] * variable.getUpperBound();
                least += Math.min(atLower, atUpper);
                if (weights.get(columns[i])) {
                    mostOfWeights = Math.max(mostOfWeights, coefficients[i]);
                } else {
                    most += Math.max(atLower, atUpper);
                }
            }
            return new Source(columns, coefficients, least, most + mostOfWeights, on);
        }
    }
}
