package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** One run of HiGHS's branch and cut, with its callbacks. */
final class HighsSearch implements HighsApi.Listener {
    /** Where {@code user_has_solution} lies in a callback's input, in {@link HighsApi#VERSION}. The C API has no function that sets it. */
    private static final int HAS_SOLUTION = 3 * Native.POINTER_SIZE;

    private final HighsInstance highs;
    private final HighsApi api;
    private final MPModelProto model;
    private final MilpSolver.Observer observer;
    private @Nullable RuntimeException thrownInCallback;

    HighsSearch(HighsInstance highs, MPModelProto model, MilpSolver.Observer observer) {
        this.highs = highs;
        this.api = highs.api;
        this.model = model;
        this.observer = observer;
    }

    MilpSolver.Ending run(double[] start) throws SolverException {
        highs.pass(model, true);
        if (start.length > 0) {
            HighsInstance.need(api.setSolution(highs.pointer, start, null, null, null), "take the start");
        }
        highs.listen(
                this, HighsApi.ON_IMPROVING_SOLUTION, HighsApi.ON_MIP_INTERRUPT_CHECK, HighsApi.ON_WANTING_SOLUTION);
        try {
            HighsInstance.need(api.run(highs.pointer), "solve");
        } finally {
            Reference.reachabilityFence(this); // native code holds the callback without the collector knowing
        }
        if (thrownInCallback != null) {
            throw thrownInCallback;
        }
        return ending();
    }

    @Override
    public void invoke(int event, Pointer message, Pointer out, Pointer in, Pointer userData) {
        try {
            if (event == HighsApi.ON_IMPROVING_SOLUTION) {
                observer.found(
                        api.getCallbackDataOutItem(out, "mip_solution").getDoubleArray(0, model.getVariableCount()));
            } else if (event == HighsApi.ON_WANTING_SOLUTION) {
                double[] news = observer.news();
                if (news.length > 0) {
                    boolean taken = api.setCallbackSolution(in, news.length, news) != HighsApi.ERROR;
                    in.setByte(HAS_SOLUTION, (byte) (taken ? 1 : 0));
                }
            } else {
                observer.bounded(
                        api.getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0));
            }
        } catch (RuntimeException e) {
            thrownInCallback = e;
        }
        if (event == HighsApi.ON_MIP_INTERRUPT_CHECK) {
            in.setInt(0, thrownInCallback != null || observer.stopRequested() ? 1 : 0); // user_interrupt
        }
    }

    private MilpSolver.Ending ending() throws SolverException {
        int status = api.getModelStatus(highs.pointer);
        MilpSolver.Ending ending = switch (status) {
            case HighsApi.MODEL_OPTIMAL -> MilpSolver.Ending.OPTIMAL;
            case HighsApi.MODEL_TIME_LIMIT, HighsApi.MODEL_INTERRUPTED -> MilpSolver.Ending.STOPPED;
            // Every variable with a cost is bounded on the side that matters, so no model is unbounded.
            case HighsApi.MODEL_INFEASIBLE, HighsApi.MODEL_UNBOUNDED_OR_INFEASIBLE, HighsApi.MODEL_OBJECTIVE_BOUND ->
                MilpSolver.Ending.INFEASIBLE;
            default -> throw new SolverException("HiGHS ended with model status " + status);
        };
        if (highs.count("primal_solution_status") == HighsApi.SOLUTION_FEASIBLE) {
            double[] solution = new double[model.getVariableCount()];
            highs.readSolution(solution, null, null);
            observer.found(solution);
            boolean discrete = model.getVariableList().stream().anyMatch(MPVariableProto::getIsInteger);
            if (discrete || ending == MilpSolver.Ending.OPTIMAL) {
                double[] bound = new double[1];
                HighsInstance.need(
                        api.getDoubleInfoValue(
                                highs.pointer, discrete ? "mip_dual_bound" : "objective_function_value", bound),
                        "give its bound");
                observer.bounded(bound[0]);
            }
        }
        return ending;
    }
}
