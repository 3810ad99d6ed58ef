package org.chpscheduler.planning;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.ortools.linearsolver.MPModelProto;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.MpsWriter;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.Models;

/** A problem's whole model as MPS, for any solver. It calls none itself, so a node may build it, under its permit. */
public final class ModelExport {
    private ModelExport() {}

    /** Only a heat-led problem asks for its {@code schedule}, whose earlier stages the model holds. */
    public static Spool of(Problem problem, Supplier<Figures> schedule) {
        Formulation formulation = Formulation.whole(PlanProblem.of(problem));
        List<Expr> objectives = formulation.objectives();
        if (objectives.size() > 1) {
            Figures served = schedule.get();
            List<Double> reached = formulation.earlierStages(served.units(), served.zones());
            for (int stage = 0; stage < reached.size(); stage++) {
                double value = reached.get(stage);
                double most = value + Incumbent.noise(value) + Rounding.ERROR * problem.periods();
                formulation.model().atMost(Models.HELD_STAGE, objectives.get(stage), Expr.constant(most));
            }
        }
        MPModelProto model = formulation.model().minimising(objectives.get(objectives.size() - 1));
        Map<Integer, String> names = formulation.columnNames();
        return Spool.of(bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
            MpsWriter.write(model, column -> names.getOrDefault(column, "x" + column), out);
            out.flush();
        });
    }

    /** What it reads of a schedule. */
    public record Figures(List<Schedule.UnitSchedule> units, List<Schedule.ZoneSchedule> zones) {}
}
