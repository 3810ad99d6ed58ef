package org.chpscheduler.formulation.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.schema.Element;
import org.jspecify.annotations.Nullable;

/** The buses and lines of one scenario: the rules unserved and line-limit, on either form of the {@link PowerFlow}. */
public final class Grid {
    private final Frame frame;
    private final List<BusModel> buses = new ArrayList<>();
    private final LineLimits limits;
    private @Nullable PowerFlow flow;

    public Grid(Frame frame) {
        this.frame = frame;
        frame.problem().busLoads().forEach((bus, load) -> buses.add(BusModel.add(bus, load, frame)));
        limits = new LineLimits(frame);
    }

    /** Adds the balances. Shift factors cannot be used where reactances cancel. */
    public void close(boolean angles) {
        Optional<DcPowerFlow> factors = frame.problem().system().lines().isEmpty()
                ? Optional.empty()
                : DcPowerFlow.of(frame.problem().system());
        if (factors.isEmpty()
                && frame.problem().options().secure()
                && DcPowerFlow.cancels(frame.problem().system())) {
            throw new IllegalArgumentException("N_1 cannot be held: " + DcPowerFlow.CANCELS);
        }
        boolean whole = angles || factors.isEmpty();
        flow = whole ? new AngleFlow(buses, frame) : new ShiftFactorFlow(factors.orElseThrow(), buses, frame);
        limits.applyTo(flow, factors, whole);
    }

    public void addLimitsAfterOutages() {
        limits.addAfterOutages();
    }

    public boolean addLimitsFor(double[] solution) {
        return limits.addFor(solution);
    }

    public Stream<Load> loads() {
        return requireNonNull(flow).loads();
    }

    public Stream<Element> read(Solution solution) {
        PowerFlow closed = requireNonNull(flow);
        return Stream.concat(
                IntStream.range(0, buses.size())
                        .mapToObj(b -> buses.get(b).read(solution, t -> closed.load(b, t), frame)),
                limits.read(solution));
    }
}
