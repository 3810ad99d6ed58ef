package org.chpscheduler.planning.search.relaxation;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;

/** The rows of the {@link RowPool} that one relaxation holds for now. Each slows every solve, so an idle one leaves again. */
final class AddedRows {
    private static final class Entry {
        final MPConstraintProto row;

        /** What the fixings take off its bounds. */
        final double shift;

        int place;
        int idleRounds;
        boolean pinned;

        Entry(MPConstraintProto row, double shift) {
            this.row = row;
            this.shift = shift;
        }
    }

    private final Simplex simplex;
    private final Reduction reduction;
    private final int firstRow;

    /** The place of the first of them in a basis. */
    private final int firstStatus;

    private final List<Entry> entries = new ArrayList<>();
    private final IdentityHashMap<MPConstraintProto, Entry> byRow = new IdentityHashMap<>();

    AddedRows(Simplex simplex, Reduction reduction) {
        this.simplex = simplex;
        this.reduction = reduction;
        firstRow = reduction.model().getConstraintCount();
        firstStatus = reduction.model().getVariableCount() + firstRow;
    }

    /** Says whether any was new. */
    boolean add(List<MPConstraintProto> rows, boolean pinned) throws SolverException {
        List<MPConstraintProto> reduced = new ArrayList<>();
        for (MPConstraintProto row : rows) {
            Entry entry = byRow.get(row);
            if (entry == null) {
                MPConstraintProto rest = reduction.reduce(row);
                entry = new Entry(row, row.getLowerBound() - rest.getLowerBound());
                entry.place = entries.size();
                entries.add(entry);
                byRow.put(row, entry);
                reduced.add(rest);
            }
            entry.pinned |= pinned;
        }
        simplex.add(reduced);
        return !reduced.isEmpty();
    }

    /** Bounds a row whose own bounds are 0 and infinity. It stays for as long as its bounds are any others. */
    void limit(MPConstraintProto row, double least, double most) throws SolverException {
        add(List.of(row), false);
        Entry entry = requireNonNull(byRow.get(row));
        entry.pinned = least > 0 || Double.isFinite(most);
        simplex.boundRow(firstRow + entry.place, least - entry.shift, most - entry.shift);
    }

    /** After a solve: drops the rows that have not been binding at this many calls in a row. */
    void dropIdle(int patience) throws SolverException {
        byte[] statuses = simplex.basis();
        for (Entry entry : entries) {
            entry.idleRounds =
                    entry.pinned || statuses[firstStatus + entry.place] != Simplex.BASIC ? 0 : entry.idleRounds + 1;
        }
        List<Entry> idle =
                entries.stream().filter(entry -> entry.idleRounds >= patience).toList();
        simplex.remove(idle.stream().mapToInt(entry -> firstRow + entry.place).toArray());
        idle.forEach(entry -> byRow.remove(entry.row));
        entries.removeIf(entry -> entry.idleRounds >= patience);
        IntStream.range(0, entries.size()).forEach(place -> entries.get(place).place = place);
    }

    Basis basis() throws SolverException {
        byte[] statuses = simplex.basis();
        List<MPConstraintProto> binding = new ArrayList<>();
        for (Entry entry : entries) {
            if (statuses[firstStatus + entry.place] != Simplex.BASIC) {
                statuses[firstStatus + binding.size()] = statuses[firstStatus + entry.place];
                binding.add(entry.row);
            }
        }
        return new Basis(Arrays.copyOf(statuses, firstStatus + binding.size()), binding);
    }

    void startFrom(Basis basis) throws SolverException {
        add(basis.added(), false);
        byte[] statuses = Arrays.copyOf(basis.statuses(), firstStatus + entries.size());
        Arrays.fill(statuses, firstStatus, statuses.length, Simplex.BASIC);
        for (int i = 0; i < basis.added().size(); i++) {
            statuses[firstStatus + requireNonNull(byRow.get(basis.added().get(i))).place] =
                    basis.statuses()[firstStatus + i];
        }
        simplex.startFrom(statuses);
    }
}
