package org.chpscheduler.formulation.grid;

import java.util.List;
import java.util.function.IntFunction;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Element;

/** A bus's load, and what of it goes unserved. */
record BusModel(String id, List<Double> load, List<Expr> unserved) {
    static BusModel add(String id, double[] load, Frame frame) {
        List<Expr> unserved =
                frame.unserved(t -> load[t], frame.problem().options().unservedPowerCostPerMwh());
        frame.power().add(id, unserved);
        return new BusModel(id, Doubles.of(load.length, t -> load[t]), unserved);
    }

    Element read(Solution solution, IntFunction<Load> more, Frame frame) {
        Double cap = frame.problem().options().unservedPowerCostPerMwh();
        return new Schedule.BusSchedule(
                id,
                solution.positive(unserved),
                solution.prices(
                        frame.horizon(), more, t -> cap == null || load.get(t) < 0 ? Double.POSITIVE_INFINITY : cap));
    }
}
