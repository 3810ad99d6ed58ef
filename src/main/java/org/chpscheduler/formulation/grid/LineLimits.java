package org.chpscheduler.formulation.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * The rule line-limit, in the intact grid and after each outage. Few limits ever bind, so one gets its row only once a
 * solution has broken it. Leaving rows out only relaxes the model, so its bounds hold for the whole.
 */
final class LineLimits {
    /** MW; below what the audit allows. */
    private static final double BROKEN = 1e-5;

    /** A flow that breaks its limit in one period also gets its row wherever it is above this share of it. */
    private static final double NEAR = 0.8;

    /** The worst lines of a period go first, since holding them often relieves the others: this many, or this share of all. */
    private static final int LINES_AT_ONCE = 8;

    private static final double SHARE_AT_ONCE = 0.02;

    private final Frame frame;
    private final List<Line> lines;
    private final int periods;
    private final List<Figure> ordinary;

    /** By line and period: by how much it may pass its limits, at a price or in a diagnosis. */
    private final List<List<Expr>> excess = new ArrayList<>();

    private final Map<PowerFlow.Monitored, BitSet> limited = new HashMap<>();
    private @Nullable PowerFlow grid;
    private @Nullable Outages outages;

    private record Overload(PowerFlow.Monitored flow, int period, double megawatts) {}

    LineLimits(Frame frame) {
        this.frame = frame;
        Options options = frame.problem().options();
        lines = frame.problem().system().lines();
        periods = frame.horizon().periods();
        ordinary = lines.stream()
                .map(line -> Figure.limit(frame.profile().lineLimitMw().get(line.id()), line.limitMw()))
                .toList();
        Double price = options.overloadCostPerMwh();
        for (int l = 0; l < lines.size(); l++) {
            int line = l;
            IntToDoubleFunction limit = t -> Math.min(limit(line, t, false), limit(line, t, true));
            if (price == null) {
                excess.add(
                        frame.slacks().elastic()
                                ? frame.horizon().series(t -> frame.slacks().beyond(limit.applyAsDouble(t)))
                                : frame.horizon().zeros());
            } else {
                excess.add(frame.horizon()
                        .series(t -> Double.isFinite(limit.applyAsDouble(t))
                                ? frame.model().continuous(0, Double.POSITIVE_INFINITY)
                                : Expr.ZERO));
                frame.book(Costs.Heading.PENALTIES, excess.get(l), t -> price);
            }
        }
        if (price != null) {
            frame.model().tidyWith(this::payForOverloads);
        }
    }

    /** With {@code atOnce}, the limits of the intact grid all get their rows now. */
    void applyTo(PowerFlow flow, Optional<DcPowerFlow> factors, boolean atOnce) {
        grid = flow;
        outages = factors.filter(known -> frame.problem().options().secure())
                .map(known -> new Outages(known, frame.problem().system()))
                .orElse(null);
        for (int l = 0; atOnce && l < lines.size(); l++) {
            add(PowerFlow.Monitored.intact(l, 1), t -> true);
            add(PowerFlow.Monitored.intact(l, -1), t -> true);
        }
    }

    /** For a model that leaves nothing to a search: the limits after every outage. */
    synchronized void addAfterOutages() {
        if (outages == null) {
            return;
        }
        for (int lost : outages.lines()) {
            double[] shares = outages.shares(lost);
            for (int l = 0; l < lines.size(); l++) {
                Permit.check();
                if (l != lost && !unlimited(l)) {
                    add(new PowerFlow.Monitored(l, lost, shares[l], 1), t -> true);
                    add(new PowerFlow.Monitored(l, lost, shares[l], -1), t -> true);
                }
            }
        }
    }

    /** Adds the rows that a solution breaks or comes near, and says whether it broke any limit. */
    synchronized boolean addFor(double[] solution) {
        if (IntStream.range(0, lines.size()).allMatch(this::unlimited)) {
            return false;
        }
        double[][] flows = requireNonNull(grid).flows(solution);
        List<Overload> overloads =
                overloads(flows, (l, t) -> excess.get(l).get(t).valueAt(solution) + BROKEN);
        int[] taken = new int[periods];
        Set<PowerFlow.Monitored> worst = new LinkedHashSet<>();
        overloads.stream()
                .filter(over -> !limited.getOrDefault(over.flow(), new BitSet()).get(over.period()))
                .sorted(Comparator.comparingDouble(Overload::megawatts).reversed())
                .forEach(over -> {
                    if (taken[over.period()]++ < Math.max(LINES_AT_ONCE, SHARE_AT_ONCE * lines.size())) {
                        worst.add(over.flow());
                    }
                });
        for (PowerFlow.Monitored flow : worst) {
            add(
                    flow,
                    t -> flow.direction() * (flows[flow.line()][t] + flow.share() * flows[flow.lost()][t])
                            > NEAR * limit(flow, t));
        }
        return !overloads.isEmpty();
    }

    Stream<Element> read(Solution solution) {
        double[][] flows = requireNonNull(grid).flows(solution.values());
        Outages.Worst worst =
                outages == null ? null : outages.worst(flows, table((l, t) -> Math.abs(flows[l][t]) + Rounding.ERROR));
        return IntStream.range(0, lines.size()).mapToObj(l -> {
            List<Double> flow = Doubles.of(periods, t -> Rounding.of(flows[l][t]));
            Figure limit = ordinary.get(l);
            boolean rated = IntStream.range(0, periods)
                    .allMatch(t -> Double.isFinite(limit.at(t)) && Rounding.of(limit.at(t)) > 0);
            return new Schedule.LineSchedule(
                    lines.get(l).id(),
                    flow,
                    rated ? Doubles.of(periods, t -> Rounding.of(100 * Math.abs(flow.get(t)) / limit.at(t))) : null,
                    worst == null ? null : Doubles.of(periods, t -> Rounding.of(worst.flow()[l][t])),
                    worst == null
                            ? null
                            : Arrays.stream(worst.lost()[l])
                                    .<@Nullable String>mapToObj(lost -> lost == Outages.NONE
                                            ? null
                                            : lines.get(lost).id())
                                    .toList());
        });
    }

    private void payForOverloads(double[] solution) {
        excess.stream().flatMap(List::stream).filter(paid -> !paid.isZero()).forEach(paid -> paid.set(solution, 0));
        for (Overload over : overloads(requireNonNull(grid).flows(solution), (l, t) -> 0)) {
            Expr paid = excess.get(over.flow().line()).get(over.period());
            paid.set(solution, Math.max(paid.valueAt(solution), over.megawatts()));
        }
    }

    private interface ByLineAndPeriod {
        double at(int line, int t);
    }

    /** For each line and period, the flow in the intact grid and that after its worst outage, where they pass their limits by more than allowed. */
    private List<Overload> overloads(double[][] flows, ByLineAndPeriod allowed) {
        List<Overload> found = new ArrayList<>();
        Outages secured = outages;
        Outages.Worst worst =
                secured == null ? null : secured.worst(flows, table((l, t) -> limit(l, t, true) + allowed.at(l, t)));
        for (int l = 0; l < flows.length; l++) {
            for (int t = 0; t < periods; t++) {
                double over = Math.abs(flows[l][t]) - limit(l, t, false);
                if (over > allowed.at(l, t)) {
                    found.add(new Overload(PowerFlow.Monitored.intact(l, flows[l][t] > 0 ? 1 : -1), t, over));
                }
                if (worst != null && worst.lost()[l][t] != Outages.NONE) {
                    int lost = worst.lost()[l][t];
                    double after = worst.flow()[l][t];
                    found.add(new Overload(
                            new PowerFlow.Monitored(
                                    l, lost, requireNonNull(secured).shares(lost)[l], after > 0 ? 1 : -1),
                            t,
                            Math.abs(after) - limit(l, t, true)));
                }
            }
        }
        return found;
    }

    private void add(PowerFlow.Monitored flow, IntPredicate wanted) {
        BitSet known = limited.computeIfAbsent(flow, unused -> new BitSet());
        List<Integer> when = IntStream.range(0, periods)
                .filter(t -> !known.get(t) && Double.isFinite(limit(flow, t)) && wanted.test(t))
                .boxed()
                .toList();
        when.forEach(known::set);
        requireNonNull(grid)
                .limit(
                        flow,
                        when,
                        t -> Expr.constant(limit(flow, t))
                                .plus(excess.get(flow.line()).get(t)));
    }

    private double limit(PowerFlow.Monitored flow, int t) {
        return limit(flow.line(), t, flow.lost() != flow.line());
    }

    private double limit(int line, int t, boolean afterOutage) {
        Options options = frame.problem().options();
        if (!(afterOutage ? options.secure() : options.limitsLines())) {
            return Double.POSITIVE_INFINITY;
        }
        Double emergency = lines.get(line).emergencyLimitMw();
        return afterOutage && emergency != null ? emergency : ordinary.get(line).at(t);
    }

    private boolean unlimited(int line) {
        return ordinary.get(line).series() == null
                && Double.isInfinite(Math.min(limit(line, 0, false), limit(line, 0, true)));
    }

    private double[][] table(ByLineAndPeriod value) {
        double[][] table = new double[lines.size()][periods];
        IntStream.range(0, table.length).forEach(l -> Arrays.setAll(table[l], t -> value.at(l, t)));
        return table;
    }
}
