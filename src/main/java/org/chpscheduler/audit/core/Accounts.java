package org.chpscheduler.audit.core;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.chpscheduler.model.result.Costs;

/** What a schedule costs and emits, period by period. */
public final class Accounts {
    private final int periods;
    private final Map<Costs.Heading, Account> byHeading = new EnumMap<>(Costs.Heading.class);
    private final Map<String, Account> byUnit = new HashMap<>();
    private final Account tonnes;

    Accounts(int periods) {
        this.periods = periods;
        tonnes = new Account(periods);
    }

    public Account cost(Costs.Heading heading) {
        return byHeading.computeIfAbsent(heading, unused -> new Account(periods));
    }

    /** A unit's own costs, which also stand under the headings. */
    public Account costOfUnit(String id) {
        return byUnit.computeIfAbsent(id, unused -> new Account(periods));
    }

    public Account tonnes() {
        return tonnes;
    }
}
