package org.chpscheduler.planning.search.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole number to branch on: the sum of a tally from one period up to, and without, another. */
public record Count(Tally tally, int from, int to) {
    /** Integer columns that mean something when added up, such as the starts of some units: for each member, one by period. */
    static final class Tally {
        private final int[][] members;

        Tally(Stream<List<Integer>> members) {
            this.members = members.map(columns ->
                            columns.stream().mapToInt(column -> column).toArray())
                    .toArray(int[][]::new);
        }

        double[] byPeriod(double[] solution) {
            double[] sums = new double[members[0].length];
            for (int[] columns : members) {
                for (int t = 0; t < sums.length; t++) {
                    sums[t] += solution[columns[t]];
                }
            }
            return sums;
        }
    }

    public IntStream columns() {
        return Arrays.stream(tally.members).flatMapToInt(columns -> Arrays.stream(columns, from, to));
    }

    public boolean single() {
        return tally.members.length == 1 && to == from + 1;
    }
}
