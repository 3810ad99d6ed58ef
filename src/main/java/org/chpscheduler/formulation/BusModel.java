package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chpscheduler.milp.Expr;

/** A bus's load, and what of it goes unserved: the rule unserved. */
record BusModel(String id, List<Double> load, List<Expr> unserved) {

    static List<BusModel> addAll(Frame frame) {
        List<BusModel> buses = new ArrayList<>();
        frame.problem().busLoads().forEach((bus, load) -> {
            List<Expr> unserved = frame.horizon()
                    .series(t ->
                            frame.unserved(load[t], frame.problem().options().unservedPowerCostPerMwh()));
            frame.power().add(bus, unserved);
            buses.add(new BusModel(bus, Arrays.stream(load).boxed().toList(), unserved));
        });
        return buses;
    }
}
