package org.chpscheduler.textbook;

import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.at;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Pipe;

/** One pipe of the {@link TextbookModel}: the heat of each time of sending is shared among the periods that it reaches. */
final class TextbookPipe {
    private final Pipe pipe;
    private final TextbookModel whole;
    private final List<Pipe.Delay> delays;
    private final List<Sending> sendings = new ArrayList<>();
    final List<Expr> flow;

    /** In hours from the start of period 0. */
    private record Sending(double from, double to, Expr megawatts) {}

    TextbookPipe(Pipe pipe, TextbookModel whole) {
        this.pipe = pipe;
        this.whole = whole;
        delays = pipe.delays() == null || pipe.delays().isEmpty() ? List.of(new Pipe.Delay(0, null)) : pipe.delays();
        flow = IntStream.range(0, whole.periods)
                .mapToObj(t -> whole.model.continuous(0, limit(t)))
                .toList();
        InitialState initial = whole.problem.initialState();
        double longest = delays.stream().mapToDouble(Pipe.Delay::hours).max().orElseThrow();
        for (int t = initial == null ? (int) -Math.ceil(longest / whole.dt) : 0; t < whole.periods; t++) {
            sendings.add(new Sending(t * whole.dt, (t + 1) * whole.dt, flow.get(Math.floorMod(t, whole.periods))));
        }
        if (initial != null) {
            continueFrom(initial.pipes().getOrDefault(pipe.id(), InitialState.PipeState.EMPTY));
        }
        double shares =
                delays.stream().mapToDouble(delay -> or(delay.share(), 1)).sum();
        for (int t = 0; t < whole.periods; t++) {
            whole.supply("heat", pipe.from(), t, flow.get(t).times(-1));
            for (Pipe.Delay delay : delays) {
                whole.supply(
                        "heat",
                        pipe.to(),
                        t,
                        sentFrom(t * whole.dt - delay.hours())
                                .times(or(pipe.efficiency(), 1) * or(delay.share(), 1) / shares));
            }
        }
    }

    double limit(int t) {
        return at(whole.problem.profile().pipeLimitMw(), pipe.id(), t, or(pipe.limitMw(), INFINITY));
    }

    private void continueFrom(InitialState.PipeState state) {
        double to = 0;
        for (int i = 0; i < state.sent().size(); i++) {
            double from = i == state.sent().size() - 1
                    ? -INFINITY
                    : to - state.sent().get(i).hours();
            sendings.add(new Sending(from, to, Expr.constant(state.sent().get(i).flowMw())));
            to = from;
        }
        for (int t = 0;
                t < whole.periods && !pipe.from().equals(pipe.to()) && !Boolean.FALSE.equals(state.keepFull());
                t++) {
            double hoursLeft = (whole.periods - t) * whole.dt;
            Expr earlier = sentFrom((t - 1) * whole.dt);
            double limitBefore = t > 0
                    ? limit(t - 1)
                    : Math.max(earlier.valueAt(new double[0]), or(state.limitMw(), or(pipe.limitMw(), INFINITY)));
            if (limit(t) >= limitBefore
                    && delays.stream()
                            .allMatch(delay -> or(delay.share(), 1) == 0 || delay.hours() >= hoursLeft - 1e-9)) {
                whole.equal(flow.get(t), earlier);
            }
        }
    }

    /** The mean over the length of a period. */
    private Expr sentFrom(double hours) {
        return Expr.sum(sendings.stream()
                .map(sending -> {
                    double overlap = Math.min(sending.to(), hours + whole.dt) - Math.max(sending.from(), hours);
                    return sending.megawatts().times(overlap > 1e-9 ? overlap / whole.dt : 0);
                })
                .toList());
    }
}
