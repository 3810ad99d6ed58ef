package org.chpscheduler.planning.rolling;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Stock;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.SparseModel;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation of a whole horizon. One that is small enough is solved as it is, and gives both the guide and
 * the bound. A larger one is solved in longer periods for the guide, which proves nothing, and then swept for the bound.
 */
final class WholeRelaxation {
    /** A rule that the guide cannot keep costs this many times the dearest variable. */
    private static final double PENALTY = 10;

    /** A block of the sweep is solved with a day more, or with a part of its own length where that is less. */
    private static final int BLOCKS_PER_OVERLAP = 4;

    /** The size of the whole is reckoned from that of so many windows. */
    private static final int SAMPLE_WINDOWS = 2;

    /** Of the heap, while the model is built. */
    private static final int BYTES_PER_ROW = 450;

    private static final int BYTES_PER_TERM = 20;

    private final Problem whole;
    private final Sizes sizes;
    private final LinearSolvers solvers;
    private final double rowsPerPeriod;
    private final double termsPerPeriod;
    private @Nullable DualSweep sweep;

    /** {@code bound} is absent where it takes a {@link #sweep}. */
    record Solved(Guide guide, @Nullable Bound bound) {}

    WholeRelaxation(Problem whole, int windowPeriods, Sizes sizes, LinearSolvers solvers) {
        this.whole = whole;
        this.sizes = sizes;
        this.solvers = solvers;
        Problem sample = Copy.of(whole)
                .set(Problem::profile)
                .to(whole.profile().slice(0, Math.min(whole.periods(), SAMPLE_WINDOWS * windowPeriods)))
                .build();
        SparseModel model = Formulation.full(PlanProblem.of(sample)).model().sparse(Expr.ZERO);
        rowsPerPeriod = (double) model.rows() / sample.periods();
        termsPerPeriod = (double) model.terms() / sample.periods();
    }

    Solved solve() {
        int stride = stride();
        PlanProblem coarse = PlanProblem.of(Copy.of(whole)
                .set(Problem::profile)
                .to(coarser(whole.profile(), stride))
                .build());
        Formulation exact = Formulation.full(coarse);
        MPModelProto model = LinearSolvers.relaxed(
                exact.model().minimising(exact.objectives().get(0)));
        Optional<Guide> guide = guide(exact, model, stride);
        Bound bound = stride > 1
                ? null
                : guide.map(solved -> Bound.of(solved.cost()))
                        .orElseGet(() -> solvers.infeasible(model) ? Bound.INFEASIBLE : null);
        if (guide.isEmpty()) {
            Formulation elastic = Formulation.elastic(coarse);
            double dearest = model.getVariableList().stream()
                    .mapToDouble(column -> Math.abs(column.getObjectiveCoefficient()))
                    .reduce(1, Math::max);
            Expr penalised = elastic.objectives()
                    .get(0)
                    .plus(Expr.sum(elastic.relaxations()).times(PENALTY * dearest));
            guide = guide(elastic, LinearSolvers.relaxed(elastic.model().minimising(penalised)), stride);
        }
        return new Solved(guide.orElse(Guide.NONE), bound);
    }

    /** The least that makes the guide small enough. Up to a day, its periods divide the day. */
    private int stride() {
        int stride = (int) Math.max(1, Math.ceil(rowsPerPeriod * whole.periods() / sizes.guideRows()));
        int step = whole.profile().minutesPerPeriod();
        return IntStream.rangeClosed(stride, stride == 1 ? 0 : Clock.DAY_MINUTES / step)
                .filter(longer -> Clock.DAY_MINUTES % (longer * step) == 0)
                .findFirst()
                .orElse(stride);
    }

    /** The mean of each figure. Of orders, of a constraint's bounds and of what has gaps, the first. */
    private static Profile coarser(Profile profile, int stride) {
        Set<Series> sampled = Set.of(Series.of(Profile::constraintMin), Series.of(Profile::constraintMax));
        List<Series.Column> columns = new ArrayList<>();
        for (Series.Column column : profile.series()) {
            List<@Nullable Object> values = new ArrayList<>();
            for (int t = 0; t < column.values().size(); t += stride) {
                List<?> some =
                        column.values().subList(t, Math.min(column.values().size(), t + stride));
                values.add(
                        !sampled.contains(column.kind()) && some.stream().allMatch(Double.class::isInstance)
                                ? some.stream()
                                        .mapToDouble(Double.class::cast)
                                        .average()
                                        .orElseThrow()
                                : column.values().get(t));
            }
            columns.add(new Series.Column(column.kind(), column.id(), values));
        }
        return Copy.of(profile.withSeries(columns))
                .set(Profile::stepMinutes)
                .to(stride * profile.minutesPerPeriod())
                .build();
    }

    private Optional<Guide> guide(Formulation formulation, MPModelProto model, int stride) {
        int periods = formulation.problem().request().periods();
        return solvers.solve(model).map(optimum -> {
            Map<String, Guide.Path> paths = new LinkedHashMap<>();
            for (Stock stock : formulation.stocks()) {
                double[] amounts = new double[periods + 1];
                Arrays.setAll(
                        amounts,
                        t -> t == 0
                                ? stock.first().valueAt(optimum.values())
                                : amounts[t - 1] + stock.change().apply(t - 1).valueAt(optimum.values()));
                paths.put(
                        stock.name(),
                        new Guide.Path(
                                Doubles.of(amounts.length, t -> Rounding.of(amounts[t])),
                                Doubles.of(periods, t -> Rounding.of(stock.priceAt(t, optimum.duals())))));
            }
            return new Guide(
                    stride,
                    paths,
                    model.getObjectiveOffset()
                            + IntStream.range(0, model.getVariableCount())
                                    .mapToDouble(
                                            c -> model.getVariable(c).getObjectiveCoefficient() * optimum.values()[c])
                                    .sum());
        });
    }

    /** Sweeps one more block. Where it had to build the model anew, it goes on for as long again, so that being resumed often does not stall it. */
    Bound sweep(Guide guide, DualSweep.@Nullable State sofar) {
        if ((BYTES_PER_ROW * rowsPerPeriod + BYTES_PER_TERM * termsPerPeriod) * whole.periods() > sizes.mostBytes()) {
            return Bound.lacking("its relaxation is too large for the solver's memory (CHP_SOLVER_MEMORY_MB)");
        }
        long began = System.nanoTime();
        DualSweep running = sweep;
        if (running == null) {
            running = newSweep(guide);
            Optional.ofNullable(sofar).ifPresent(running::restore);
            sweep = running;
        }
        long until = sofar == null ? began : 2 * System.nanoTime() - began;
        do {
            if (!running.advance(solvers::solve)) {
                return solvers.infeasible(running.nextRows())
                        ? Bound.INFEASIBLE
                        : Bound.lacking("no solver solved its relaxation");
            }
        } while (!running.finished() && System.nanoTime() - until < 0);
        if (!running.finished()) {
            return new Bound(null, running.state(), false, null);
        }
        return Double.isFinite(running.bound())
                ? Bound.of(running.bound())
                : Bound.lacking("its relaxation gave no finite one");
    }

    private DualSweep newSweep(Guide guide) {
        int periods = whole.periods();
        Formulation formulation = Formulation.full(PlanProblem.of(whole));
        double[] guess = new double[formulation.model().rowCount()];
        for (Stock stock : formulation.stocks()) {
            Guide.Path path = guide.paths().get(stock.name());
            for (int t = 0; path != null && t < periods; t++) {
                Load more = stock.more().apply(t);
                for (int i = 0; i < more.rows().length; i++) {
                    guess[more.rows()[i]] = guide.price(path, t) / more.factors()[i];
                }
            }
        }
        int block = (int) Math.max(1, sizes.blockRows() / rowsPerPeriod);
        int overlap = Math.min(
                Clock.DAY_MINUTES / whole.profile().minutesPerPeriod(), Math.max(1, block / BLOCKS_PER_OVERLAP));
        return new DualSweep(
                formulation.model().sparse(formulation.objectives().get(0)),
                formulation.choices().all(),
                guess,
                periods,
                block,
                overlap);
    }
}
