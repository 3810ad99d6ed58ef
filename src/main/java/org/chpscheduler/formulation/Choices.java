package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chpscheduler.milp.LinearModel;

/** Where the discrete choices lie among a model's variables, for a search that works unit by unit or hour by hour. */
public final class Choices {
    /** {@code element} counts the units, then the storages. {@code on}: whether a unit runs, rather than where or which way. */
    public record Choice(int column, int element, int period, boolean on) {}

    private final LinearModel model;
    private final List<Choice> all = new ArrayList<>();
    private final List<Choice> amounts = new ArrayList<>();
    private final List<Double> sizes = new ArrayList<>();

    Choices(LinearModel model) {
        this.model = model;
    }

    /** The choices noted from now on are those of a further element. */
    void nextElement(double sizeMw) {
        sizes.add(sizeMw);
    }

    /** Notes the variables that {@code make} adds to the model. */
    <T> T note(int period, boolean on, Supplier<T> make) {
        int first = model.columnCount();
        T made = make.get();
        IntStream.range(first, model.columnCount())
                .forEach(column ->
                        (model.isInteger(column) ? all : amounts).add(new Choice(column, elements() - 1, period, on)));
        return made;
    }

    /** Once these are whole, so is every other integer variable. */
    public List<Choice> all() {
        return Collections.unmodifiableList(all);
    }

    /** The continuous variables that say where each unit runs. */
    public List<Choice> amounts() {
        return Collections.unmodifiableList(amounts);
    }

    public int elements() {
        return sizes.size();
    }

    /** A unit's most output; 0 for a storage. */
    public double sizeMw(int element) {
        return sizes.get(element);
    }
}
