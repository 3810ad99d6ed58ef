package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Tiers that reach further back than the short days of the other random systems. */
class StartTiersTest {
    @Test
    void longTiersCostWhatTheTextbookModelSays() {
        double scheduled = Optima.forSeeds(6, seed -> {
            ObjectNode request = Requests.json("""
                    {'system': {'markets': [{'id': 'spot', 'importLimitMw': 0, 'exportLimitMw': 10}],
                      'units': [{'id': 'a', 'minDownHours': 2, 'curve': [{'powerMw': 10, 'costPerHour': 500}],
                        'costs': {'startTiers': [{'afterHoursOff': 4, 'cost': 100}, {'afterHoursOff': 9, 'cost': 300},
                                                 {'afterHoursOff': 52, 'cost': 900}]}}]},
                     'profile': {'powerPricePerMwh': {}}, 'options': {'relativeGap': 0}}""");
            Random random = new Random(new Random(seed).nextLong());
            Requests.set(
                    request,
                    "/profile/powerPricePerMwh/spot",
                    IntStream.range(0, 60)
                            .map(t -> random.nextInt(3 + 2 * (seed % 6)) == 0
                                    ? 70 + random.nextInt(90)
                                    : random.nextInt(45))
                            .toArray());
            if (seed % 3 > 0) {
                request.withObject("/initialState/units/a")
                        .put("on", seed % 3 == 1)
                        .put("hoursInState", 3);
            }
            return Optima.matchTextbook(request) != null;
        });
        assertThat(scheduled).isOne();
    }
}
