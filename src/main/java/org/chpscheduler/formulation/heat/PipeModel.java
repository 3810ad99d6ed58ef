package org.chpscheduler.formulation.heat;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Pipe;

/** One heat pipe: the rules pipe-limit and pipe-direction. {@code mostUnderWay}: the most that arrives in a period of what it sent before the first, MW. */
public record PipeModel(Pipe pipe, Figure limit, List<Expr> flow, List<Expr> arriving, double mostUnderWay)
        implements Component {
    public static List<PipeModel> addAll(Frame frame) {
        List<PipeModel> pipes = frame.problem().system().pipes().stream()
                .map(pipe -> add(pipe, frame))
                .toList();
        Map<List<String>, List<PipeModel>> byWay = pipes.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.pipe.from(), each.pipe.to()), LinkedHashMap::new, Collectors.toList()));
        double most = pipes.isEmpty() ? 0 : mostFlow(pipes, frame);
        byWay.forEach((way, there) -> {
            List<PipeModel> back = byWay.get(List.of(way.get(1), way.get(0)));
            if (back != null && way.get(0).compareTo(way.get(1)) < 0) {
                frame.choices().nextElement(0);
                for (int t = 0; t < frame.horizon().periods(); t++) {
                    int period = t;
                    frame.choices()
                            .note(
                                    t,
                                    false,
                                    () -> frame.model()
                                            .oneWay(
                                                    Rule.PIPE_DIRECTION.label(),
                                                    total(there, period),
                                                    ceiling(there, period, most, frame),
                                                    total(back, period),
                                                    ceiling(back, period, most, frame)));
                }
            }
        });
        return pipes;
    }

    private static PipeModel add(Pipe pipe, Frame frame) {
        Figure limit = Figure.limit(frame.profile().pipeLimitMw().get(pipe.id()), pipe.limitMw());
        List<Expr> flow = frame.upTo(limit);
        List<Expr> carried = flow;
        double mostUnderWay = 0;
        if (pipe.delayed()) {
            Transit transit = new Transit(pipe, frame);
            transit.keepFull(flow, limit);
            carried = transit.arriving(flow);
            mostUnderWay = IntStream.range(0, flow.size())
                    .mapToDouble(transit::underWay)
                    .reduce(0, Math::max);
        }
        List<Expr> arriving = carried.stream()
                .map(heat -> heat.times(pipe.efficiencyOrDefault()))
                .toList();
        frame.heat().subtract(pipe.from(), flow);
        frame.heat().add(pipe.to(), arriving);
        return new PipeModel(pipe, limit, flow, arriving, mostUnderWay);
    }

    private static Expr total(List<PipeModel> pipes, int t) {
        return Expr.sum(pipes.stream().map(each -> each.flow.get(t)).toList());
    }

    private static double ceiling(List<PipeModel> pipes, int t, double most, Frame frame) {
        return frame.slacks().elastic()
                ? most
                : Math.min(
                        most,
                        pipes.stream().mapToDouble(each -> each.limit.at(t)).sum());
    }

    /**
     * No useful flow is greater: all the heat of one period, sent round a ring of zones until it is lost. A pipe with a delay
     * is a source of that heat as a storage is, of at most its limit, or of all that can have gone round in it.
     */
    private static double mostFlow(List<PipeModel> pipes, Frame frame) {
        ChpSystem system = frame.problem().system();
        double stored = frame.energyAtHand();
        double heat = system.units().stream()
                        .mapToDouble(unit -> unit.pointsWithPhases().stream()
                                .mapToDouble(Point::heat)
                                .max()
                                .orElse(0))
                        .sum()
                + frame.profile().availableMw().values().stream()
                        .mapToDouble(Collections::max)
                        .sum()
                + frame.problem().storages().stream()
                        .mapToDouble(storage -> Math.min(
                                requireNonNullElse(storage.maxDischargeMw(), Double.POSITIVE_INFINITY),
                                Math.min(stored, storage.highestMwh())
                                        / frame.horizon().dt()))
                        .sum();
        double kept = pipes.stream()
                .mapToDouble(each -> each.pipe.efficiencyOrDefault())
                .filter(efficiency -> efficiency < 1)
                .max()
                .orElse(0);
        double circulating = stored / frame.horizon().dt() / (1 - kept);
        for (PipeModel each : pipes) {
            if (each.pipe.delayed()) {
                double limit = IntStream.range(0, each.flow.size())
                        .mapToDouble(each.limit::at)
                        .reduce(0, Math::max);
                heat += each.mostUnderWay + (Double.isFinite(limit) ? limit : circulating);
            }
        }
        return system.zones().size() < 3 ? heat : heat / (1 - kept);
    }

    @Override
    public Element read(Solution solution) {
        return new Schedule.PipeSchedule(pipe.id(), solution.positive(flow), solution.positive(arriving));
    }
}
