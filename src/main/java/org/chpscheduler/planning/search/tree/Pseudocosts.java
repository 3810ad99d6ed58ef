package org.chpscheduler.planning.search.tree;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** By how much branches have raised the bound, for each unit by which they moved their count. All threads share them. */
public final class Pseudocosts {
    /** The mean follows about this many of the latest gains. */
    private static final int MEMORY = 4;

    private record Key(Object what, boolean up) {}

    private record Mean(double gain, int samples) {
        Mean with(Mean latest) {
            return new Mean(gain + (latest.gain - gain) / Math.min(MEMORY, samples + 1), samples + 1);
        }
    }

    private final Map<Key, Mean> means = new ConcurrentHashMap<>();

    void learn(Counts.Fractional on, boolean up, double gain) {
        Mean latest = new Mean(Math.max(0, gain) / distance(on, up), 1);
        means.merge(new Key(on.place(), up), latest, Mean::with);
        means.merge(new Key(on.family(), up), latest, Mean::with);
    }

    boolean known(Counts.Fractional on) {
        return means.containsKey(new Key(on.place(), true)) && means.containsKey(new Key(on.place(), false));
    }

    /** Infinite where nothing like it has been tried. */
    double gain(Counts.Fractional on, boolean up) {
        Mean mean = means.getOrDefault(new Key(on.place(), up), means.get(new Key(on.family(), up)));
        return mean == null ? Double.POSITIVE_INFINITY : mean.gain() * distance(on, up);
    }

    private static double distance(Counts.Fractional on, boolean up) {
        return up ? Math.ceil(on.value()) - on.value() : on.value() - Math.floor(on.value());
    }
}
