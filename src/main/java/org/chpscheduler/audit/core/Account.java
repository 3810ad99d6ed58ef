package org.chpscheduler.audit.core;

import java.util.Arrays;

/** Money or tonnes, as a total and by the period in which they arise. */
public final class Account {
    private final Sum total = new Sum();
    private final double[] byPeriod;

    public Account(int periods) {
        byPeriod = new double[periods];
    }

    /** As {@link Sum#add(double, double)}, in period t. */
    public Account add(int t, double factor, double rounded) {
        total.add(factor, rounded);
        byPeriod[t] += factor * rounded;
        return this;
    }

    public void add(Account other) {
        total.add(other.total);
        Arrays.setAll(byPeriod, t -> byPeriod[t] + other.byPeriod[t]);
    }

    /** Moves an amount from the period before t to t, which leaves the total as it is. */
    public void carryInto(int t, double amount) {
        byPeriod[t - 1] -= amount;
        byPeriod[t] += amount;
    }

    public void allow(double error) {
        total.allow(error);
    }

    public Sum total() {
        return total;
    }

    public double at(int t) {
        return byPeriod[t];
    }
}
