package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState.PipeState;
import org.chpscheduler.model.state.InitialState.Sent;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Pipe;
import org.jspecify.annotations.Nullable;

/** A pipe with a delay carries what it has sent, as far back as any of that is still under way. */
final class PipeCarry implements Carry<Pipe, PipeState> {
    @Override
    public Accessor<InitialState, Map<String, PipeState>> field() {
        return InitialState::pipes;
    }

    @Override
    public Class<Pipe> type() {
        return Pipe.class;
    }

    @Override
    public List<Pipe> assets(ChpSystem system) {
        return system.pipes();
    }

    @Override
    public @Nullable PipeState at(Moment moment, Pipe pipe) {
        if (!pipe.delayed()) {
            return null;
        }
        PipeState before = moment.initial == null ? PipeState.EMPTY : moment.initial.pipe(pipe.id());
        Boolean keepFull = moment.sameEnd ? before.keepFull() : null;
        if (moment.begun == 0 && moment.initial != null) {
            return new PipeState(before.sent(), before.limitMw(), keepFull);
        }
        List<Double> flow = moment.pipe(pipe.id()).flowMw();
        List<Sent> sent = new ArrayList<>();
        double left = pipe.longestDelay();
        for (int t = moment.begun - 1; left > 0 && (t >= 0 || moment.initial == null); t--) {
            left -= add(Math.min(1, moment.periods - t) * moment.dt, flow.get(Math.floorMod(t, flow.size())), sent);
        }
        if (moment.initial != null) {
            List<Sent> earlier = new PastFlow(before).entries();
            for (int i = 0; left > 0 && i < earlier.size(); i++) {
                left -= add(
                        requireNonNullElse(earlier.get(i).hours(), left),
                        earlier.get(i).flowMw(),
                        sent);
            }
        }
        sent.add(new Sent(null, sent.remove(sent.size() - 1).flowMw()));
        List<@Nullable Double> limits = moment.problem.profile().pipeLimitMw().get(pipe.id());
        return new PipeState(
                sent, limits == null ? null : limits.get(Math.floorMod(moment.begun - 1, flow.size())), keepFull);
    }

    /** Joins an earlier time to the last entry where the flow was the same. Gives its hours. */
    private static double add(double hours, double flowMw, List<Sent> sent) {
        boolean same = !sent.isEmpty() && sent.get(sent.size() - 1).flowMw() == flowMw;
        sent.add(new Sent(
                hours + (same ? requireNonNull(sent.remove(sent.size() - 1).hours()) : 0), flowMw));
        return hours;
    }

    @Override
    public PipeState corrected(PipeState carried, PipeState reading) {
        return Records.filled(
                reading.sent().isEmpty()
                        ? Copy.of(reading)
                                .set(PipeState::sent)
                                .to(carried.sent())
                                .build()
                        : reading,
                carried);
    }

    @Override
    public void check(Pipe pipe, @Nullable PipeState state, Options options, Faults at) {
        List<Sent> sent = state == null ? List.of() : state.sent();
        for (int i = 0; i < sent.size() - 1; i++) {
            if (sent.get(i).hours() == null) {
                at.add("/sent/" + i + "/hours", "is required: only the last entry holds for all time before");
            }
        }
        String name = "pipe " + Wording.quoted(pipe.id());
        if (pipe.delayed() && sent.isEmpty()) {
            at.warn("", name + " has a delay and no state, so no heat is under way in it; give what it has sent");
        } else if (!pipe.delayed() && !sent.isEmpty()) {
            at.warn("", name + " has no delay, so what it has sent plays no part");
        }
    }
}
