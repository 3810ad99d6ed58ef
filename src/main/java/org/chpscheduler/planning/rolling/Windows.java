package org.chpscheduler.planning.rolling;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Outlook;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.planning.search.Incumbent;
import org.jspecify.annotations.Nullable;

/** Makes the problem of each window, such that what is kept of all of them keeps every rule as one schedule. */
final class Windows {
    /** A storage's width for its {@link Guide}, as a share of the range that its path covers. */
    private static final double WIDTH = 0.1;

    /** Of a constraint that does not bind the relaxation, a typical price is this share of the cost for each unit counted. */
    private static final double SLACK_PRICE = 0.05;

    private final Problem whole;
    private final Kept kept;
    private final Guide guide;
    private final int periods;
    private final InitialState first;
    private final List<Clock.Span> days;
    private final List<Clock.Span> daysFromStart;

    /** How a window ends that does not reach the horizon's end. */
    enum End {
        GUIDED,
        /** As a request of its own, with its share of each HORIZON constraint. */
        OWN,
        /** Owing nothing. */
        LOOSE
    }

    private record Bounds(double least, double most) {}

    Windows(Problem whole, Kept kept, Guide guide) {
        this.whole = whole;
        this.kept = kept;
        this.guide = guide;
        periods = whole.periods();
        first = requireNonNull(whole.initialState());
        days = Clock.of(whole.profile()).days();
        daysFromStart = Clock.of(whole.profile()).daysFromStart();
    }

    Problem of(Spans.Span span, End end, double seconds) {
        Options options = Copy.of(whole.options())
                .set(Options::rolling)
                .to(null)
                .set(Options::timeLimitSeconds)
                .to(seconds)
                .build();
        boolean last = span.to() == periods;
        if (last && span.from() == 0) {
            return Copy.of(whole).set(Problem::options).to(options).build();
        }
        InitialState state = kept.stateBefore(span.from());
        boolean guided = !last && end == End.GUIDED;
        ChpSystem system = whole.system();
        return new Problem(
                Copy.of(system)
                        .set(ChpSystem::units)
                        .to(system.units().stream()
                                .map(unit -> countsDaysFromStart(unit)
                                        ? Copy.of(unit)
                                                .set(Unit::maxStartsPerDay)
                                                .to(null)
                                                .build()
                                        : unit)
                                .toList())
                        .set(ChpSystem::storages)
                        .to(system.storages().stream()
                                .map(storage -> guided
                                        ? Copy.of(storage)
                                                .set(Storage::finalValuePerMwh)
                                                .to(null)
                                                .build()
                                        : storage)
                                .toList())
                        .set(ChpSystem::constraints)
                        .to(system.constraints().stream()
                                .map(constraint -> constraint.per() == Constraint.Per.PERIOD
                                        ? constraint
                                        : Copy.of(constraint)
                                                .set(Constraint::min)
                                                .to(null)
                                                .set(Constraint::max)
                                                .to(null)
                                                .build())
                                .toList())
                        .build(),
                withBounds(span, end, state),
                options,
                stateFor(span, last ? state : Kept.withFloors(state, end == End.OWN ? null : Double.valueOf(0))),
                new Outlook(
                        guided ? costsToGo(span, state) : Map.of(),
                        span.from() == 0 ? List.of() : handovers(span.from(), state),
                        startLimits(span)));
    }

    /** What constraints have counted is taken off their bounds, and the {@link #handovers} say who may stop. */
    private static InitialState stateFor(Spans.Span span, InitialState state) {
        Map<String, InitialState.UnitState> units = new LinkedHashMap<>(state.units());
        if (span.from() > 0) {
            units.replaceAll((id, unit) ->
                    Copy.of(unit).set(InitialState.UnitState::mayStop).to(true).build());
        }
        return Copy.of(state)
                .set(InitialState::units)
                .to(units)
                .set(InitialState::usedToday)
                .to(Map.of())
                .set(InitialState::usedInHorizon)
                .to(Map.of())
                .build();
    }

    /** The stop limit binds the last output together with its spinning reserve, which a state does not hold. */
    private List<Outlook.Handover> handovers(int from, InitialState state) {
        List<UnitData> before =
                new Problem(whole.system(), whole.profile().slice(from - 1, from), whole.options(), null).unitData();
        List<Outlook.Handover> handovers = new ArrayList<>();
        for (int u = 0; u < before.size(); u++) {
            Unit unit = before.get(u).unit();
            InitialState.UnitState last = state.unit(unit.id());
            if (last.on()) {
                double ramp = requireNonNullElse(unit.rampDownMwPerHour(), Double.POSITIVE_INFINITY)
                        * whole.profile().dt();
                double limit = requireNonNullElse(
                        unit.shutdownLimitMw(), Math.max(before.get(u).at(0).least(), ramp));
                double held = requireNonNullElse(last.outputMw(), 0.0)
                        + kept.of(u, Schedule.UnitSchedule::reserveMw, from - 1);
                boolean starting = last.startUnderWay(unit, whole.profile().dt()) != null;
                handovers.add(new Outlook.Handover(
                        unit.id(), starting ? null : last.outputMw(), held <= limit + 2 * Rounding.ERROR));
            }
        }
        return handovers;
    }

    /** A carried state counts calendar days. */
    private boolean countsDaysFromStart(Unit unit) {
        return unit.maxStartsPerDay() != null && first.unit(unit.id()).startsToday() == null;
    }

    private List<Outlook.StartLimit> startLimits(Spans.Span span) {
        int step = whole.profile().minutesPerPeriod();
        List<Unit> units = whole.system().units();
        return IntStream.range(0, units.size())
                .filter(u -> countsDaysFromStart(units.get(u)))
                .boxed()
                .flatMap(u -> within(daysFromStart, span)
                        .map(day -> new Outlook.StartLimit(
                                units.get(u).id(),
                                (day.from() - span.from()) * step,
                                (day.to() - span.from()) * step,
                                requireNonNull(units.get(u).maxStartsPerDay()) - starts(u, day.from(), span.from()))))
                .toList();
    }

    private int starts(int unit, int from, int to) {
        IntPredicate on = t -> t < 0
                ? first.unit(whole.system().units().get(unit).id()).on()
                : kept.of(unit, Schedule.UnitSchedule::on, t);
        return (int) IntStream.range(from, to)
                .filter(t -> on.test(t) && !on.test(t - 1))
                .count();
    }

    private static Stream<Clock.Span> within(List<Clock.Span> days, Spans.Span span) {
        return days.stream().filter(day -> day.to() > span.from() && day.from() < span.to());
    }

    /** The window's profile, with what is left of each DAY and HORIZON constraint as its series of bounds. */
    private Profile withBounds(Spans.Span span, End end, InitialState state) {
        Profile profile = whole.profile().slice(span.from(), span.to());
        List<Series.Column> columns = new ArrayList<>(profile.series());
        for (Constraint constraint : whole.system().constraints()) {
            if (constraint.per() == Constraint.Per.PERIOD) {
                continue;
            }
            List<Bounds> bounds = new ArrayList<>();
            if (constraint.per() == Constraint.Per.HORIZON) {
                bounds.addAll(
                        Collections.nCopies(profile.periods(), share(constraint, span, end, state.used(constraint))));
            } else {
                within(days, span).forEach(day -> {
                    Bounds left = left(constraint, day.from(), day.from() <= span.from() ? state.used(constraint) : 0);
                    bounds.addAll(Collections.nCopies(
                            Math.min(day.to(), span.to()) - Math.max(day.from(), span.from()),
                            day.to() > span.to() ? unfinished(left) : left));
                });
            }
            // A side that it has stays, if only as nulls: the model of a curve depends on it.
            if (constraint.min() != null || profile.constraintMin().containsKey(constraint.id())) {
                columns.add(column(Profile::constraintMin, constraint, bounds, Bounds::least));
            }
            if (constraint.max() != null || profile.constraintMax().containsKey(constraint.id())) {
                columns.add(column(Profile::constraintMax, constraint, bounds, Bounds::most));
            }
        }
        return profile.withSeries(columns);
    }

    private static Series.Column column(
            Accessor<Profile, ?> field, Constraint constraint, List<Bounds> bounds, ToDoubleFunction<Bounds> side) {
        return new Series.Column(
                Series.of(field),
                constraint.id(),
                bounds.stream()
                        .mapToDouble(side)
                        .<@Nullable Double>mapToObj(bound -> Double.isFinite(bound) ? Double.valueOf(bound) : null)
                        .toList());
    }

    /** What may still be counted in the whole horizon's span that begins in this period. */
    private Bounds left(Constraint constraint, int begins, double used) {
        double most = constraint.most(whole.profile()).at(begins);
        double usedAtFirst = begins == 0 ? first.used(constraint) : 0;
        double allowance = constraint.allowance(used);
        double room = (usedAtFirst > 0 ? Math.max(usedAtFirst, most) : most) - used + allowance;
        double owed = constraint.least(whole.profile()).at(begins) - used - allowance;
        // An earlier window may have spent the allowance, and rounding a little more.
        return new Bounds(owed > 0 && owed <= allowance ? 0 : owed, room < 0 && room >= -allowance ? 0 : room);
    }

    /** Later periods may still make up for what is owed, or take back what is too much. */
    private static Bounds unfinished(Bounds left) {
        return new Bounds(Math.min(0, left.least()), Math.max(0, left.most()));
    }

    private Bounds share(Constraint constraint, Spans.Span span, End end, double used) {
        Bounds left = left(constraint, 0, used);
        if (span.to() == periods) {
            return left;
        } else if (end == End.OWN) {
            double share = (double) (span.to() - span.from()) / (periods - span.from());
            return new Bounds(share * left.least(), share * left.most());
        } else if (end == End.LOOSE) {
            return unfinished(left);
        }
        // The price of the guide includes that of an excess. A sum with terms of both signs may pass a bound on its
        // way.
        Guide.Path path = requireNonNull(guide.paths().get(Outlook.stockOf(constraint)));
        double wanted = guide.amount(path, span.to());
        double atEnd = guide.amount(path, periods);
        boolean priced = constraint.costPerExcess() != null;
        return new Bounds(
                priced || wanted < Math.min(atEnd, used + left.least()) - Incumbent.noise(atEnd)
                        ? Double.NEGATIVE_INFINITY
                        : unfinished(left).least(),
                priced || wanted > Math.max(atEnd, used + left.most()) + Incumbent.noise(atEnd)
                        ? Double.POSITIVE_INFINITY
                        : unfinished(left).most());
    }

    private Map<String, Outlook.CostToGo> costsToGo(Spans.Span span, InitialState state) {
        Map<String, Outlook.CostToGo> costs = new HashMap<>();
        for (Storage storage : whole.storages()) {
            costs.put(
                    Outlook.stockOf(storage),
                    ofStorage(requireNonNull(guide.paths().get(Outlook.stockOf(storage))), span.to()));
        }
        for (Constraint constraint : whole.system().constraints()) {
            Guide.Path path = guide.paths().get(Outlook.stockOf(constraint));
            if (path != null) {
                costs.put(Outlook.stockOf(constraint), ofConstraint(constraint, path, span, state.used(constraint)));
            }
        }
        return costs;
    }

    private Outlook.CostToGo ofStorage(Guide.Path path, int end) {
        double price = guide.price(path, end);
        double typical = Math.max(
                Math.abs(price),
                path.prices().stream().mapToDouble(Math::abs).average().orElseThrow());
        double range = Collections.max(path.amounts()) - Collections.min(path.amounts());
        return Guide.around(
                guide.amount(path, end), price, WIDTH * range, typical > 0 ? typical : 1, Guide.Leeway.NONE);
    }

    /** A sum whose bound does not bind the relaxation may stray by as much as that leaves over. */
    private Outlook.CostToGo ofConstraint(Constraint constraint, Guide.Path path, Spans.Span span, double used) {
        double price = guide.price(path, span.to());
        double counted = guide.amount(path, periods) - first.used(constraint);
        Bounds over = left(constraint, 0, guide.amount(path, periods));
        double excess = requireNonNullElse(constraint.costPerExcess(), Double.POSITIVE_INFINITY);
        boolean hasMin = Double.isFinite(over.least());
        boolean hasMax = Double.isFinite(over.most());
        return Guide.around(
                guide.amount(path, span.to()) - used,
                price,
                Math.abs(counted) * (span.to() - span.from()) / periods,
                price != 0 ? Math.abs(price) : SLACK_PRICE * Math.abs(guide.cost()) / Math.max(1, Math.abs(counted)),
                new Guide.Leeway(
                        hasMin ? -excess : 0,
                        hasMax ? excess : 0,
                        hasMin && price == 0 ? Math.max(0, -over.least()) : 0,
                        hasMax && price == 0 ? Math.max(0, over.most()) : 0));
    }
}
