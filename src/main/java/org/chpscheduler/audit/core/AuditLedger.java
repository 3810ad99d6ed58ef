package org.chpscheduler.audit.core;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.system.Sited;
import org.jspecify.annotations.Nullable;

/** What the audit of every asset writes to: findings, what it feeds to each zone and bus, and its costs. */
public final class AuditLedger {
    public final Problem problem;
    public final Profile profile;
    public final int periods;
    public final double dt;
    public final Findings findings;

    /** Lines above their limits, where that breaks no rule. */
    public final Findings overloads;

    public final Feeds heat = new Feeds();
    public final Feeds power = new Feeds();
    public final Accounts accounts;

    private final Map<List<Object>, Element> stated = new HashMap<>();

    public AuditLedger(Problem problem, Schedule schedule, double toleranceMw) {
        this.problem = problem;
        profile = problem.profile();
        periods = problem.periods();
        dt = profile.dt();
        accounts = new Accounts(periods);
        findings = new Findings(toleranceMw, dt);
        overloads = new Findings(toleranceMw, dt);
        schedule.sections()
                .forEach(section ->
                        section.entries().forEach(entry -> stated.put(List.of(entry.getClass(), entry.id()), entry)));
    }

    /** What the schedule says of an element; all is left out where it says nothing. */
    public <E extends Element> E stated(Class<E> type, String id) {
        Element entry = stated.get(List.of(type, id));
        return entry == null ? Records.blank(type) : type.cast(entry);
    }

    public Feeds feedsOf(Sited element) {
        return element.heats() ? heat : power;
    }

    public Account cost(Costs.Heading heading) {
        return accounts.cost(heading);
    }

    public List<Double> orZeros(List<Double> series) {
        return or(series, t -> 0);
    }

    public List<Double> or(List<Double> series, IntToDoubleFunction otherwise) {
        return series.isEmpty() ? Doubles.of(periods, otherwise) : series;
    }

    /** The rule unserved, for a zone or a bus. */
    public List<Double> unserved(
            String id, String what, List<Double> given, IntToDoubleFunction load, @Nullable Double price) {
        List<Double> unserved = orZeros(given);
        for (int t = 0; t < periods; t++) {
            if (unserved.get(t) != 0) {
                findings.between(
                        Rule.UNSERVED,
                        id,
                        t,
                        what,
                        unserved.get(t),
                        0,
                        price == null ? 0 : Math.max(0, load.applyAsDouble(t)));
            }
            cost(Costs.Heading.UNSERVED).add(t, dt * requireNonNullElse(price, 0.0), unserved.get(t));
        }
        return unserved;
    }

    /** How a finding names a quantity whose limit may come from a series. */
    public static String against(Figure limit, int t, String series, String what) {
        return limit.givenAt(t) ? "against the profile's " + series + ", " + what : what;
    }
}
