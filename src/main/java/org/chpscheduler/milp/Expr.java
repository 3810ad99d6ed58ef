package org.chpscheduler.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.permit.Permit;

/** A linear expression. Immutable, and each operation takes constant time: terms are gathered only when a row is made. */
public final class Expr {
    public static final Expr ZERO = constant(0);
    public static final Expr ONE = constant(1);

    private static final int NO_COLUMN = -1;

    /** The expression is factor × (its column, else the sum of its parts, else 1). */
    private final double factor;

    private final int column;
    private final List<Expr> parts;

    private Expr(double factor, int column, List<Expr> parts) {
        if (!Double.isFinite(factor)) {
            throw new IllegalArgumentException("a coefficient is " + factor);
        }
        this.factor = factor;
        this.column = column;
        this.parts = parts;
    }

    public static Expr variable(int column) {
        return new Expr(1, column, List.of());
    }

    public static Expr constant(double value) {
        return new Expr(value, NO_COLUMN, List.of());
    }

    public static Expr sum(List<Expr> parts) {
        Permit.check();
        List<Expr> terms = new ArrayList<>(parts);
        terms.removeIf(Expr::isZero);
        return terms.isEmpty() ? ZERO : terms.size() == 1 ? terms.get(0) : new Expr(1, NO_COLUMN, List.copyOf(terms));
    }

    /** The sum of {@code term(i)} for i from {@code from} up to, and without, {@code to}. */
    public static Expr sum(int from, int to, IntFunction<Expr> term) {
        return sum(IntStream.range(from, to).mapToObj(term).toList());
    }

    public Expr plus(Expr other) {
        return other.isZero() ? this : isZero() ? other : new Expr(1, NO_COLUMN, List.of(this, other));
    }

    public Expr minus(Expr other) {
        return plus(other.times(-1));
    }

    public Expr times(double scale) {
        return scale == 0 || isZero() ? ZERO : new Expr(factor * scale, column, parts);
    }

    /** Whether it is 0 as written, whatever the solution. */
    public boolean isZero() {
        return factor == 0;
    }

    public double valueAt(double[] solution) {
        double value = column != NO_COLUMN ? solution[column] : parts.isEmpty() ? 1 : 0;
        for (Expr part : parts) {
            value += part.valueAt(solution);
        }
        return factor * value;
    }

    /** Gives a variable, as the model made it, a value in a solution. */
    public void set(double[] solution, double value) {
        solution[column] = value;
    }

    /** The place of a variable, as the model made it, in a solution. */
    public int column() {
        return column;
    }

    /** Adds the terms × scale to {@code coefficients}, by column, and returns the constant × scale. */
    double gather(double scale, Map<Integer, Double> coefficients) {
        if (column != NO_COLUMN) {
            coefficients.merge(column, scale * factor, Double::sum);
            return 0;
        }
        double constant = parts.isEmpty() ? scale * factor : 0;
        for (Expr part : parts) {
            constant += part.gather(scale * factor, coefficients);
        }
        return constant;
    }
}
