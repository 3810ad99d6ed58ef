package org.chpscheduler.audit.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What is fed into each zone, or each bus. */
public final class Feeds {
    private record Feed(double factor, List<Double> megawatts) {}

    private final Map<String, List<Feed>> byPlace = new HashMap<>();

    public void add(String place, double factor, List<Double> megawatts) {
        byPlace.computeIfAbsent(place, id -> new ArrayList<>()).add(new Feed(factor, megawatts));
    }

    public Sum at(String place, int t, double efficiency) {
        Sum sum = new Sum();
        for (Feed feed : byPlace.getOrDefault(place, List.of())) {
            sum.add(efficiency * feed.factor(), feed.megawatts().get(t));
        }
        return sum;
    }
}
