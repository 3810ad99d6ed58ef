package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model without its fixed columns, and without the rows that then bind nothing. Unlike a solver's own presolve it keeps
 * every remaining column as it is, so a search can branch on them, and it takes a few milliseconds.
 */
public final class Reduction {
    private static final double TOLERANCE = 1e-9;
    /** A row that is broken by more than this cannot be kept. */
    private static final double BROKEN = 1e-6;

    private static final int MOST_PASSES = 30;

    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    /** For each column of the whole, its place in the reduced model, or -1. */
    private final int[] place;

    private final MPModelProto reduced;
    private boolean changed;
    private boolean infeasible;

    public Reduction(MPModelProto whole, Fixings fixed) {
        List<MPVariableProto> columns = whole.getVariableList();
        lower = new double[columns.size()];
        upper = new double[columns.size()];
        integer = new boolean[columns.size()];
        for (int c = 0; c < lower.length; c++) {
            lower[c] = fixed.valueOr(c, columns.get(c).getLowerBound());
            upper[c] = fixed.valueOr(c, columns.get(c).getUpperBound());
            integer[c] = columns.get(c).getIsInteger();
        }
        List<MPConstraintProto> rows = whole.getConstraintList();
        changed = true;
        for (int pass = 0; changed && !infeasible && pass < MOST_PASSES; pass++) {
            changed = false;
            List<MPConstraintProto> binding = new ArrayList<>();
            for (MPConstraintProto row : rows) {
                if (propagate(row)) {
                    binding.add(row);
                }
            }
            Collections.reverse(binding); // so that what follows from a fixing travels both ways in time
            rows = binding;
        }
        place = new int[lower.length];
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(whole.getObjectiveOffset());
        for (int c = 0; c < lower.length; c++) {
            boolean stays = c == 0 || lower[c] < upper[c]; // HiGHS does not look at a model without columns
            place[c] = stays ? model.getVariableCount() : -1;
            if (stays) {
                model.addVariable(
                        columns.get(c).toBuilder().setLowerBound(lower[c]).setUpperBound(upper[c]));
            } else {
                model.setObjectiveOffset(
                        model.getObjectiveOffset() + lower[c] * columns.get(c).getObjectiveCoefficient());
            }
        }
        reduced =
                model.addAllConstraint(rows.stream().map(this::reduce).toList()).build();
    }

    public MPModelProto model() {
        return reduced;
    }

    /** Whether the fixings break a row. */
    public boolean infeasible() {
        return infeasible;
    }

    /** A column's place in the reduced model; -1 where it is fixed. */
    public int place(int column) {
        return place[column];
    }

    public double[] expand(double[] solution) {
        double[] whole = new double[place.length];
        Arrays.setAll(whole, c -> place[c] < 0 ? lower[c] : solution[place[c]]);
        return whole;
    }

    /** A solution of the whole in the reduced model's columns; empty where it is at odds with a fixing. */
    public double[] shrink(double[] whole) {
        boolean fits = whole.length > 0
                && IntStream.range(0, place.length)
                        .allMatch(c -> place[c] >= 0 || Math.abs(whole[c] - lower[c]) < BROKEN);
        return fits
                ? IntStream.range(0, place.length)
                        .filter(c -> place[c] >= 0)
                        .mapToDouble(c -> whole[c])
                        .toArray()
                : new double[0];
    }

    public MPConstraintProto reduce(MPConstraintProto row) {
        MPConstraintProto.Builder rest = MPConstraintProto.newBuilder();
        double constant = 0;
        for (int i = 0; i < row.getVarIndexCount(); i++) {
            int c = row.getVarIndex(i);
            if (place[c] < 0) {
                constant += row.getCoefficient(i) * lower[c];
            } else {
                rest.addVarIndex(place[c]).addCoefficient(row.getCoefficient(i));
            }
        }
        return rest.setLowerBound(row.getLowerBound() - constant)
                .setUpperBound(row.getUpperBound() - constant)
                .build();
    }

    /** Narrows the bounds that a row decides, and says whether the row is still needed. */
    private boolean propagate(MPConstraintProto row) {
        double least = 0;
        double most = 0;
        double constant = 0;
        int open = 0;
        for (int i = 0; i < row.getVarIndexCount(); i++) {
            int c = row.getVarIndex(i);
            double a = row.getCoefficient(i);
            least += a * (a > 0 ? lower[c] : upper[c]);
            most += a * (a > 0 ? upper[c] : lower[c]);
            open += lower[c] < upper[c] ? 1 : 0;
            constant += lower[c] < upper[c] ? 0 : a * lower[c];
        }
        double roomAbove = row.getUpperBound() - least;
        double roomBelow = most - row.getLowerBound();
        infeasible |= roomAbove < -BROKEN || roomBelow < -BROKEN;
        if (open == 0 || (most <= row.getUpperBound() + TOLERANCE && least >= row.getLowerBound() - TOLERANCE)) {
            return false;
        }
        for (int i = 0; i < row.getVarIndexCount(); i++) {
            int c = row.getVarIndex(i);
            double a = row.getCoefficient(i);
            if (lower[c] == upper[c]) {
                continue;
            }
            if (open == 1) {
                double one = (row.getLowerBound() - constant) / a;
                double other = (row.getUpperBound() - constant) / a;
                narrow(c, Math.min(one, other), Math.max(one, other));
            } else if (decides(roomAbove, a, c)) {
                fix(c, a > 0 ? lower[c] : upper[c]);
            } else if (decides(roomBelow, a, c)) {
                fix(c, a > 0 ? upper[c] : lower[c]);
            }
        }
        return open > 1;
    }

    /** Whether a row has too little room for a column to leave the bound that it is counted at. */
    private boolean decides(double room, double coefficient, int c) {
        return integer[c] ? room < Math.abs(coefficient) - BROKEN : room <= TOLERANCE * Math.abs(coefficient);
    }

    private void narrow(int c, double least, double most) {
        double from = Math.max(lower[c], integer[c] ? Math.ceil(least - BROKEN) : least);
        double to = Math.min(upper[c], integer[c] ? Math.floor(most + BROKEN) : most);
        infeasible |= from > to + BROKEN;
        changed |= from > lower[c] || to < upper[c];
        if (to - from < TOLERANCE) {
            fix(c, Math.min(upper[c], from));
        } else {
            lower[c] = from;
            upper[c] = to;
        }
    }

    private void fix(int c, double value) {
        lower[c] = value;
        upper[c] = value;
        changed = true;
    }
}
