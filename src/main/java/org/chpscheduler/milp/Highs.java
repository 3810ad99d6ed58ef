package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * HiGHS through its C API. Through {@code MPSolver} it loses its best solution at the time limit, reports the objective
 * as the bound, and crashes on a hint.
 */
public final class Highs implements MilpSolver {
    private static final List<String> SUB_MIP_HEURISTICS =
            List.of("mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost");

    private static final int CUTS_KEPT = 1_000;

    private final int seed;

    /** What a solve is for. */
    public enum Aim {
        /** HiGHS's own defaults. */
        ALL_ROUND,
        /** A good solution is known, and better ones come from elsewhere. */
        PROVE,
        /** A better solution in a small part of a model, soon. */
        IMPROVE
    }

    public Highs() {
        this(0);
    }

    public Highs(int seed) {
        this.seed = seed;
    }

    public int seed() {
        return seed;
    }

    @Override
    public String name() {
        return "HIGHS";
    }

    @Override
    public Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException {
        return solve(model, settings, Aim.ALL_ROUND, Double.POSITIVE_INFINITY, observer);
    }

    /** Solutions that cost {@code cutoff} or more may be passed over, so a bound or a claim holds only below it. */
    public Ending solve(MPModelProto model, Settings settings, Aim aim, double cutoff, Observer observer)
            throws SolverException {
        try (HighsInstance highs = new HighsInstance(seed)) {
            highs.set("mip_rel_gap", settings.relativeGap());
            highs.set("time_limit", Math.max(0, settings.seconds()));
            highs.set("presolve", settings.presolve() ? "choose" : "off");
            highs.set("objective_bound", cutoff);
            if (aim != Aim.ALL_ROUND) {
                highs.set("mip_heuristic_run_feasibility_jump", false);
                highs.set("mip_pscost_minreliable", 1); // strong branching took most of the time
            }
            if (aim == Aim.PROVE) {
                for (String heuristic : SUB_MIP_HEURISTICS) {
                    highs.set(heuristic, false);
                }
                highs.set("mip_heuristic_effort", 0.0);
                highs.set("mip_allow_restart", false);
                highs.set("mip_pool_soft_limit", CUTS_KEPT);
            }
            return new HighsSearch(highs, model, observer).run(settings.start());
        }
    }

    @Override
    public Optional<Vertex> solveLinear(MPModelProto model, double seconds) throws SolverException {
        try (HighsInstance highs = new HighsInstance(seed)) {
            highs.set("time_limit", Math.max(0, seconds));
            highs.pass(model, false);
            HighsInstance.need(highs.api.run(highs.pointer), "solve");
            if (highs.api.getModelStatus(highs.pointer) != HighsApi.MODEL_OPTIMAL) {
                return Optional.empty();
            }
            Vertex vertex = new Vertex(new double[model.getVariableCount()], new double[model.getConstraintCount()]);
            HighsInstance.need(
                    highs.api.getSolution(highs.pointer, vertex.values(), null, null, vertex.duals()),
                    "give its solution");
            return Optional.of(vertex);
        }
    }

    /** The model without its integrality. An {@code interior} point method is faster on large ones, but starts afresh each time. */
    public Simplex relax(MPModelProto model, boolean interior, BooleanSupplier stop) throws SolverException {
        return new Simplex(model, seed, interior, stop);
    }
}
