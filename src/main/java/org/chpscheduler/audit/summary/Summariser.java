package org.chpscheduler.audit.summary;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.audit.core.Accounts;
import org.chpscheduler.audit.unit.UnitRun;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.result.Summary;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Sums what the audit has booked for a schedule over spans of its periods. */
public final class Summariser {
    private final Problem problem;
    private final Clock clock;
    private final double dt;
    private final Audit.Priced priced;

    /** Whether the schedule tells what is dumped and not served, as a plan does and meters do not. */
    private final boolean balanced;

    Summariser(Problem problem, Schedule schedule, boolean balanced) {
        this.problem = problem;
        this.balanced = balanced;
        clock = Clock.of(problem.profile());
        dt = problem.profile().dt();
        priced = Audit.price(problem, schedule);
    }

    public static Summary summarise(Problem problem, Schedule schedule, Spans spans) {
        List<int[]> periods = spans.grouped(spans.periodsOf(problem.profile()), Clock.of(problem.profile()));
        return new Summariser(problem, schedule, true).over(periods);
    }

    /** A span is summed when it is read, so that a year by period can be written without being held. */
    Summary over(List<int[]> spans) {
        return new Summary(problem.system().currencyOrDefault(), new AbstractList<>() {
            @Override
            public Summary.Span get(int index) {
                return span(spans.get(index));
            }

            @Override
            public int size() {
                return spans.size();
            }
        });
    }

    private Summary.Span span(int[] periods) {
        Accounts accounts = priced.accounts();
        Schedule schedule = priced.completed();
        Costs costs = Costs.of(heading -> sum(periods, accounts.cost(heading)::at));
        return new Summary.Span(
                periods[0],
                problem.profile().start() == null
                        ? null
                        : clock.format(clock.at(periods[0]).toInstant()),
                Rounding.of(periods.length * dt),
                Rounding.of(costs.total()),
                costs,
                sum(periods, accounts.tonnes()::at),
                balance(periods, schedule.zones(), Schedule.ZoneSchedule::dumpedMw),
                balance(periods, schedule.zones(), Schedule.ZoneSchedule::unservedMw),
                balance(periods, schedule.buses(), Schedule.BusSchedule::unservedMw),
                priced.units().stream().map(run -> totals(run, periods)).toList());
    }

    private Summary.UnitTotals totals(UnitRun run, int[] periods) {
        return new Summary.UnitTotals(
                run.unit.id(),
                sum(periods, t -> run.on(t) ? dt : 0),
                (int) Arrays.stream(periods).filter(run::startsAt).count(),
                sum(periods, t -> dt * run.fuelWithStart(t)),
                sum(periods, t -> dt * run.schedule.powerMw().get(t)),
                sum(periods, t -> dt * run.schedule.heatMw().get(t)),
                sum(periods, priced.accounts().costOfUnit(run.unit.id())::at));
    }

    private <E> @Nullable Double balance(int[] periods, List<E> places, Function<E, List<Double>> megawatts) {
        if (!balanced) {
            return null;
        }
        return Rounding.of(places.stream()
                .map(megawatts)
                .mapToDouble(series -> sum(periods, t -> dt * series.get(t)))
                .sum());
    }

    private static double sum(int[] periods, IntToDoubleFunction amount) {
        Permit.check();
        double sum = 0;
        for (int t : periods) {
            sum += amount.applyAsDouble(t);
        }
        return Rounding.of(sum);
    }
}
