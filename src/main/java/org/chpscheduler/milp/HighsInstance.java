package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One HiGHS object, to be made, used and closed on one thread. Each thread has a scheduler of its own, which closing an
 * instance resets, so several threads can solve at once.
 */
final class HighsInstance implements AutoCloseable {
    private static @Nullable HighsApi bound;

    final HighsApi api;
    final Pointer pointer;

    HighsInstance(int seed) throws SolverException {
        api = api();
        pointer = api.create();
        if (api.getSizeofHighsInt(pointer) != Integer.BYTES) {
            throw new SolverException("this build of HiGHS has 64-bit indices");
        }
        need(api.setBoolOptionValue(pointer, "output_flag", 0), "be quiet");
        set("threads", 1);
        set("random_seed", seed);
    }

    private static synchronized HighsApi api() throws SolverException {
        if (bound == null) {
            OrTools.newSolver("SCIP").delete();
            try {
                bound = ofKnownVersion(HighsApi.bind());
            } catch (LinkageError e) {
                throw new SolverException("HiGHS cannot load", e);
            }
        }
        return bound;
    }

    /** Callbacks write into a struct by its offsets, which any other version may have moved. */
    static HighsApi ofKnownVersion(HighsApi api) throws SolverException {
        String version = api.versionMajor() + "." + api.versionMinor();
        if (!version.equals(HighsApi.VERSION)) {
            throw new SolverException("HiGHS is version " + version + ", and only " + HighsApi.VERSION + " is known");
        }
        return api;
    }

    void set(String option, Object value) throws SolverException {
        need(
                value instanceof Double number
                        ? api.setDoubleOptionValue(pointer, option, number)
                        : api.setStringOptionValue(pointer, option, value.toString()),
                "take the option " + option);
    }

    void pass(MPModelProto model, boolean withIntegers) throws SolverException {
        List<MPVariableProto> columns = model.getVariableList();
        List<MPConstraintProto> rows = model.getConstraintList();
        Matrix matrix = new Matrix(rows);
        need(
                api.passMip(
                        pointer,
                        columns.size(),
                        rows.size(),
                        matrix.index.length,
                        HighsApi.ROW_WISE,
                        HighsApi.MINIMISE,
                        model.getObjectiveOffset(),
                        each(columns, MPVariableProto::getObjectiveCoefficient),
                        each(columns, MPVariableProto::getLowerBound),
                        each(columns, MPVariableProto::getUpperBound),
                        each(rows, MPConstraintProto::getLowerBound),
                        each(rows, MPConstraintProto::getUpperBound),
                        matrix.rowStart,
                        matrix.index,
                        matrix.value,
                        withIntegers
                                ? columns.stream()
                                        .mapToInt(column -> column.getIsInteger() ? 1 : 0)
                                        .toArray()
                                : null),
                "take the model");
    }

    void readSolution(double @Nullable [] values, double @Nullable [] reducedCosts, double @Nullable [] duals)
            throws SolverException {
        need(api.getSolution(pointer, values, reducedCosts, null, duals), "give its solution");
    }

    /** A whole number that it tells of the last solve; 0 where it has nothing to tell. */
    int count(String info) throws SolverException {
        int[] value = new int[1];
        need(api.getIntInfoValue(pointer, info, value), "give its " + info);
        return value[0];
    }

    /** The caller must keep the listener reachable while HiGHS runs. */
    void listen(HighsApi.Listener listener, int... events) throws SolverException {
        need(api.setCallback(pointer, listener, null), "take the callback");
        for (int event : events) {
            need(api.startCallback(pointer, event), "call back");
        }
    }

    void addRows(List<MPConstraintProto> rows) throws SolverException {
        if (rows.isEmpty()) {
            return;
        }
        Matrix matrix = new Matrix(rows);
        need(
                api.addRows(
                        pointer,
                        rows.size(),
                        each(rows, MPConstraintProto::getLowerBound),
                        each(rows, MPConstraintProto::getUpperBound),
                        matrix.index.length,
                        matrix.rowStart,
                        matrix.index,
                        matrix.value),
                "take more rows");
    }

    @Override
    public void close() {
        api.destroy(pointer);
    }

    static void need(int status, String action) throws SolverException {
        if (status == HighsApi.ERROR) {
            throw new SolverException("HiGHS could not " + action);
        }
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> property) {
        return items.stream().mapToDouble(property).toArray();
    }

    private static final class Matrix {
        final int[] rowStart;
        final int[] index;
        final double[] value;

        Matrix(List<MPConstraintProto> rows) {
            rowStart = new int[rows.size() + 1];
            index = new int
                    [rows.stream().mapToInt(MPConstraintProto::getVarIndexCount).sum()];
            value = new double[index.length];
            for (int r = 0; r < rows.size(); r++) {
                MPConstraintProto row = rows.get(r);
                for (int i = 0; i < row.getVarIndexCount(); i++) {
                    index[rowStart[r] + i] = row.getVarIndex(i);
                    value[rowStart[r] + i] = row.getCoefficient(i);
                }
                rowStart[r + 1] = rowStart[r] + row.getVarIndexCount();
            }
        }
    }
}
