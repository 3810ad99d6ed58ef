package org.chpscheduler.model.result;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Records;

@Doc("The parts of the total cost, money.")
public record Costs(
        @Doc("Money for fuel, that of starts included.") double fuel,

        @Doc(
                "Money for running that is not priced through fuel: the points' `costPerHour`, and the rates on power and heat.")
        double production,

        @Doc("Money for starts and stops: `start`, `startTiers` and `stop`.")
        double startup,

        @Doc("Money for `omPerStart`, `omPerHour` and `omPerMwhFuel`.")
        double operationAndMaintenance,

        @Doc("Money for emissions.") double co2,
        @Doc("Money for power bought less power sold.") double market,
        @Doc("Money for load not served.") double unserved,

        @Doc(
                value = "The value of what storages held at first, less that of what they hold at the end.",
                optional = true)
        double storage,

        @Doc(
                value = "Money for passing constraints and line limits, deviating from positions and missing reserve.",
                optional = true)
        double penalties,

        @Doc(value = "Less the money earned with reserve sold.", optional = true)
        double reserves) {

    /** One of the fields. */
    public enum Heading {
        FUEL(Costs::fuel),
        PRODUCTION(Costs::production),
        STARTUP(Costs::startup),
        OPERATION_AND_MAINTENANCE(Costs::operationAndMaintenance),
        CO2(Costs::co2),
        MARKET(Costs::market),
        UNSERVED(Costs::unserved),
        STORAGE(Costs::storage),
        PENALTIES(Costs::penalties),
        RESERVES(Costs::reserves);

        @SuppressWarnings("ImmutableEnumChecker") // a method reference
        private final Accessor<Costs, Double> amount;

        Heading(Accessor<Costs, Double> amount) {
            this.amount = amount;
        }

        public String field() {
            return Records.field(Costs.class, amount).getName();
        }
    }

    public static Costs of(ToDoubleFunction<Heading> amount) {
        Copy<Costs> costs = Copy.blank(Costs.class);
        for (Heading heading : Heading.values()) {
            costs.set(heading.amount).to(amount.applyAsDouble(heading));
        }
        return costs.build();
    }

    public double under(Heading heading) {
        return requireNonNull(heading.amount.of(this));
    }

    public double total() {
        return Arrays.stream(Heading.values()).mapToDouble(this::under).sum();
    }
}
