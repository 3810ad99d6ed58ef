package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;

/**
 * How far a unit's output can get near a start or a stop: the rules startup-limit and shutdown-limit, carried along the
 * ramps as in Knueven, Ostrowski and Watson (2020).
 *
 * <p>A unit that started i periods ago makes at most its start limit plus i ramps, and likewise before a stop. Within one
 * minimum time on, a unit starts or stops at most once and is on in between, so these cuts add up in one row.
 */
final class Envelope {
    /** Periods. Rows that reach further from a start or a stop cost more memory than they gain. */
    private static final int LONGEST_REACH = 48;

    final double least;
    final double most;
    /** The ramps, MW a period. */
    final double up;

    final double down;
    final double startLimit;
    final double stopLimit;

    private final Commitment commitment;
    private final Horizon horizon;
    private final LinearModel model;

    Envelope(Unit unit, Commitment commitment, Frame frame) {
        this.commitment = commitment;
        this.horizon = frame.horizon();
        this.model = frame.model();
        DoubleSummaryStatistics range = unit.outputRange();
        least = range.getMin();
        most = range.getMax();
        up = requireNonNullElse(unit.rampUpMwPerHour(), Double.POSITIVE_INFINITY) * horizon.dt();
        down = requireNonNullElse(unit.rampDownMwPerHour(), Double.POSITIVE_INFINITY) * horizon.dt();
        startLimit = Math.min(most, requireNonNullElse(unit.startupLimitMw(), Math.max(least, up)));
        stopLimit = Math.min(most, requireNonNullElse(unit.shutdownLimitMw(), Math.max(least, down)));
    }

    /** Whether a start or a stop keeps the output below this. */
    boolean cutsBelow(double output) {
        return Math.min(startLimit, stopLimit) < output;
    }

    /**
     * Holds a quantity to {@code full} while on, less {@code loss(x)} where the output is at most x. Reserve does not have to
     * come down before a stop, so one that {@code holdsReserve} is cut only in the last period.
     */
    void limit(Expr quantity, double full, DoubleUnaryOperator loss, int t, boolean holdsReserve) {
        int window = commitment.minUpPeriods();

        double[] afterStart = losses(startLimit, up, loss, window);
        double[] beforeStop = losses(stopLimit, down, loss, holdsReserve ? 1 : window);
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

    private static double[] losses(double first, double ramp, DoubleUnaryOperator loss, int most) {
        return DoubleStream.iterate(first, output -> output + ramp)
                .limit(Math.min(most, LONGEST_REACH))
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
