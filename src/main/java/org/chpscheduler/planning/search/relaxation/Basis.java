package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPConstraintProto;
import java.util.List;

/**
 * Where a relaxation stood, for any with the same fixings to start from: the status of each column, of each row of the
 * model, and then of each of the {@code added} rows that were binding.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
public record Basis(byte[] statuses, List<MPConstraintProto> added) {
    public static final Basis NONE = new Basis(new byte[0], List.of());

    public boolean isEmpty() {
        return statuses.length == 0;
    }

    public long bytes() {
        return statuses.length + (long) Long.BYTES * added.size();
    }
}
