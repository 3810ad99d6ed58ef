package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.ortools.linearsolver.MPModelProto;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.chpscheduler.example.Example;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What is concluded when a solver fails, lies or runs out of time. */
class FallbacksTest {
    private static final ObjectNode PLANT = Example.SMALL_PLANT.request();

    private interface Behaviour {
        MilpSolver.Ending solve(MPModelProto model, MilpSolver.Settings settings, MilpSolver.Observer observer)
                throws SolverException;
    }

    private record Fake(String name, Behaviour behaviour) implements MilpSolver {
        @Override
        public Ending solve(MPModelProto model, Settings settings, Observer observer) throws SolverException {
            return behaviour.solve(model, settings, observer);
        }

        @Override
        public Optional<Vertex> solveLinear(MPModelProto model, double seconds) throws SolverException {
            return new Scip().solveLinear(model, seconds);
        }
    }

    private static final Behaviour BROKEN = (model, settings, observer) -> {
        throw new SolverException("cannot load");
    };
    private static final Behaviour DENIES = (model, settings, observer) -> MilpSolver.Ending.INFEASIBLE;

    private static Solvers solvers(Behaviour highs, Behaviour scip) {
        return new Solvers(new Fake("HIGHS", highs), new Fake("SCIP", scip));
    }

    @Test
    void autoStartsWithHighs() {
        assertThat(Requests.plan(PLANT).schedule().solver()).isEqualTo("HIGHS");
    }

    @Test
    void autoFallsBackToScipWhereHighsCannotLoad() {
        Outcome outcome = Requests.plan(PLANT, solvers(BROKEN, new Scip()::solve));
        assertThat(outcome.schedule().solver()).isEqualTo("SCIP");
        assertThat(outcome.schedule().totalCost()).isEqualTo(Requests.SMALL_PLANT_COST);
        assertThat(outcome.warnings()).containsExactly("HIGHS failed: cannot load");
    }

    /** HiGHS whose relaxations fail on some threads. */
    private static Solvers failingOn(Predicate<Thread> threads) {
        Highs faulty = new Highs() {
            @Override
            public Simplex relax(MPModelProto model, boolean interior, BooleanSupplier stop) throws SolverException {
                if (threads.test(Thread.currentThread())) {
                    throw new IllegalStateException("a slip");
                }
                return super.relax(model, interior, stop);
            }
        };
        return new Solvers(faulty, new Scip(), 2);
    }

    @Test
    void aFaultInTheTunedSearchGivesWayToTheNextSetup() {
        Outcome outcome = Requests.plan(PLANT, failingOn(thread -> true));

        assertThat(outcome.schedule().solver()).isEqualTo("SCIP");
        assertThat(outcome.schedule().totalCost()).isEqualTo(Requests.SMALL_PLANT_COST);
        assertThat(outcome.warnings()).singleElement().asString().contains("HIGHS failed", "a slip");
    }

    @Test
    void theSearchGoesOnWithoutAHelperThatFailsAndSaysSo() {
        Thread caller = Thread.currentThread();
        AtomicBoolean failed = new AtomicBoolean();
        Solvers solvers = failingOn(thread -> {
            boolean helps = !thread.equals(caller);
            failed.compareAndSet(false, helps);
            return helps;
        });
        Planning planning =
                new Planning("test", Requests.problem(Requests.endless(60)), solvers, false, System.nanoTime());
        CompletableFuture<Void> stopped = CompletableFuture.runAsync(() -> {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> failed.get() && planning.progress().totalCost() != null);
            planning.stop();
        });

        Outcome outcome = planning.run();

        stopped.join();
        assertThat(outcome.schedule().solver()).isEqualTo("HIGHS");
        assertThat(outcome.warnings()).anyMatch(warning -> warning.matches("a thread .* failed: .*a slip"));
    }

    @Test
    void aBoundAboveTheCostIsAFaultAndNeverShowsAsAClosedGap() {
        AtomicReference<Planning> planning = new AtomicReference<>();
        List<Progress> shown = new ArrayList<>();
        Behaviour boasts = (model, settings, observer) -> {
            MilpSolver.Ending ending = new Scip().solve(model, settings, observer);
            observer.bounded(2 * Requests.SMALL_PLANT_COST);
            shown.add(planning.get().progress());
            return ending;
        };
        planning.set(new Planning("test", Requests.problem(PLANT), solvers(boasts, BROKEN), false, System.nanoTime()));

        Outcome outcome = planning.get().run();

        assertThat(shown).isNotEmpty().allMatch(progress -> progress.gap() > 0);
        assertThat(outcome.schedule().status()).isEqualTo(Schedule.Status.FEASIBLE);
        assertThat(outcome.warnings()).contains("HIGHS gave a bound above the cost of a valid schedule");
    }

    @Test
    void aSolverChosenByNameIsNotReplacedWhenItFails() {
        Outcome outcome = Requests.plan(Requests.with(PLANT, "solver", "HIGHS"), solvers(BROKEN, new Scip()::solve));
        assertThat(outcome.ending()).isEqualTo(Outcome.Ending.FAILED);
        assertThat(outcome.error()).contains("cannot load");
    }

    @Test
    void aFalseClaimOfInfeasibilityIsOverruled() {
        Outcome outcome = Requests.plan(Requests.with(PLANT, "solver", "HIGHS"), solvers(DENIES, new Scip()::solve));
        assertThat(outcome.schedule().status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(outcome.schedule().totalCost()).isEqualTo(Requests.SMALL_PLANT_COST);
    }

    @Test
    void oneClaimOfInfeasibilityIsNotEnough() {
        Behaviour deniesThenBreaks =
                (model, settings, observer) -> (settings.presolve() ? DENIES : BROKEN).solve(model, settings, observer);
        assertThat(Requests.plan(PLANT, solvers(deniesThenBreaks, BROKEN)).ending())
                .isEqualTo(Outcome.Ending.FAILED);
    }

    @Test
    void withOneSolverTheSecondRouteIsWithoutPresolve() {
        Outcome outcome = Requests.plan(Requests.tiny(2_000), solvers(BROKEN, new Scip()::solve));
        assertThat(outcome.ending()).isEqualTo(Outcome.Ending.INFEASIBLE);
        assertThat(outcome.error()).contains("SCIP without presolve called the problem infeasible");
    }

    @Test
    void aScheduleThatFailsTheAuditIsNeverServed() {
        Behaviour invents = (model, settings, observer) -> {
            observer.found(new double[model.getVariableCount()]);
            observer.bounded(0);
            return MilpSolver.Ending.OPTIMAL;
        };
        Outcome outcome = Requests.plan(PLANT, solvers(invents, invents));
        assertThat(outcome.schedule()).isNull();
        assertThat(outcome.ending()).isEqualTo(Outcome.Ending.FAILED);
        assertThat(outcome.error()).contains("the audit refused");
        assertThat(Requests.plan(PLANT, solvers(invents, new Scip()::solve))
                        .schedule()
                        .totalCost())
                .isEqualTo(Requests.SMALL_PLANT_COST);
    }

    @Test
    void aTimeLimitWithoutAScheduleIsNotInfeasibility() {
        Outcome outcome = Requests.plan(Requests.with(PLANT, "timeLimitSeconds", 1e-9));
        assertThat(outcome.ending()).isEqualTo(Outcome.Ending.STOPPED);
        assertThat(outcome.error()).contains("timeLimitSeconds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"HIGHS", "SCIP"})
    void atTheTimeLimitTheBestScheduleAndATrueBoundAreKept(String solver) {
        ObjectNode request = Requests.with(Requests.endless(3), "solver", solver);
        double allFromBlocks = request.at("/profile/electricLoadMw")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .sum();

        Schedule schedule = Requests.plan(request).schedule();

        assertThat(schedule.status()).isEqualTo(Schedule.Status.FEASIBLE);
        assertThat(schedule.solver()).isEqualTo(solver);
        assertThat(schedule.bound()).isGreaterThan(allFromBlocks - 0.01).isLessThan(schedule.totalCost());
        assertThat(schedule.gap()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"HIGHS", "SCIP"})
    void progressIsLiveAndAStopKeepsTheBestSchedule(String solver) throws Exception {
        Planning planning = new Planning(
                "test",
                Requests.problem(Requests.with(Requests.endless(600), "solver", solver)),
                Solvers.real(),
                false,
                System.nanoTime());
        CompletableFuture<Outcome> outcome = CompletableFuture.supplyAsync(planning::run);
        Progress seen = await().atMost(Duration.ofMinutes(1))
                .until(planning::progress, now -> now.totalCost() != null && now.bound() > 0);

        planning.stop();

        assertThat(outcome.get(1, TimeUnit.MINUTES).schedule().totalCost())
                .isLessThanOrEqualTo(seen.totalCost() + 0.01);
    }
}
