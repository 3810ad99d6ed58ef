package org.chpscheduler.audit.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Compares within the audit's tolerances, and notes what fails. NaN fails every comparison. */
public final class Findings {
    /** In MW, MWh or money. */
    public static final double ABSOLUTE = 2e-5;

    /** Of the size of the quantities compared. */
    public static final double RELATIVE = 1e-6;

    /** What rounding may have done to one value of a schedule. */
    public static final double ROUNDING = 1e-6;

    private static final int DECIMALS = 6;

    private static final int MOST = 10_000;
    private static final int CHECK_EVERY = 64;

    private final List<Finding> found = new ArrayList<>();
    private final double toleranceMw;
    private final double dt;
    private int comparisons;

    /** {@code toleranceMw}: how far off a figure that comes from a meter may be. */
    public Findings(double toleranceMw, double dt) {
        this.toleranceMw = toleranceMw;
        this.dt = dt;
    }

    public double toleranceMw() {
        return toleranceMw;
    }

    /** False where everything is tolerated, so that a costly check can be spared. */
    public boolean sought() {
        return toleranceMw < Double.POSITIVE_INFINITY;
    }

    /** Whether the list has room. Every loop of the audit comes here, so this is where it is charged and stopped. */
    private boolean compares() {
        if (++comparisons % CHECK_EVERY == 0) {
            Permit.check();
        }
        return found.size() < MOST;
    }

    private double metered(Rule rule) {
        return rule == Rule.STORAGE_LEVEL ? toleranceMw * dt : toleranceMw;
    }

    public static double tolerance(double size) {
        return ABSOLUTE + RELATIVE * Math.abs(size);
    }

    public void add(Rule rule, @Nullable String element, @Nullable Integer period, double amount, String detail) {
        if (found.size() < MOST) {
            found.add(new Finding(
                    rule.label(),
                    element,
                    period,
                    Double.isFinite(amount) ? rounded(amount).doubleValue() : amount,
                    detail));
        }
    }

    /** The balance of a zone or a bus. */
    public void balanced(Rule rule, String kind, String element, int period, double needed, Sum arriving) {
        double lack = needed - arriving.value();
        if (compares() && !(Math.abs(lack) <= arriving.tolerance() + metered(rule))) {
            String how = lack > 0 ? "is " + number(lack) + " MW short" : "has " + number(-lack) + " MW too much";
            add(
                    rule,
                    element,
                    period,
                    Math.abs(lack),
                    kind + " " + Wording.quoted(element) + " " + how + " in period " + period);
        }
    }

    public static String number(double value) {
        return Double.isFinite(value) ? rounded(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.HALF_EVEN);
    }

    /** A null limit is no limit. */
    public void atMost(
            Rule rule, String element, @Nullable Integer period, String what, double value, @Nullable Double limit) {
        if (compares() && limit != null && !(value <= limit + tolerance(limit) + metered(rule))) {
            add(rule, element, period, value - limit, describe("%s is %s, above the limit of %s", what, value, limit));
        }
    }

    public void atLeast(Rule rule, @Nullable String element, int period, String what, double value, double limit) {
        if (compares() && !(value >= limit - tolerance(limit) - metered(rule))) {
            add(rule, element, period, limit - value, describe("%s is %s, below the limit of %s", what, value, limit));
        }
    }

    public void equal(
            Rule rule, @Nullable String element, @Nullable Integer period, String what, double value, Sum expected) {
        if (compares() && !(Math.abs(value - expected.value()) <= expected.tolerance() + metered(rule))) {
            add(
                    rule,
                    element,
                    period,
                    Math.abs(value - expected.value()),
                    describe("%s is %s, and should be %s", what, value, expected.value()));
        }
    }

    public void between(
            Rule rule, String element, int period, String what, double value, double least, @Nullable Double most) {
        atLeast(rule, element, period, what, value, least);
        atMost(rule, element, period, what, value, most);
    }

    public List<Finding> list() {
        return List.copyOf(found);
    }

    private static String describe(String form, String what, double value, double other) {
        return String.format(Locale.ROOT, form, what, number(value), number(other));
    }
}
