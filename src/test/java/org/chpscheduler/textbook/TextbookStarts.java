package org.chpscheduler.textbook;

import static java.util.Objects.requireNonNullElse;
import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.shape.Phase;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;

/** The phases of a unit's starts in the {@link TextbookModel}: a binary for each start and each time off that it can follow. */
final class TextbookStarts {
    private static final double TINY = 1e-9;

    private record Lit(Expr chosen, Point point) {}

    private final Unit unit;
    private final TextbookModel whole;
    private final boolean cyclic;
    private final List<Expr> on;

    /** For each period, the points at which it may be in a start, and the starts that bring it to its shape. */
    private final List<List<Lit>> lit;

    private final List<List<Expr>> arriving;

    /** Whether it was in a start just before period 0. */
    final boolean underWay;

    TextbookStarts(Unit unit, InitialState.UnitState before, List<Expr> on, List<Expr> start, TextbookModel whole) {
        this.unit = unit;
        this.whole = whole;
        this.on = on;
        cyclic = before == null;
        lit = Stream.<List<Lit>>generate(ArrayList::new).limit(whole.periods).toList();
        arriving =
                Stream.<List<Expr>>generate(ArrayList::new).limit(whole.periods).toList();
        List<Phase> begun =
                cyclic || !before.on() ? List.of() : phasesAfter(or(before.hoursOffBeforeStart(), INFINITY));
        underWay = !begun.isEmpty() && or(before.hoursInState(), INFINITY) - whole.dt < hours(begun) - TINY;
        if (underWay) {
            follow(Expr.ONE, begun, 0, before.hoursInState());
        }
        for (int t = 0; t < whole.periods; t++) {
            if (phasesAfter(INFINITY).isEmpty()) {
                arriving.get(t).add(start.get(t));
            } else {
                addStart(start.get(t), t, before);
            }
        }
    }

    private void addStart(Expr start, int t, InitialState.UnitState before) {
        List<Expr> cases = new ArrayList<>();
        for (int off = 0; off <= (cyclic ? whole.periods - 1 : t); off++) {
            boolean sinceBefore = !cyclic && off == t;
            Expr chosen = whole.model.binary();
            cases.add(chosen);
            IntStream.rangeClosed(1, off)
                    .forEach(ago ->
                            whole.atMost(chosen, Expr.ONE.minus(on.get(Math.floorMod(t - ago, whole.periods)))));
            if (!sinceBefore) {
                whole.atMost(chosen, on.get(Math.floorMod(t - off - 1, whole.periods)));
            }
            follow(
                    chosen,
                    phasesAfter(
                            off * whole.dt + (sinceBefore && !before.on() ? or(before.hoursInState(), INFINITY) : 0)),
                    t,
                    0);
        }
        whole.equal(Expr.sum(cases), start);
    }

    private void follow(Expr chosen, List<Phase> phases, int first, double hoursLit) {
        for (int i = 0; cyclic || first + i < whole.periods; i++) {
            int t = (first + i) % whole.periods;
            double from = hoursLit + i * whole.dt;
            whole.atMost(chosen, on.get(t));
            if (from >= hours(phases) - TINY) {
                arriving.get(t).add(chosen);
                return;
            }
            lit.get(t)
                    .add(new Lit(
                            chosen,
                            new Point(
                                    mean(phases, from, Point::fuel),
                                    mean(phases, from, Point::power),
                                    mean(phases, from, Point::heat),
                                    mean(phases, from, Point::cost))));
        }
    }

    private double mean(List<Phase> phases, double from, ToDoubleFunction<Point> value) {
        double sum = 0;
        for (int p = 0; p < phases.size(); p++) {
            double begins = hours(phases.subList(0, p));
            double ends =
                    p == phases.size() - 1 ? INFINITY : begins + phases.get(p).hours();
            sum += value.applyAsDouble(phases.get(p).point())
                    * Math.max(0, Math.min(ends, from + whole.dt) - Math.max(begins, from));
        }
        return sum / whole.dt;
    }

    private List<Phase> phasesAfter(double hoursOff) {
        List<Phase> phases = requireNonNullElse(unit.startTrajectory(), List.of());
        for (UnitCosts.StartTier tier : unit.costsOrNone().tiers()) {
            if (tier.trajectory() != null && !tier.trajectory().isEmpty() && hoursOff >= tier.afterHoursOff() - TINY) {
                phases = tier.trajectory();
            }
        }
        return phases;
    }

    private static double hours(List<Phase> phases) {
        return phases.stream().mapToDouble(Phase::hours).sum();
    }

    /** Any quantity of the point where it is in a start; 0 where it is in none. */
    Expr inPhase(int t, ToDoubleFunction<Point> value) {
        return Expr.sum(lit.get(t).stream()
                .map(each -> each.chosen().times(value.applyAsDouble(each.point())))
                .toList());
    }

    Expr onShape(int t) {
        return on.get(t).minus(inPhase(t, point -> 1));
    }

    Expr reachesShape(int t) {
        return Expr.sum(arriving.get(t));
    }
}
