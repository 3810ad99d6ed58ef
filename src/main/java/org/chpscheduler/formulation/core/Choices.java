package org.chpscheduler.formulation.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.result.Rounding;

/** Where the discrete choices lie among a model's variables, for a search that works unit by unit or hour by hour. */
public final class Choices {
    /** {@code element} counts the units, storages and others that have choices, of one scenario after another. {@code on}: whether a unit runs, rather than where or which way. */
    public record Choice(int column, int element, int period, boolean on) {}

    /** The columns of one unit's commitment, by period. */
    public record Timeline(List<Integer> on, List<Integer> start, double sizeMw) {}

    private final LinearModel model;
    private final List<List<Timeline>> fleets = new ArrayList<>();
    private final List<Choice> all = new ArrayList<>();
    private final List<Choice> amounts = new ArrayList<>();
    private final Map<Integer, List<Expr>> onShape = new HashMap<>();
    private final BitSet switching = new BitSet();
    private final Map<Integer, List<List<Expr>>> work = new HashMap<>();
    private final List<Double> sizes = new ArrayList<>();

    private final List<Consumer<double[]>> borders = new ArrayList<>();

    public Choices(LinearModel model) {
        this.model = model;
    }

    /** The choices noted from now on are those of a further element. */
    public void nextElement(double sizeMw) {
        sizes.add(sizeMw);
    }

    /** Notes the variables that {@code make} adds to the model. */
    public <T> T note(int period, boolean on, Supplier<T> make) {
        int first = model.columnCount();
        T made = make.get();
        IntStream.range(first, model.columnCount())
                .forEach(column ->
                        (model.isInteger(column) ? all : amounts).add(new Choice(column, elements() - 1, period, on)));
        return made;
    }

    /** Notes the variables that {@code make} adds as following from when the element is on, and from nothing else. */
    public <T> T noteSwitching(Supplier<T> make) {
        int first = model.columnCount();
        T made = make.get();
        switching.set(first, model.columnCount());
        return made;
    }

    /** For a unit that is on before it is on its shape: the binary that says so in each period, which its amounts then never exceed. */
    public void noteOnShape(List<Expr> series) {
        onShape.put(elements() - 1, series);
    }

    /** Notes what the element feeds and burns in each period. Where all of it is 0, it has nothing to do. */
    public void noteWork(List<List<Expr>> series) {
        work.put(elements() - 1, series);
    }

    /** The choices to be on that a solution makes for units with nothing to do. */
    public List<Choice> idle(double[] solution) {
        return all.stream()
                .filter(choice -> choice.on() && solution[choice.column()] > 0.5)
                .filter(choice -> work.getOrDefault(choice.element(), List.of()).stream()
                        .allMatch(series ->
                                Rounding.of(series.get(choice.period()).valueAt(solution)) == 0))
                .toList();
    }

    /** The columns that may change as these choices do, while all else stays. */
    public BitSet following(List<Choice> changing) {
        Set<List<Integer>> places = changing.stream()
                .map(choice -> List.of(choice.element(), choice.period()))
                .collect(Collectors.toSet());
        BitSet columns = (BitSet) switching.clone();
        Stream.concat(all.stream(), amounts.stream())
                .forEach(choice ->
                        columns.set(choice.column(), places.contains(List.of(choice.element(), choice.period()))));
        return columns;
    }

    /** Once these are whole, so is every other integer variable. */
    public List<Choice> all() {
        return Collections.unmodifiableList(all);
    }

    public void noteFleet(List<Timeline> units) {
        fleets.add(units);
    }

    /** Every unit, together with those that could take its place. */
    public List<List<Timeline>> fleets() {
        return Collections.unmodifiableList(fleets);
    }

    /** For each column that says where a unit runs, the column that says whether it is on its shape, which it never exceeds; -1 for all others. */
    public int[] switches() {
        Map<List<Integer>, Integer> on = new HashMap<>();
        all.stream()
                .filter(Choice::on)
                .forEach(choice -> on.put(List.of(choice.element(), choice.period()), choice.column()));
        onShape.forEach((element, series) -> IntStream.range(0, series.size())
                .forEach(t -> on.put(List.of(element, t), series.get(t).column())));
        int[] switches = new int[model.columnCount()];
        Arrays.fill(switches, -1);
        amounts.forEach(
                amount -> switches[amount.column()] = on.getOrDefault(List.of(amount.element(), amount.period()), -1));
        return switches;
    }

    /** The continuous variables that say where each unit runs. */
    public List<Choice> amounts() {
        return Collections.unmodifiableList(amounts);
    }

    public int elements() {
        return sizes.size();
    }

    /** A unit's most output; 0 for any other element. */
    public double sizeMw(int element) {
        return sizes.get(element);
    }

    public void noteBorder(Consumer<double[]> cross) {
        borders.add(cross);
    }

    /** Lets each unit that stands on the border of two regions choose the other. Only the choices of the solution change. */
    public void crossBorders(double[] solution) {
        borders.forEach(cross -> cross.accept(solution));
    }
}
