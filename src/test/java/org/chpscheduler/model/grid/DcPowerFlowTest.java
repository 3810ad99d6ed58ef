package org.chpscheduler.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.system.Bus;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.StoppedException;
import org.junit.jupiter.api.Test;

class DcPowerFlowTest {
    /** Lines between random buses, which may leave islands. */
    private static ChpSystem grid(Random random, int buses, int lines, double shareNegative) {
        return Copy.blank(ChpSystem.class)
                .set(ChpSystem::buses)
                .to(IntStream.range(0, buses)
                        .mapToObj(b -> new Bus("b" + b, null))
                        .toList())
                .set(ChpSystem::lines)
                .to(IntStream.range(0, lines)
                        .mapToObj(l -> {
                            int from = random.nextInt(buses);
                            return line(
                                    l,
                                    from,
                                    (from + 1 + random.nextInt(buses - 1)) % buses,
                                    (random.nextDouble() < shareNegative ? -1 : 1) * (0.01 + random.nextDouble()));
                        })
                        .toList())
                .build();
    }

    private static Line line(int id, int from, int to, double reactance) {
        return new Line("l" + id, "b" + from, "b" + to, reactance, null, null, null, null);
    }

    private static ChpSystem with(ChpSystem system, List<Line> lines) {
        return Copy.of(system).set(ChpSystem::lines).to(lines).build();
    }

    private static long islands(ChpSystem system) {
        SpanningForest forest = new SpanningForest(system);
        return IntStream.range(0, forest.buses()).map(forest::root).distinct().count();
    }

    @Test
    void flowsCarryAwayWhatEachBusFeedsIn() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            ChpSystem system = grid(random, 30, 20 + seed % 60, 0.3);
            double[] left = random.doubles(30, -100, 100).toArray();
            double[] flows = DcPowerFlow.of(system).orElseThrow().flows(left);
            SpanningForest forest = new SpanningForest(system);
            for (int l = 0; l < flows.length; l++) {
                left[forest.from(l)] -= flows[l];
                left[forest.to(l)] += flows[l];
            }
            assertThat(IntStream.range(0, 30).filter(bus -> forest.root(bus) != bus && !(Math.abs(left[bus]) < 1e-6)))
                    .as("seed %d", seed)
                    .isEmpty();
        }
    }

    @Test
    void reactancesThatCancelAtABusNeedNotCancelInTheGrid() {
        ChpSystem buses = grid(new Random(0), 3, 0, 0);
        ChpSystem ring = with(buses, List.of(line(0, 0, 1, 0.1), line(1, 1, 2, -0.1), line(2, 2, 0, 0.1)));
        assertThat(DcPowerFlow.of(ring).orElseThrow().flows(new double[] {1, 0, -1}))
                .containsExactly(new double[] {1, 1, 0}, within(1e-12));
        assertThat(DcPowerFlow.seenToCancel(with(buses, List.of(line(0, 0, 1, 0.1), line(1, 0, 1, -0.1)))))
                .isTrue();
    }

    @Test
    void aLineSplitsTheGridWhereItsLossMakesAnIsland() {
        for (int seed = 0; seed < 100; seed++) {
            ChpSystem system = grid(new Random(seed), 20, 10 + seed % 25, 0);
            List<Integer> splitting = IntStream.range(0, system.lines().size())
                    .filter(lost -> islands(with(
                                    system,
                                    system.lines().stream()
                                            .filter(line -> !line.id().equals("l" + lost))
                                            .toList()))
                            > islands(system))
                    .boxed()
                    .toList();
            assertThat(Contingencies.of(system).splitting()).as("seed %d", seed).isEqualTo(splitting);
        }
    }

    @Test
    void aGridThatFillsInIsStoppedWhenItsTimeIsUpAndIsNotFactorisedForAQuickLook() {
        ChpSystem system = grid(new Random(1), 8_000, 20_000, 0.001);
        try (Permit permit = Permit.open(Duration.ofMillis(200), () -> true)) {
            assertThatThrownBy(() -> DcPowerFlow.of(system))
                    .isInstanceOf(StoppedException.class)
                    .hasMessageContaining("processor time");
        }
        try (Permit permit = Permit.open(Permit.CALL, () -> true)) {
            assertThat(DcPowerFlow.seenToCancel(system)).isFalse();
            assertThat(permit.allocated()).isLessThan(400 << 20);
        }
    }
}
