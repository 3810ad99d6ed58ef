package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * HiGHS through its C API. Through {@code MPSolver} it loses its best solution at the time limit, reports the objective
 * as the bound, and crashes on a hint.
 */
public class Highs implements MilpSolver {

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
            for (Map.Entry<String, Object> option : options(aim).entrySet()) {
                highs.set(option.getKey(), option.getValue());
            }
            return new HighsSearch(highs, model, observer).run(settings.start());
        }
    }

    /** With its defaults, HiGHS spends most of the time on these models in strong branching, cut rounds and sub-MIPs. */
    private static Map<String, Object> options(Aim aim) {
        return switch (aim) {
            case ALL_ROUND -> Map.of();
            case PROVE ->
                Map.of(
                        "mip_heuristic_run_feasibility_jump",
                        false,
                        "mip_heuristic_run_rins",
                        false,
                        "mip_heuristic_run_rens",
                        false,
                        "mip_heuristic_run_root_reduced_cost",
                        false,
                        "mip_heuristic_effort",
                        0.0,
                        "mip_allow_restart",
                        false,
                        "mip_pscost_minreliable",
                        1,
                        "mip_pool_soft_limit",
                        1_000);
            case IMPROVE ->
                Map.of(
                        "mip_heuristic_run_feasibility_jump",
                        false,
                        "mip_heuristic_effort",
                        0.3,
                        "mip_pscost_minreliable",
                        0,
                        "mip_pool_soft_limit",
                        1);
        };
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
            highs.readSolution(vertex.values(), null, vertex.duals());
            return Optional.of(vertex);
        }
    }

    /** The model without its integrality. An {@code interior} point method is faster on large ones, but starts afresh each time. */
    public Simplex relax(MPModelProto model, boolean interior, BooleanSupplier stop) throws SolverException {
        return new Simplex(model, seed, interior, stop);
    }
}
