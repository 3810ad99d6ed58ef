package org.chpscheduler.milp;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C API that is used. Each method is the function of that name after {@code Highs_}. */
interface HighsApi extends Library {
    String VERSION = "1.12";

    int ERROR = -1;
    int ROW_WISE = 2;
    int MINIMISE = 1;
    int SOLUTION_FEASIBLE = 2;

    int BASIC = 1;

    int MODEL_OPTIMAL = 7;
    int MODEL_INFEASIBLE = 8;
    int MODEL_UNBOUNDED_OR_INFEASIBLE = 9;
    int MODEL_OBJECTIVE_BOUND = 11;
    int MODEL_TIME_LIMIT = 13;
    int MODEL_UNKNOWN = 15;
    int MODEL_INTERRUPTED = 17;

    int ON_SIMPLEX_INTERRUPT_CHECK = 1;
    int ON_INTERIOR_INTERRUPT_CHECK = 2;
    int ON_IMPROVING_SOLUTION = 4;
    int ON_MIP_INTERRUPT_CHECK = 6;
    int ON_WANTING_SOLUTION = 9;

    /** Binds to the library that came with OR-Tools, which must be loaded: the system finds it among the open ones. */
    static HighsApi bind() {
        FunctionMapper prefix = (library, method) -> "Highs_" + method.getName();
        Map<String, Object> options = Map.of(Library.OPTION_FUNCTION_MAPPER, prefix);
        if (Platform.isMac()) {
            return Native.load(HighsApi.class, options);
        }
        return Native.load(Platform.isWindows() ? "highs" : "libhighs.so.1", HighsApi.class, options);
    }

    interface Listener extends Callback {
        void invoke(int event, Pointer message, Pointer out, Pointer in, Pointer userData);
    }

    int versionMajor();

    int versionMinor();

    Pointer create();

    void destroy(Pointer highs);

    int getSizeofHighsInt(Pointer highs);

    int setBoolOptionValue(Pointer highs, String option, int value);

    int setDoubleOptionValue(Pointer highs, String option, double value);

    int setStringOptionValue(Pointer highs, String option, String value);

    int passMip(
            Pointer highs,
            int columns,
            int rows,
            int nonzeros,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] columnLower,
            double[] columnUpper,
            double[] rowLower,
            double[] rowUpper,
            int[] rowStart,
            int[] index,
            double[] value,
            int @Nullable [] integrality);

    int addRows(
            Pointer highs,
            int rows,
            double[] lower,
            double[] upper,
            int nonzeros,
            int[] rowStart,
            int[] index,
            double[] value);

    int deleteRowsBySet(Pointer highs, int count, int[] rows);

    int changeColBounds(Pointer highs, int column, double lower, double upper);

    int changeRowBounds(Pointer highs, int row, double lower, double upper);

    int getBasis(Pointer highs, int[] columnStatus, int[] rowStatus);

    int setBasis(Pointer highs, int[] columnStatus, int[] rowStatus);

    int setCallbackSolution(Pointer in, int columns, double[] value);

    double getObjectiveValue(Pointer highs);

    int setSolution(
            Pointer highs,
            double[] columnValue,
            @Nullable Pointer rowValue,
            @Nullable Pointer columnDual,
            @Nullable Pointer rowDual);

    int setCallback(Pointer highs, Listener listener, @Nullable Pointer userData);

    int startCallback(Pointer highs, int event);

    Pointer getCallbackDataOutItem(Pointer out, String item);

    int run(Pointer highs);

    int getModelStatus(Pointer highs);

    int getIntInfoValue(Pointer highs, String info, int[] value);

    int getDoubleInfoValue(Pointer highs, String info, double[] value);

    int getSolution(
            Pointer highs,
            double @Nullable [] columnValue,
            double @Nullable [] columnDual,
            @Nullable Pointer rowValue,
            double @Nullable [] rowDual);
}
