package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * HiGHS through its C API. Through {@code MPSolver} it loses its best solution at the time limit, reports the objective
 * as the bound, and crashes on a hint.
 */
public final class Highs implements MilpSolver {
    /** Destroying one instance resets a scheduler that all in the process share. */
    private static final Object ONE_AT_A_TIME = new Object();

    private static @Nullable HighsApi bound;

    @Override
    public String name() {
        return "HIGHS";
    }

    @Override
    public Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException {
        return with(model, observer, run -> run.solve(settings));
    }

    @Override
    public Optional<Vertex> solveLinear(MPModelProto model, double seconds) throws SolverException {
        return with(model, Observer.NONE, run -> run.solveLinear(seconds));
    }

    private interface Work<T> {
        T on(Run run) throws SolverException;
    }

    private static <T> T with(MPModelProto model, Observer observer, Work<T> work) throws SolverException {
        synchronized (ONE_AT_A_TIME) {
            try {
                if (bound == null) {
                    OrTools.newSolver("SCIP").delete();
                    bound = HighsApi.bind();
                }
                Pointer highs = bound.create();
                try {
                    return work.on(new Run(bound, highs, model, observer));
                } finally {
                    bound.destroy(highs);
                }
            } catch (LinkageError e) {
                throw new SolverException("HiGHS cannot load", e);
            }
        }
    }

    private static final class Run implements HighsApi.Listener {
        private final HighsApi api;
        private final Pointer highs;
        private final MPModelProto model;
        private final Observer observer;
        private @Nullable RuntimeException thrownInCallback;

        Run(HighsApi api, Pointer highs, MPModelProto model, Observer observer) {
            this.api = api;
            this.highs = highs;
            this.model = model;
            this.observer = observer;
        }

        Ending solve(Settings settings) throws SolverException {
            if (api.getSizeofHighsInt(highs) != Integer.BYTES) {
                throw new SolverException("this build of HiGHS has 64-bit indices");
            }
            configure(settings);
            passModel();
            if (settings.start().length > 0) {
                need(api.setSolution(highs, settings.start(), null, null, null), "take the start");
            }
            need(api.setCallback(highs, this, null), "take the callback");
            need(api.startCallback(highs, HighsApi.ON_IMPROVING_SOLUTION), "report solutions");
            need(api.startCallback(highs, HighsApi.ON_MIP_INTERRUPT_CHECK), "report bounds");
            try {
                need(api.run(highs), "solve");
            } finally {
                Reference.reachabilityFence(this); // native code holds the callback without the collector knowing
            }
            if (thrownInCallback != null) {
                throw thrownInCallback;
            }
            return ending();
        }

        Optional<Vertex> solveLinear(double seconds) throws SolverException {
            configure(new Settings(0, seconds, true, new double[0]));
            passModel();
            need(api.run(highs), "solve");
            if (api.getModelStatus(highs) != HighsApi.MODEL_OPTIMAL) {
                return Optional.empty();
            }
            Vertex vertex = new Vertex(new double[model.getVariableCount()], new double[model.getConstraintCount()]);
            need(api.getSolution(highs, vertex.values(), null, null, vertex.duals()), "give its solution");
            return Optional.of(vertex);
        }

        private void configure(Settings settings) throws SolverException {
            need(api.setBoolOptionValue(highs, "output_flag", 0), "be quiet");
            need(api.setIntOptionValue(highs, "threads", 1), "take one thread");
            need(api.setDoubleOptionValue(highs, "mip_rel_gap", settings.relativeGap()), "take the gap");
            need(api.setDoubleOptionValue(highs, "time_limit", Math.max(0, settings.seconds())), "take the time limit");
            need(api.setStringOptionValue(highs, "presolve", settings.presolve() ? "choose" : "off"), "set presolve");
        }

        private void passModel() throws SolverException {
            List<MPVariableProto> columns = model.getVariableList();
            List<MPConstraintProto> rows = model.getConstraintList();
            int nonzeros =
                    rows.stream().mapToInt(MPConstraintProto::getVarIndexCount).sum();
            int[] rowStart = new int[rows.size() + 1];
            int[] index = new int[nonzeros];
            double[] value = new double[nonzeros];
            for (int r = 0; r < rows.size(); r++) {
                MPConstraintProto row = rows.get(r);
                for (int i = 0; i < row.getVarIndexCount(); i++) {
                    index[rowStart[r] + i] = row.getVarIndex(i);
                    value[rowStart[r] + i] = row.getCoefficient(i);
                }
                rowStart[r + 1] = rowStart[r] + row.getVarIndexCount();
            }
            int status = api.passMip(
                    highs,
                    columns.size(),
                    rows.size(),
                    nonzeros,
                    HighsApi.ROW_WISE,
                    HighsApi.MINIMISE,
                    model.getObjectiveOffset(),
                    each(columns, MPVariableProto::getObjectiveCoefficient),
                    each(columns, MPVariableProto::getLowerBound),
                    each(columns, MPVariableProto::getUpperBound),
                    each(rows, MPConstraintProto::getLowerBound),
                    each(rows, MPConstraintProto::getUpperBound),
                    rowStart,
                    index,
                    value,
                    columns.stream()
                            .mapToInt(column -> column.getIsInteger() ? 1 : 0)
                            .toArray());
            need(status, "take the model");
        }

        @Override
        public void invoke(int event, Pointer message, Pointer out, Pointer in, Pointer userData) {
            try {
                if (event == HighsApi.ON_IMPROVING_SOLUTION) {
                    observer.found(api.getCallbackDataOutItem(out, "mip_solution")
                            .getDoubleArray(0, model.getVariableCount()));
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

        private Ending ending() throws SolverException {
            int status = api.getModelStatus(highs);
            Ending ending = switch (status) {
                case HighsApi.MODEL_OPTIMAL -> Ending.OPTIMAL;
                case HighsApi.MODEL_TIME_LIMIT, HighsApi.MODEL_INTERRUPTED -> Ending.STOPPED;
                // Every variable with a cost is bounded on the side that matters, so no model is unbounded.
                case HighsApi.MODEL_INFEASIBLE, HighsApi.MODEL_UNBOUNDED_OR_INFEASIBLE -> Ending.INFEASIBLE;
                default -> throw new SolverException("HiGHS ended with model status " + status);
            };
            int[] solutionStatus = new int[1];
            api.getIntInfoValue(highs, "primal_solution_status", solutionStatus);
            if (solutionStatus[0] == HighsApi.SOLUTION_FEASIBLE) {
                double[] solution = new double[model.getVariableCount()];
                need(api.getSolution(highs, solution, null, null, null), "give its solution");
                observer.found(solution);
                boolean discrete = model.getVariableList().stream().anyMatch(MPVariableProto::getIsInteger);
                if (discrete || ending == Ending.OPTIMAL) {
                    double[] bound = new double[1];
                    need(
                            api.getDoubleInfoValue(
                                    highs, discrete ? "mip_dual_bound" : "objective_function_value", bound),
                            "give its bound");
                    observer.bounded(bound[0]);
                }
            }
            return ending;
        }

        private static <T> double[] each(List<T> items, ToDoubleFunction<T> property) {
            return items.stream().mapToDouble(property).toArray();
        }

        private static void need(int status, String action) throws SolverException {
            if (status == HighsApi.ERROR) {
                throw new SolverException("HiGHS could not " + action);
            }
        }
    }
}
