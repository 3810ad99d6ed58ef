package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Progress;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.check.Faults;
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

    /** A better schedule's cost, and when it was known. */
    public record Step(double seconds, double cost) {}

    /** {@code cost} and {@code bound} are null where there is none. */
    public record Result(double seconds, Double cost, Double bound, boolean proven, List<Step> steps, long peakMb) {
        double gap() {
            return cost == null || bound == null ? Double.POSITIVE_INFINITY : Progress.gapBetween(cost, bound);
        }

        double secondsToWithinOnePercentOf(double best) {
            return steps.stream()
                    .filter(step -> Math.abs(step.cost() - best) <= 0.01 * Math.abs(best))
                    .mapToDouble(Step::seconds)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    private SolveRun() {}

    static Result inNewProcess(JsonNode request, boolean baseline, int seed) {
        try {
            Path folder = Scratch.folder();
            Files.writeString(folder.resolve("request.json"), request.toString());
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx2g",
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1", // as a solver process has them
                            "-cp",
                            System.getProperty("java.class.path"),
                            SolveRun.class.getName(),
                            folder.toString(),
                            Boolean.toString(baseline),
                            Integer.toString(seed))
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
        Result result = Boolean.parseBoolean(arguments[1]) ? baseline(request, highs) : product(request, highs);
        Files.writeString(folder.resolve("result.json"), Json.write(result));
    }

    private static Result baseline(String request, Highs highs) throws SolverException, IOException {
        long began = System.nanoTime();
        List<Step> steps = new ArrayList<>();
        Baseline.Result result = Baseline.solve(
                Requests.problem(request, new Faults()), highs, cost -> steps.add(new Step(since(began), cost)));
        boolean found = Double.isFinite(result.cost());
        return new Result(
                since(began),
                found ? result.cost() : null,
                found ? result.bound() : null,
                result.ending() == MilpSolver.Ending.OPTIMAL,
                steps,
                peakMb());
    }

    private static Result product(String request, Highs highs) throws InterruptedException, IOException {
        long began = System.nanoTime();
        Planning planning = new Planning(
                "benchmark", Requests.problem(request, new Faults()), new Solvers(highs, new Scip()), false, began);
        CompletableFuture<Outcome> outcome = CompletableFuture.supplyAsync(planning::run);
        List<Step> steps = new ArrayList<>();
        for (boolean done = false; !done; ) {
            Thread.sleep(WATCH_MILLIS);
            done = outcome.isDone();
            Double cost = planning.progress().totalCost();
            if (cost != null && (steps.isEmpty() || steps.get(steps.size() - 1).cost() != cost)) {
                steps.add(new Step(since(began), cost));
            }
        }
        Schedule schedule = outcome.join().schedule();
        return schedule == null
                ? new Result(since(began), null, null, false, steps, peakMb())
                : new Result(
                        since(began),
                        schedule.totalCost(),
                        schedule.bound(),
                        schedule.status() == Schedule.Status.OPTIMAL,
                        steps,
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
