package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPModelProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Scratch;
import org.chpscheduler.textbook.Baseline;
import tools.jackson.databind.JsonNode;

/** One solve of the speed benchmark, in a process of its own so that its peak memory is its own. */
public final class SolveRun {
    private static final long WATCH_MILLIS = 10;

    enum By {
        PRODUCT,
        TEXTBOOK,
        MPS
    }

    /** A better schedule's cost, and when it was known. */
    public record Step(double seconds, double cost) {}

    /** {@code cost} and {@code bound} are null where there is none. */
    public record Result(
            double seconds,
            Double cost,
            Double bound,
            boolean proven,
            List<String> warnings,
            List<Step> steps,
            String statistics,
            long peakMb) {
        double gap() {
            return cost == null || bound == null ? Double.POSITIVE_INFINITY : Progress.gapBetween(cost, bound);
        }

        double secondsToFirst() {
            return steps.isEmpty() ? Double.POSITIVE_INFINITY : steps.get(0).seconds();
        }
    }

    private SolveRun() {}

    static Result inNewProcess(JsonNode request, Path model, By by, int seed) {
        try {
            Path folder = Scratch.folder();
            Files.writeString(folder.resolve("request.json"), request.toString());
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx3g",
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1", // as a solver process has them
                            "-cp",
                            System.getProperty("java.class.path"),
                            SolveRun.class.getName(),
                            folder.toString(),
                            by.name(),
                            Integer.toString(seed),
                            String.valueOf(model))
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            assertThat(process.waitFor())
                    .as(Files.readString(folder.resolve("log")))
                    .isZero();
            return Json.MAPPER.readValue(folder.resolve("result.json"), Result.class);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        String request = Files.readString(folder.resolve("request.json"));
        Highs highs = new Highs(Integer.parseInt(arguments[2]));
        Requests.plan(Example.SMALL_PLANT.request()); // a solver process is warm too
        By by = By.valueOf(arguments[1]);
        Result result = by == By.PRODUCT
                ? product(request, highs)
                : baseline(request, by == By.MPS ? Mps.read(Path.of(arguments[3])) : null, highs);
        Files.writeString(folder.resolve("result.json"), Json.write(result));
    }

    /** Without a model, the textbook's. */
    private static Result baseline(String request, MPModelProto model, Highs highs)
            throws SolverException, IOException {
        Problem problem = Requests.problem(request, new Faults());
        long began = System.nanoTime();
        List<Step> steps = new ArrayList<>();
        DoubleConsumer costs = cost -> steps.add(new Step(since(began), cost));
        Baseline.Result result = model == null
                ? Baseline.solve(problem, highs, costs)
                : Baseline.solve(model, problem.options(), highs, costs);
        boolean found = Double.isFinite(result.cost());
        return new Result(
                since(began),
                found ? result.cost() : null,
                found ? result.bound() : null,
                result.ending() == MilpSolver.Ending.OPTIMAL,
                List.of(),
                steps,
                "",
                peakMb());
    }

    private static Result product(String request, Highs highs) throws InterruptedException, IOException {
        JsonNode document = Json.MAPPER.readTree(request);
        long began = System.nanoTime();
        Planning planning = new Planning(
                "benchmark",
                document.has("scenarios")
                        ? Requests.planProblem(document)
                        : PlanProblem.of(Requests.problem(request, new Faults())),
                new Solvers(highs, new Scip()),
                false,
                began);
        CompletableFuture<Outcome> running = CompletableFuture.supplyAsync(planning::run);
        List<Step> steps = new ArrayList<>();
        for (boolean done = false; !done; ) {
            Thread.sleep(WATCH_MILLIS);
            done = running.isDone();
            Double cost = planning.progress().totalCost();
            if (cost != null && (steps.isEmpty() || steps.get(steps.size() - 1).cost() != cost)) {
                steps.add(new Step(since(began), cost));
            }
        }
        Outcome outcome = running.join();
        Progress last = planning.progress();
        return new Result(
                since(began),
                last.totalCost(),
                last.bound(),
                outcome.result() != null && outcome.result().status() == Schedule.Status.OPTIMAL,
                outcome.warnings(),
                steps,
                planning.statistics().toString(),
                peakMb());
    }

    private static double since(long began) {
        return (System.nanoTime() - began) / 1e9;
    }

    private static long peakMb() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }
}
