package org.chpscheduler.model.request;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

@Doc("How to solve.")
public record Options(
        @Doc("Stop once the cost is proven within this fraction of the optimum. Default 0.0001.")
        @Range(max = 1)
        @Nullable
        Double relativeGap,

        @Doc("Seconds for the whole solve; default 300. With `rolling`, for each window; default 20.")
        @Range(aboveMin = true, max = Limits.TIME_LIMIT_SECONDS)
        @Nullable
        Double timeLimitSeconds,

        @Doc("Default AUTO: HiGHS, and SCIP where HiGHS cannot load or fails.") @Nullable
        Solver solver,

        @Doc("False leaves all storages out. Default true.") @Nullable
        Boolean storage,

        @Doc("False drops the line limits, and still reports flows and overloads. Default true.") @Nullable
        Boolean lineLimits,

        @Doc(
                "Default JOINT: least total cost. HEAT_LED minimises in turn the heat dumped or taken from CHP units with a surface or regions, the costs of the units that make only heat, and the total cost.")
        @Nullable
        Mode mode,

        @Doc("Lets electric load go unserved at this price, money per MWh. Absent: all of it must be served.")
        @Range
        @Nullable
        Double unservedPowerCostPerMwh,

        @Doc("Lets heat load go unserved at this price, money per MWh. Absent: all of it must be served.")
        @Range
        @Nullable
        Double unservedHeatCostPerMwh,

        @Doc(
                "Also stop once the cost is proven within this much money of the optimum; for totals that revenue brings near zero. Default 0.")
        @Range
        @Nullable
        Double absoluteGap,

        @Doc("N_1 keeps every flow within its limit after the loss of any one line. Default NONE.") @Nullable
        Security security,

        @Doc(
                "Lets line limits be passed: a line pays this for its worst excess in each period, money per MWh. Absent: they hold.")
        @Range
        @Nullable
        Double overloadCostPerMwh,

        @Doc("Solves a horizon of up to 35,136 periods in windows. It needs a state to start from.") @Nullable
        Rolling rolling) {

    public static final Options NONE = Records.blank(Options.class);

    public enum Security {
        NONE,
        N_1
    }

    public enum Solver {
        AUTO,
        HIGHS,
        SCIP
    }

    public enum Mode {
        JOINT,
        HEAT_LED
    }

    public double gap() {
        return requireNonNullElse(relativeGap, 1e-4);
    }

    public double seconds() {
        return requireNonNullElse(timeLimitSeconds, rolling == null ? 300.0 : 20.0);
    }

    public Solver solverOrDefault() {
        return requireNonNullElse(solver, Solver.AUTO);
    }

    public boolean usesStorage() {
        return requireNonNullElse(storage, true);
    }

    public boolean limitsLines() {
        return requireNonNullElse(lineLimits, true);
    }

    /** Whether flows must survive the loss of a line. */
    public boolean secure() {
        return limitsLines() && security == Security.N_1;
    }

    /** How far above the bound a cost may be and count as optimal, money. */
    public double gapAt(double cost) {
        return Math.max(gap() * Math.max(1, Math.abs(cost)), requireNonNullElse(absoluteGap, 0.0));
    }

    public Mode modeOrDefault() {
        return requireNonNullElse(mode, Mode.JOINT);
    }

    /** The longest horizon, in periods. */
    public int mostPeriods() {
        return rolling == null ? Limits.PERIODS : Rolling.MOST_PERIODS;
    }

    /** For the refusal of a longer horizon: the limit, and the way past it if there is one. */
    public String periodLimit() {
        return Wording.count(mostPeriods()) + " periods"
                + (rolling == null ? " (" + Wording.count(Rolling.MOST_PERIODS) + " with options.rolling)" : "");
    }

    public Options withDefaults() {
        return new Options(
                gap(),
                seconds(),
                solverOrDefault(),
                usesStorage(),
                limitsLines(),
                modeOrDefault(),
                unservedPowerCostPerMwh,
                unservedHeatCostPerMwh,
                absoluteGap,
                security,
                overloadCostPerMwh,
                rolling == null ? null : rolling.withDefaults());
    }
}
