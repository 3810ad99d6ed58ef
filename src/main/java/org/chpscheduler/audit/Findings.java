package org.chpscheduler.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Rule;
import org.jspecify.annotations.Nullable;

/** Compares within the audit's tolerances, and notes what fails. NaN fails every comparison. */
final class Findings {
    /** In MW, MWh or money. */
    static final double ABSOLUTE = 2e-5;

    /** Of the size of the quantities compared. */
    static final double RELATIVE = 1e-6;

    /** What rounding may have done to one value of a schedule. */
    static final double ROUNDING = 1e-6;

    private final List<Finding> found = new ArrayList<>();

    static double tolerance(double size) {
        return ABSOLUTE + RELATIVE * Math.abs(size);
    }

    void add(Rule rule, @Nullable String element, @Nullable Integer period, double amount, String detail) {
        found.add(new Finding(rule.label(), element, period, amount, detail));
    }

    /** A null limit is no limit. */
    void atMost(
            Rule rule, String element, @Nullable Integer period, String what, double value, @Nullable Double limit) {
        if (limit != null && !(value <= limit + tolerance(limit))) {
            add(
                    rule,
                    element,
                    period,
                    value - limit,
                    describe("%s is %.6f, above the limit of %.6f", what, value, limit));
        }
    }

    void atLeast(Rule rule, String element, int period, String what, double value, double limit) {
        if (!(value >= limit - tolerance(limit))) {
            add(
                    rule,
                    element,
                    period,
                    limit - value,
                    describe("%s is %.6f, below the limit of %.6f", what, value, limit));
        }
    }

    void equal(Rule rule, @Nullable String element, @Nullable Integer period, String what, double value, Sum expected) {
        if (!(Math.abs(value - expected.value()) <= expected.tolerance())) {
            add(
                    rule,
                    element,
                    period,
                    Math.abs(value - expected.value()),
                    describe("%s is %.6f, and should be %.6f", what, value, expected.value()));
        }
    }

    List<Finding> list() {
        return List.copyOf(found);
    }

    private static String describe(String form, String what, double value, double other) {
        return String.format(Locale.ROOT, form, what, value, other);
    }
}
