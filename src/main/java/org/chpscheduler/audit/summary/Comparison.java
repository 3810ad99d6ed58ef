package org.chpscheduler.audit.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Coarsening;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.OwnFigures;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Actuals;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.States;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.permit.Permit;

/** Sets a schedule beside the meters: makes a second schedule of their readings, and has the audit price both. */
public final class Comparison {
    private static final String PROFILE_ID = "profileId";

    private final Problem problem;
    private final Schedule planned;
    private final Clock clock;
    private final Faults faults = new Faults().under(PROFILE_ID);
    private final List<MeteredUnit> units = new ArrayList<>();
    private final List<MeteredStorage> storages = new ArrayList<>();

    private Comparison(Problem problem, Schedule planned, Profile meters) {
        this.problem = problem;
        this.planned = planned;
        clock = Clock.of(problem.profile());
        Periods periods = Periods.of(problem.profile());
        Profile aligned = aligned(meters, periods.slice(-1, periods.count()));
        for (int u = 0; u < planned.units().size(); u++) {
            Permit.check();
            units.add(new MeteredUnit(
                    problem.system().units().get(u), planned.units().get(u), aligned));
        }
        for (int s = 0; s < planned.storages().size(); s++) {
            storages.add(new MeteredStorage(
                    problem.storages().get(s), planned.storages().get(s), periods, meters));
        }
        units.removeIf(unit -> !unit.isMetered());
        storages.removeIf(storage -> !storage.isMetered());
    }

    private Profile aligned(Profile meters, Periods periods) {
        int step = Layers.commonStep(IntStream.of(periods.stepMinutes(), meters.minutesPerPeriod()));
        Periods fine = new Periods(periods.start(), step, periods.count() * (periods.stepMinutes() / step));
        if (!fine.hasBorderAt(Periods.of(meters).start())) {
            throw new InvalidInputException(
                    PROFILE_ID,
                    "has periods that begin inside the schedule's: one at " + meters.start()
                            + ", and the schedule's first at " + time(0));
        }
        Profile ofUnits = meters.keeping(column -> !column.kind().equals(Series.of(Profile::meteredLevelMwh)));
        return new Coarsening(fine.cut(ofUnits), periods, new OwnFigures(problem.system()), faults).profile();
    }

    /** The meters are the stored profile with this id. */
    public static Actuals of(Problem problem, Schedule planned, StoredDocuments stored, String profileId, Spans spans) {
        if (problem.profile().start() == null) {
            throw new InvalidInputException(PROFILE_ID, "cannot be placed: this schedule's profile has no start");
        }
        Periods periods = Periods.of(problem.profile());
        Profile meters = stored.profile(
                        profileId,
                        periods.at(-1),
                        periods.end(),
                        column -> column.kind().declared().metered())
                .orElseThrow(() -> new InvalidInputException(
                        PROFILE_ID, "no stored profile has the id " + Wording.quoted(profileId)));
        if (meters.start() == null) {
            throw new InvalidInputException(PROFILE_ID, "cannot be placed: that profile has no start");
        }
        Comparison comparison = new Comparison(problem, planned, meters);
        comparison.warnOfStrangers(meters);
        return comparison.over(spans);
    }

    private Actuals over(Spans spans) {
        int[] asked = spans.periodsOf(problem.profile());
        int[] covered = Arrays.stream(asked).filter(this::covers).toArray();
        warnOfGaps(asked, covered);
        if (covered.length == 0) {
            throw new InvalidInputException(
                    PROFILE_ID,
                    "has no period from " + time(asked[0]) + " to " + time(asked[asked.length - 1] + 1)
                            + (units.isEmpty()
                                    ? " with a reading of this plant; give meteredFuelMw, meteredPowerMw or meteredHeatMw by unit id"
                                    : " in which all of these read: "
                                            + names(units.stream().map(unit -> unit.unit))));
        }
        warnOfGuesses(covered);
        List<int[]> periods = spans.grouped(covered, clock);
        Problem began = asItBegan();
        return new Actuals(
                new Summariser(problem, planned, true).over(periods),
                new Summariser(began, actual(began), false).over(periods),
                faults.warnings());
    }

    /** Where one unit's meter is silent, the others' readings would be added to a plan that they may have replaced. */
    private boolean covers(int t) {
        Permit.check();
        return units.isEmpty()
                ? !storages.isEmpty() && storages.stream().allMatch(storage -> storage.readsAt(t))
                : units.stream().allMatch(unit -> unit.readsAt(t));
    }

    /** The readings just before the schedule tell whether its first period saw a start. They miss a slow one that is under way. */
    private Problem asItBegan() {
        InitialState state = problem.initialState();
        if (state == null) {
            return problem;
        }
        Map<String, InitialState.UnitState> read = new HashMap<>();
        units.stream()
                .filter(unit -> unit.readsAt(-1)
                        && state.unit(unit.unit.id())
                                        .startUnderWay(
                                                unit.unit, problem.profile().dt())
                                == null)
                .forEach(unit -> read.put(
                        unit.unit.id(),
                        Copy.of(InitialState.UnitState.OFF)
                                .set(InitialState.UnitState::on)
                                .to(unit.onAt(-1))
                                .build()));
        return Copy.of(problem)
                .set(Problem::initialState)
                .to(States.corrected(
                        state,
                        Copy.of(States.NONE).set(InitialState::units).to(read).build()))
                .build();
    }

    private Schedule actual(Problem began) {
        int first = IntStream.range(0, clock.periods())
                .filter(this::covers)
                .findFirst()
                .orElseThrow();
        InitialState state = began.initialState();
        Schedule read = Copy.of(planned)
                .set(Schedule::units)
                .to(replaced(
                        planned.units(),
                        units.stream()
                                .map(unit -> unit.schedule(
                                        state == null
                                                ? null
                                                : state.unit(unit.unit.id()).on()))))
                .set(Schedule::storages)
                .to(replaced(planned.storages(), storages.stream().map(storage -> storage.schedule(first))))
                .set(Schedule::lines)
                .to(List.of())
                .build();
        Schedule completed = Audit.price(began, read).completed();
        return Copy.of(completed)
                .set(Schedule::markets)
                .to(Settlement.trades(problem, planned, completed))
                .set(Schedule::lines)
                .to(List.of())
                .build();
    }

    private static <E extends Element> List<E> replaced(List<E> entries, Stream<E> others) {
        Map<String, E> byId = others.collect(Collectors.toMap(Element::id, entry -> entry));
        return entries.stream()
                .map(entry -> byId.getOrDefault(entry.id(), entry))
                .toList();
    }

    private void warnOfStrangers(Profile meters) {
        Set<String> known = ElementKind.all().stream()
                .flatMap(kind -> kind.ids(problem.system()).stream().map(id -> kind.field() + "." + id))
                .collect(Collectors.toSet());
        meters.series().stream()
                .filter(column -> column.kind().declared().metered())
                .filter(column ->
                        !known.contains(column.kind().keys().orElseThrow().field() + "." + column.id()))
                .forEach(column -> faults.warn(
                        "",
                        column.name() + " is left out: the system has no such "
                                + column.kind().keyedBy()));
    }

    /** Before the first reading and after the last, nothing is amiss. */
    private void warnOfGaps(int[] asked, int[] covered) {
        IntSummaryStatistics read = Arrays.stream(asked)
                .filter(t -> units.stream().anyMatch(unit -> unit.readsAt(t)))
                .summaryStatistics();
        for (MeteredUnit unit : units) {
            Permit.check();
            int[] silent = IntStream.rangeClosed(read.getMin(), read.getMax())
                    .filter(t -> !unit.readsAt(t))
                    .toArray();
            if (silent.length > 0) {
                faults.warn(
                        "",
                        "unit " + Wording.quoted(unit.unit.id()) + " has no reading in " + silent.length
                                + " of the periods, first at " + time(silent[0])
                                + "; those are left out of both summaries");
            }
            unit.warn(covered, faults);
        }
    }

    private void warnOfGuesses(int[] covered) {
        Set<Element> read = Collections.newSetFromMap(new IdentityHashMap<>());
        units.forEach(unit -> read.add(unit.unit));
        storages.stream()
                .filter(storage -> storage.readsAt(covered[covered.length - 1]))
                .forEach(storage -> read.add(storage.storage));
        String unread = names(Stream.<Element>concat(problem.system().units().stream(), problem.storages().stream())
                .filter(element -> !read.contains(element)));
        if (!unread.isEmpty()) {
            faults.warn("", "these are taken to run as planned where they have no reading: " + unread);
        }
        if (problem.system().markets().isEmpty() && units.stream().anyMatch(unit -> unit.unit.touchesGrid())) {
            faults.warn("", "the system has no market, so more or less power than was planned has no price");
        }
    }

    private static String names(Stream<? extends Element> elements) {
        return elements.map(element -> Wording.quoted(element.id())).collect(Collectors.joining(", "));
    }

    private String time(int period) {
        return clock.format(clock.at(period).toInstant());
    }
}
