package org.chpscheduler.formulation.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.chpscheduler.model.grid.Contingencies;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.system.ChpSystem;

/** The flows after the loss of one line, by line outage distribution factors. */
final class Outages {
    static final int NONE = -1;

    /** Where a line carries all but this share of a transfer between its ends, the flows without it are not decided. */
    private static final double SINGULAR = 1e-7;

    /** Factors are kept up to this many; a larger grid has the rest worked out each time. */
    private static final int MOST_KEPT = 8_000_000;

    private final DcPowerFlow grid;
    private final List<Integer> lines;
    private final Map<Integer, double[]> kept = new ConcurrentHashMap<>();

    /** By line and period: the flow of the greatest size, and the line whose loss gives it, or {@link #NONE}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    record Worst(double[][] flow, int[][] lost) {}

    Outages(DcPowerFlow grid, ChpSystem system) {
        this.grid = grid;
        lines = Contingencies.of(system).lines();
    }

    /** Those that may be lost. */
    List<Integer> lines() {
        return lines;
    }

    /** For each line, the share that it takes over of the flow of the one that is lost. */
    double[] shares(int lost) {
        double[] shares = kept.get(lost);
        if (shares == null) {
            double[] transfer = grid.transfer(lost);
            double elsewhere = 1 - transfer[lost];
            Arrays.setAll(transfer, l -> l == lost || Math.abs(elsewhere) < SINGULAR ? 0 : transfer[l] / elsewhere);
            if ((long) kept.size() * transfer.length < MOST_KEPT) {
                kept.put(lost, transfer);
            }
            return transfer;
        }
        return shares;
    }

    /** Only a flow whose size is {@code above} what is given for its line and period counts. */
    Worst worst(double[][] flows, double[][] above) {
        double[][] worst = Arrays.stream(flows).map(double[]::clone).toArray(double[][]::new);
        double[][] size = Arrays.stream(above).map(double[]::clone).toArray(double[][]::new);
        int[][] lostBy = new int[flows.length][];
        double[] room = new double[flows.length];
        for (int l = 0; l < flows.length; l++) {
            lostBy[l] = new int[flows[l].length];
            Arrays.fill(lostBy[l], NONE);
            room[l] = room(flows[l], size[l]);
        }
        for (int lost : lines) {
            double[] shares = shares(lost);
            double peak = Arrays.stream(flows[lost]).map(Math::abs).max().orElse(0);
            for (int l = 0; l < flows.length; l++) {
                // Most outages are too far away to use up a line's room in any period.
                if (l != lost && Math.abs(shares[l]) * peak > room[l]) {
                    for (int t = 0; t < flows[l].length; t++) {
                        double after = flows[l][t] + shares[l] * flows[lost][t];
                        if (Math.abs(after) > size[l][t]) {
                            size[l][t] = Math.abs(after);
                            worst[l][t] = after;
                            lostBy[l][t] = lost;
                        }
                    }
                    room[l] = room(flows[l], size[l]);
                }
            }
        }
        return new Worst(worst, lostBy);
    }

    private static double room(double[] flow, double[] size) {
        double room = Double.POSITIVE_INFINITY;
        for (int t = 0; t < flow.length; t++) {
            room = Math.min(room, size[t] - Math.abs(flow[t]));
        }
        return room;
    }
}
