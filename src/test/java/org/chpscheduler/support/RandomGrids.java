package org.chpscheduler.support;

import tools.jackson.databind.node.ObjectNode;

/** Small grids under N-1, with meshes, parallel lines, phase shifts, spurs and islands. */
public final class RandomGrids extends Draws {
    private RandomGrids(long seed, ObjectNode request) {
        super(seed, request);
    }

    public static ObjectNode generate(long seed) {
        return new RandomGrids(
                        seed,
                        Requests.json(
                                "{'profile': {'electricLoadMw': [60, 110]}, 'options': {'security': 'N_1', 'relativeGap': 0}}"))
                .build();
    }

    private ObjectNode build() {
        int buses = 3 + random.nextInt(6);
        int firstOfIsland = 0;
        for (int b = 0; b < buses; b++) {
            add("buses", "b" + b).put("loadShare", 1 + random.nextInt(4));
            if (b == 0 || oneIn(8)) {
                firstOfIsland = b;
                addGenerator(b);
                continue;
            }
            for (int lines = 1 + random.nextInt(3); lines > 0; lines--) {
                addLine(b, firstOfIsland + random.nextInt(b - firstOfIsland));
            }
            if (!oneIn(3)) {
                addGenerator(b);
            }
        }
        if (oneIn(2)) {
            request.withObject("/options").put("overloadCostPerMwh", between(5, 100));
        }
        sometimes(request.withObject("/options"), "unservedPowerCostPerMwh", 200, 500);
        return request;
    }

    private void addLine(int from, int to) {
        ObjectNode line = add("lines", "l" + all("lines").size())
                .put("from", "b" + from)
                .put("to", "b" + to)
                .put("reactancePu", between(0.05, 0.4))
                .put("contingency", !oneIn(6));
        if (!oneIn(4)) {
            line.put("limitMw", between(10, 50));
        }
        sometimes(line, "emergencyLimitMw", 10, 70);
        sometimes(line, "phaseShiftDeg", -1.5, 1.5);
        sometimesSeries("lineLimitMw", line, 10, 50);
    }

    private void addGenerator(int bus) {
        ObjectNode unit = add("units", "g" + bus).put("bus", "b" + bus);
        unit.withArray("/curve").addObject().put("powerMw", between(0, 5)).put("costPerHour", between(0, 300));
        unit.withArray("/curve").addObject().put("powerMw", 120).put("costPerHour", between(2_000, 12_000));
    }
}
