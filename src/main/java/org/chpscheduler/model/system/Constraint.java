package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc(
        "A bound on a weighted sum of what units do: a gas contract, an emission cap, a running-hour budget, a shared connection, or a rule such as \"only one of these\".")
public record Constraint(
        @Doc("Unique among constraints.") String id,

        @Doc("The span of the sum: each PERIOD, each DAY by the profile's clock, or the whole HORIZON.")
        Per per,

        @Doc("What is summed.") @Size(min = 1, max = Limits.TERMS, of = "terms")
        List<Term> terms,

        @Doc("The least sum. That of a day binds only where the day ends within the horizon. Absent: no limit.")
        @Nullable
        Double min,

        @Doc("The greatest sum. Absent: no limit.") @Nullable
        Double max,

        @Doc("Lets either bound be passed, at this price for each unit of the sum; for PERIOD, each unit and hour.")
        @Range
        @Nullable
        Double costPerExcess)
        implements Element {

    /** What was used is a sum of served figures, each rounded. Their errors are allowed for as if they lined up for this many hours. */
    private static final double ROUNDED_HOURS = 6;

    public enum Per {
        PERIOD,
        DAY,
        HORIZON
    }

    public enum Quantity {
        FUEL,
        POWER,
        HEAT,
        CO2,
        ON,
        STARTS
    }

    @Doc("One unit's part in a constraint's sum.")
    public record Term(
            @Doc("The unit's id.") @RefersTo(Unit.class) String unit,

            @Doc(
                    "FUEL, POWER (signed) and HEAT are MW in a period and MWh over a longer span; CO2 is t/h or t; ON is 1 or 0, or hours; STARTS is a count.")
            Quantity quantity,

            @Doc("What it is multiplied by. Default 1.")
            @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
            @Nullable
            Double factor) {
        public double weight() {
            return requireNonNullElse(factor, 1.0);
        }
    }

    /** The spans over which it sums. */
    public List<Clock.Span> spans(Clock clock) {
        return switch (per) {
            case PERIOD ->
                IntStream.range(0, clock.periods())
                        .mapToObj(t -> new Clock.Span(t, t + 1, true, true))
                        .toList();
            case DAY -> clock.days();
            case HORIZON -> List.of(new Clock.Span(0, clock.periods(), true, true));
        };
    }

    /** How far off what was used may be. An excess that has a price needs no allowance. */
    public double allowance(double used) {
        double weights =
                terms.stream().mapToDouble(term -> Math.abs(term.weight())).sum();
        return costPerExcess == null ? Rounding.allowance(used) * Math.max(1, weights * ROUNDED_HOURS) : 0;
    }

    public Figure least(Profile profile) {
        return new Figure(profile.constraintMin().get(id), requireNonNullElse(min, Double.NEGATIVE_INFINITY));
    }

    public Figure most(Profile profile) {
        return Figure.limit(profile.constraintMax().get(id), max);
    }
}
