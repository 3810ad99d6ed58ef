package org.chpscheduler.milp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** Loads OR-Tools' native libraries. */
final class OrTools {
    private OrTools() {}

    /** A new solver, which the caller must delete. The loader hides its failures; this shows them. */
    static MPSolver newSolver(String name) throws SolverException {
        MPSolver solver;
        try {
            Loader.loadNativeLibraries();
            solver = MPSolver.createSolver(name);
        } catch (LinkageError | RuntimeException e) {
            throw new SolverException(
                    "OR-Tools' native libraries cannot load (they need glibc, and a temporary folder that allows execution)",
                    e);
        }
        if (solver == null) {
            throw new SolverException("this build of OR-Tools has no " + name);
        }
        return solver;
    }
}
