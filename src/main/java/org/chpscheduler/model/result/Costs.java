package org.chpscheduler.model.result;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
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

    /** In the order of the fields. */
    public enum Heading {
        FUEL,
        PRODUCTION,
        STARTUP,
        OPERATION_AND_MAINTENANCE,
        CO2,
        MARKET,
        UNSERVED,
        STORAGE,
        PENALTIES,
        RESERVES;

        @SuppressWarnings("EnumOrdinal") // the order is that of the fields
        private RecordComponent component() {
            return Records.fields(Costs.class).get(ordinal());
        }

        public String field() {
            return component().getName();
        }
    }

    public static Costs of(ToDoubleFunction<Heading> amount) {
        return Records.build(
                Costs.class,
                Arrays.stream(Heading.values()).map(amount::applyAsDouble).toArray());
    }

    public double under(Heading heading) {
        return (double) requireNonNull(Records.get(this, heading.component()));
    }

    public double total() {
        return Arrays.stream(Heading.values()).mapToDouble(this::under).sum();
    }
}
