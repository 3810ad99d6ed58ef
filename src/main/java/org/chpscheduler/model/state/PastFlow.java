package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;

/** What a pipe sent before period 0, by the hours that have passed since. */
public final class PastFlow {
    private final List<InitialState.Sent> sent;

    /** For each entry, how many hours ago it ended, and the MWh that have been sent since. */
    private final double[] ended;

    private final double[] since;

    public PastFlow(InitialState.PipeState state) {
        sent = state.sent().isEmpty() ? List.of(new InitialState.Sent(null, 0)) : state.sent();
        ended = new double[sent.size()];
        since = new double[sent.size()];
        for (int i = 1; i < sent.size(); i++) {
            double hours = requireNonNull(sent.get(i - 1).hours());
            ended[i] = ended[i - 1] + hours;
            since[i] = since[i - 1] + hours * sent.get(i - 1).flowMw();
        }
    }

    /** MWh, in the last hours before period 0; none where those are below 0. */
    public double inLast(double hours) {
        if (hours <= 0) {
            return 0;
        }
        int found = Arrays.binarySearch(ended, hours);
        int entry = found < 0 ? -found - 2 : found;
        return since[entry] + (hours - ended[entry]) * sent.get(entry).flowMw();
    }

    /** The entries, the newest first, of which the last has no end. */
    List<InitialState.Sent> entries() {
        return sent;
    }
}
