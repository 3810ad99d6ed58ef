package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.system.Unit;

/**
 * How far a unit's output can get near a start or a stop: the rules startup-limit and shutdown-limit, carried along the
 * ramps as in Knueven, Ostrowski and Watson (2020).
 *
 * <p>A unit that started i periods ago makes at most that period's start limit plus i ramps, and likewise before a stop. Within one
 * minimum time on, a unit starts or stops at most once and is on in between, so these cuts add up in one row.
 */
public final class Envelope {
    /** Periods. Rows that reach further from a start or a stop cost more memory than they gain. */
    private static final int LONGEST_REACH = 48;

    /** With more points in a shape, rows for each would make the model too large. */
    private static final int MOST_POINTS = 13;

    /** The ramps, MW a period. */
    final double up;

    final double down;

    private final UnitData data;

    /** A diagnosis may pass the profile's limits on output, so they must not be built into other rows. */
    private final boolean narrowed;

    private final Commitment commitment;
    private final OptionalInt arrival;
    private final Horizon horizon;
    private final LinearModel model;

    Envelope(UnitData data, Trajectories starts, Frame frame) {
        Unit unit = data.unit();
        this.data = data;
        narrowed = !frame.slacks().elastic();
        commitment = starts.onShape;
        arrival = starts.arrival;
        this.horizon = frame.horizon();
        this.model = frame.model();

        up = requireNonNullElse(unit.rampUpMwPerHour(), Double.POSITIVE_INFINITY) * horizon.dt();
        down = requireNonNullElse(unit.rampDownMwPerHour(), Double.POSITIVE_INFINITY) * horizon.dt();
    }

    public double least(int t) {
        UnitData.Period period = data.at(t);
        return narrowed
                ? Math.max(period.range().getMin(), period.least() - Rounding.allowance(period.least()))
                : period.range().getMin();
    }

    public double most(int t) {
        UnitData.Period period = data.at(t);
        return narrowed
                ? Math.min(period.range().getMax(), period.most() + Rounding.allowance(period.most()))
                : period.range().getMax();
    }

    /** The most output in period t where that is its first on the shape. In a diagnosis, a start that is under way can always end. */
    double startLimit(int t) {
        double limit = Math.min(
                most(t),
                requireNonNullElse(
                        data.unit().startupLimitMw(), Math.max(data.at(t).least(), up)));
        return !narrowed && arrival.equals(OptionalInt.of(t)) ? Math.max(least(t), limit) : limit;
    }

    /** The most output in period t where that is its last on. */
    double stopLimit(int t) {
        return Math.min(most(t), stopLimitAbove(data.at(t).least()));
    }

    double stopLimitAbove(double least) {
        return requireNonNullElse(data.unit().shutdownLimitMw(), Math.max(least, down));
    }

    /** Whether a start or a stop keeps the output below this. */
    boolean cutsBelow(double output, int t) {
        return Math.min(startLimit(t), stopLimit(t)) < output;
    }

    /**
     * Holds a quantity to {@code full} while on, less {@code loss(x)} where the output is at most x. Reserve does not have to
     * come down before a stop, so one that {@code holdsReserve} is cut only in the last period.
     */
    void limit(Expr quantity, double full, DoubleUnaryOperator loss, int t, boolean holdsReserve) {
        int window = commitment.minUpPeriods();

        double[] afterStart = losses(i -> startLimit(t - i), up, loss, window);
        double[] beforeStop = losses(i -> stopLimit(t + i), down, loss, holdsReserve ? 1 : window);
        Expr room = commitment.on().get(t).times(full);
        if (afterStart.length + beforeStop.length <= window) {
            atMost(
                    quantity,
                    room.minus(starts(afterStart, afterStart.length, t))
                            .minus(stops(beforeStop, beforeStop.length, t)));
        } else if (window == 1) { // on for one period, it loses the larger of the two
            Expr start = commitment.start().get(t);
            Expr stop = horizon.at(commitment.stop(), t + 1);
            atMost(
                    quantity,
                    room.minus(start.times(afterStart[0]))
                            .minus(stop.times(Math.max(0, beforeStop[0] - afterStart[0]))));
            atMost(
                    quantity,
                    room.minus(stop.times(beforeStop[0]))
                            .minus(start.times(Math.max(0, afterStart[0] - beforeStop[0]))));
        } else {
            atMost(
                    quantity,
                    room.minus(starts(afterStart, afterStart.length, t))
                            .minus(stops(beforeStop, window - afterStart.length, t)));
            atMost(
                    quantity,
                    room.minus(starts(afterStart, window - beforeStop.length, t))
                            .minus(stops(beforeStop, beforeStop.length, t)));
        }
    }

    /**
     * Holds the mean of the points' outputs, each cut off at the output of some point, as {@link #limit} holds the whole. A
     * unit that runs below its most would otherwise lend the rest to the fraction of it that has just started.
     */
    void limitPoints(List<Expr> weights, double[] outputs, int t) {
        if (outputs.length > MOST_POINTS || Math.max(startLimit(t), stopLimit(t)) < least(t)) {
            return;
        }
        double[] levels = Arrays.stream(outputs).sorted().distinct().toArray();
        for (int i = 1; i < levels.length - 1; i++) {
            double level = levels[i];
            if (cutsBelow(level, t)) {
                limit(
                        Expr.sum(0, outputs.length, p -> weights.get(p).times(Math.min(level, outputs[p]))),
                        level,
                        ceiling -> level - ceiling,
                        t,
                        false);
            }
        }
    }

    /** Each period has limits of its own. Any cut may be left out, so the losses end with the first that is none. */
    private static double[] losses(IntToDoubleFunction limit, double ramp, DoubleUnaryOperator loss, int most) {
        return IntStream.range(0, Math.min(most, LONGEST_REACH))
                .mapToDouble(i -> limit.applyAsDouble(i) + (i == 0 ? 0 : i * ramp))
                .map(loss)
                .takeWhile(lost -> lost > 0)
                .toArray();
    }

    private Expr starts(double[] losses, int count, int t) {
        return Expr.sum(0, count, i -> horizon.at(commitment.start(), t - i).times(losses[i]));
    }

    private Expr stops(double[] losses, int count, int t) {
        return Expr.sum(0, count, i -> horizon.at(commitment.stop(), t + 1 + i).times(losses[i]));
    }

    private void atMost(Expr quantity, Expr room) {
        model.atMost(Rule.STARTUP_LIMIT.label(), quantity, room);
    }
}
