package org.chpscheduler.model.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.permit.Permit;

/**
 * Gaussian elimination of a sparse matrix, the shortest row first, which keeps a grid's factors sparse. How much they
 * fill in is known only afterwards, so this can be stopped at any step, as a library's factorisation cannot.
 */
final class SparseLu {
    /** The diagonal is the pivot unless it is below this share of the greatest in its row. */
    private static final double THRESHOLD = 0.1;

    private final Entries[] rows;

    /** For each column, the rows that have an entry in it; once it is eliminated, with their multipliers. */
    private final Entries[] columns;

    private final List<Pivot> pivots = new ArrayList<>();
    private final BitSet eliminated = new BitSet();

    /** The rows that are left, each as its length × the matrix's size + its index. */
    private final NavigableSet<Long> byLength = new TreeSet<>();

    /** For each column, 1 + its place in the pivot's row, or 0. */
    private final int[] places;

    /** For each place in the pivot's row, the count of operations when a row last had an entry in its column. */
    private final long[] lastMet;

    private long operations;

    enum Ending {
        FACTORISED,
        SINGULAR,
        GIVEN_UP
    }

    private record Pivot(int row, int column, double value) {}

    SparseLu(int size) {
        rows = Stream.generate(Entries::new).limit(size).toArray(Entries[]::new);
        columns = Stream.generate(Entries::new).limit(size).toArray(Entries[]::new);
        places = new int[size];
        lastMet = new long[size];
    }

    /** Once for each entry. */
    void put(int row, int column, double value) {
        rows[row].add(column, value);
        columns[column].add(row, 0);
    }

    Ending factorise(long mostOperations) {
        IntStream.range(0, rows.length).forEach(row -> byLength.add(rank(row)));
        while (!byLength.isEmpty()) {
            int row = (int) (requireNonNull(byLength.pollFirst()) % rows.length);
            int place = pivotIn(row);
            if (place < 0) {
                return Ending.SINGULAR;
            } else if (operations > mostOperations) {
                return Ending.GIVEN_UP;
            }
            eliminate(new Pivot(row, rows[row].indices[place], rows[row].remove(place)));
        }
        return Ending.FACTORISED;
    }

    private long rank(int row) {
        return (long) rows[row].size * rows.length + row;
    }

    /** Negative where the row is all zero. */
    private int pivotIn(int row) {
        Entries entries = rows[row];
        int best = -1;
        double greatest = 0;
        for (int e = 0; e < entries.size; e++) {
            double size = Math.abs(entries.values[e]) * (entries.indices[e] == row ? 1 : THRESHOLD);
            if (size > greatest) {
                greatest = size;
                best = e;
            }
        }
        return best;
    }

    private void eliminate(Pivot pivot) {
        pivots.add(pivot);
        eliminated.set(pivot.row);
        Entries rest = rows[pivot.row];
        for (int e = 0; e < rest.size; e++) {
            places[rest.indices[e]] = e + 1;
        }
        Entries users = columns[pivot.column];
        Entries multipliers = new Entries();
        for (int u = 0; u < users.size; u++) {
            int row = users.indices[u];
            if (!eliminated.get(row)) {
                Permit.check();
                byLength.remove(rank(row));
                multipliers.add(row, subtract(pivot, row));
                byLength.add(rank(row));
            }
        }
        columns[pivot.column] = multipliers;
        for (int e = 0; e < rest.size; e++) {
            places[rest.indices[e]] = 0;
        }
    }

    /** Takes from a row the multiple of the pivot's that clears the pivot's column, and gives that multiple. */
    private double subtract(Pivot pivot, int row) {
        Entries rest = rows[pivot.row];
        Entries own = rows[row];
        operations += own.size + rest.size;
        double multiple = own.remove(own.placeOf(pivot.column)) / pivot.value;
        int shared = 0;
        for (int e = 0; e < own.size; e++) {
            int place = places[own.indices[e]] - 1;
            if (place >= 0) {
                own.values[e] -= multiple * rest.values[place];
                lastMet[place] = operations;
                shared++;
            }
        }
        for (int e = 0; shared < rest.size && e < rest.size; e++) {
            if (lastMet[e] != operations) {
                own.add(rest.indices[e], -multiple * rest.values[e]);
                columns[rest.indices[e]].add(row, 0);
            }
        }
        return multiple;
    }

    /** Overwrites what is given. Once it is factorised, any thread may call this. */
    double[] solve(double[] given) {
        for (Pivot pivot : pivots) {
            Entries multipliers = columns[pivot.column];
            double carried = given[pivot.row];
            for (int e = 0; carried != 0 && e < multipliers.size; e++) {
                given[multipliers.indices[e]] -= multipliers.values[e] * carried;
            }
        }
        double[] solution = new double[given.length];
        for (int p = pivots.size() - 1; p >= 0; p--) {
            Pivot pivot = pivots.get(p);
            Entries rest = rows[pivot.row];
            double left = given[pivot.row];
            for (int e = 0; e < rest.size; e++) {
                left -= rest.values[e] * solution[rest.indices[e]];
            }
            solution[pivot.column] = left / pivot.value;
        }
        return solution;
    }

    /** Those of a row or a column, in no order. */
    private static final class Entries {
        int[] indices = new int[4];
        double[] values = new double[4];
        int size;

        void add(int index, double value) {
            if (size == indices.length) {
                indices = Arrays.copyOf(indices, size + size / 2);
                values = Arrays.copyOf(values, indices.length);
            }
            indices[size] = index;
            values[size++] = value;
        }

        int placeOf(int index) {
            int place = 0;
            while (indices[place] != index) {
                place++;
            }
            return place;
        }

        double remove(int place) {
            double value = values[place];
            indices[place] = indices[--size];
            values[place] = values[size];
            return value;
        }
    }
}
