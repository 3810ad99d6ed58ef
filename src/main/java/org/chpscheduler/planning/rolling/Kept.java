package org.chpscheduler.planning.rolling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Pipe;
import org.jspecify.annotations.Nullable;

/** The periods of a rolling horizon that are done, from its first on, and the plant's state within them. */
public final class Kept {
    private final Problem whole;
    private final List<Piece> pieces = new ArrayList<>();
    /** Before each piece, as far as they have been asked for. */
    private final List<InitialState> states = new ArrayList<>();

    public Kept(Problem whole) {
        this.whole = whole;
        states.add(requireNonNull(whole.initialState()));
    }

    public int periods() {
        return pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).to();
    }

    List<Piece> pieces() {
        return Collections.unmodifiableList(pieces);
    }

    /** In the place of all that was kept from its first period on. */
    public void add(Piece piece) {
        pieces.removeIf(earlier -> earlier.from() >= piece.from());
        if (periods() > piece.from()) {
            pieces.add(pieces.remove(pieces.size() - 1).until(piece.from()));
        }
        states.subList(Math.min(states.size(), Math.max(1, pieces.size())), states.size())
                .clear();
        pieces.add(piece.until(piece.to())); // which also packs series that were read from JSON
    }

    /** With all that the whole horizon still owes at its end. */
    InitialState stateBefore(int period) {
        if (period == 0) {
            return states.get(0);
        }
        int index = indexOf(period - 1);
        while (states.size() <= index) {
            states.add(stateIn(states.size() - 1, pieces.get(states.size()).from()));
        }
        return stateIn(index, period);
    }

    private InitialState stateIn(int index, int period) {
        Piece piece = pieces.get(index);
        Problem part = new Problem(
                whole.system(), whole.profile().slice(piece.from(), piece.to()), whole.options(), states.get(index));
        return new History(part, piece.schedule())
                .stateAfter(
                        Duration.ofMinutes(
                                (long) (period - piece.from()) * whole.profile().minutesPerPeriod()),
                        true);
    }

    /** One value of a unit, by its place in the system. */
    <T> T of(int unit, Function<Schedule.UnitSchedule, List<T>> series, int period) {
        Piece piece = pieces.get(indexOf(period));
        return series.apply(piece.schedule().units().get(unit)).get(period - piece.from());
    }

    private int indexOf(int period) {
        int index = pieces.size() - 1;
        while (pieces.get(index).from() > period) {
            index--;
        }
        return index;
    }

    /** The request that these periods answer. Short of the horizon's end, it owes nothing of what is due there. */
    public Problem request() {
        if (periods() == whole.periods()) {
            return whole;
        }
        Profile profile = whole.profile().slice(0, periods());
        Set<String> unfinished = whole.system().constraints().stream()
                .filter(constraint -> constraint.per() == Constraint.Per.HORIZON)
                .map(Constraint::id)
                .collect(Collectors.toSet());
        List<Constraint> constraints = whole.system().constraints().stream()
                .map(constraint -> unfinished.contains(constraint.id())
                        ? Copy.of(constraint).set(Constraint::min).to(null).build()
                        : constraint)
                .toList();
        return new Problem(
                unfinished.isEmpty()
                        ? whole.system()
                        : Copy.of(whole.system())
                                .set(ChpSystem::constraints)
                                .to(constraints)
                                .build(),
                profile.withSeries(profile.series().stream()
                        .filter(column -> !column.kind().equals(Series.of(Profile::constraintMin))
                                || !unfinished.contains(column.id()))
                        .toList()),
                whole.options(),
                withPipesFree(withFloors(states.get(0), 0.0)));
    }

    private InitialState withPipesFree(InitialState state) {
        Map<String, InitialState.PipeState> pipes = new LinkedHashMap<>(state.pipes());
        whole.system().pipes().stream()
                .filter(Pipe::delayed)
                .forEach(pipe -> pipes.put(
                        pipe.id(),
                        Copy.of(state.pipe(pipe.id()))
                                .set(InitialState.PipeState::keepFull)
                                .to(false)
                                .build()));
        return pipes.isEmpty()
                ? state
                : Copy.of(state).set(InitialState::pipes).to(pipes).build();
    }

    static InitialState withFloors(InitialState state, @Nullable Double floor) {
        Map<String, InitialState.StorageState> storages = new LinkedHashMap<>(state.storages());
        storages.replaceAll((id, storage) -> Copy.of(storage)
                .set(InitialState.StorageState::finalLevelMwh)
                .to(floor)
                .build());
        return Copy.of(state).set(InitialState::storages).to(storages).build();
    }

    /** The schedule of all these periods, without a bound, and the rules that it breaks. */
    public record Joined(Schedule schedule, List<Finding> violations) {}

    /** The audit prices it, and works out all that is summed over its periods. */
    public Joined joined(String id, double seconds) {
        Problem problem = request();
        Schedule series = Stitching.joined(pieces);
        Audit audit = Audit.ofPosted(problem, series, 0);
        Schedule priced = audit.completed();
        List<Schedule.UnitSchedule> units = IntStream.range(0, series.units().size())
                .mapToObj(u -> Copy.of(series.units().get(u))
                        .set(Schedule.UnitSchedule::starts)
                        .to(priced.units().get(u).starts())
                        .set(Schedule.UnitSchedule::cost)
                        .to(priced.units().get(u).cost())
                        .build())
                .toList();
        History history = new History(problem, series);
        return new Joined(
                Copy.of(series)
                        .set(Schedule::id)
                        .to(id)
                        .set(Schedule::status)
                        .to(Schedule.Status.FEASIBLE)
                        .set(Schedule::totalCost)
                        .to(priced.totalCost())
                        .set(Schedule::bound)
                        .to(null)
                        .set(Schedule::gap)
                        .to(null)
                        .set(Schedule::solveSeconds)
                        .to(Rounding.of(seconds, 1e3))
                        .set(Schedule::costs)
                        .to(priced.costs())
                        .set(Schedule::co2Tonnes)
                        .to(priced.co2Tonnes())
                        .set(Schedule::periodStarts)
                        .to(priced.periodStarts())
                        .set(Schedule::units)
                        .to(units)
                        .set(Schedule::constraints)
                        .to(priced.constraints())
                        .set(Schedule::overloads)
                        .to(priced.overloads())
                        .set(Schedule::finalState)
                        .to(history.stateAfter(history.length()))
                        .build(),
                audit.violations());
    }
}
