package org.chpscheduler.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of series in a profile. */
public enum Series {
    ELECTRIC_LOAD("electricLoadMw", null),
    BUS_LOAD("busLoadMw", "bus"),
    HEAT_LOAD("heatLoadMw", "zone"),
    FUEL_PRICE("fuelPricePerMwh", "fuel"),
    POWER_PRICE("powerPricePerMwh", "market"),
    AVAILABLE("availableMw", "renewable"),
    MUST_TAKE("mustTakeMw", "renewable"),
    RESERVE("reserveMw", null),
    COMMITMENT("commitment", "unit");

    private final String field;
    private final @Nullable String keyedBy;

    Series(String field, @Nullable String keyedBy) {
        this.field = field;
        this.keyedBy = keyedBy;
    }

    /** One series. Its values are Doubles, but Booleans and nulls in a commitment. {@code id} is null where its kind has no keys. */
    public record Column(Series kind, @Nullable String id, List<? extends @Nullable Object> values) {}

    public String field() {
        return field;
    }

    /** The kind of element whose ids are its keys; null for a series of the whole system. */
    public @Nullable String keyedBy() {
        return keyedBy;
    }

    public Stream<Column> in(Profile profile) {
        return switch (this) {
            case ELECTRIC_LOAD -> columns(profile.electricLoadMw());
            case BUS_LOAD -> columns(profile.busLoadMw());
            case HEAT_LOAD -> columns(profile.heatLoadMw());
            case FUEL_PRICE -> columns(profile.fuelPricePerMwh());
            case POWER_PRICE -> columns(profile.powerPricePerMwh());
            case AVAILABLE -> columns(profile.availableMw());
            case MUST_TAKE -> columns(profile.mustTakeMw());
            case RESERVE -> columns(profile.reserveMw());
            case COMMITMENT -> columns(profile.commitment());
        };
    }

    private Stream<Column> columns(@Nullable List<Double> values) {
        return values == null ? Stream.of() : Stream.of(new Column(this, null, values));
    }

    private Stream<Column> columns(Map<String, ? extends List<? extends @Nullable Object>> byId) {
        return byId.entrySet().stream().map(entry -> new Column(this, entry.getKey(), entry.getValue()));
    }

    @SuppressWarnings("unchecked") // a column holds the values of its kind
    @Nullable
    List<Double> single(List<Column> columns) {
        return (List<Double>) columns.stream()
                .filter(column -> column.kind() == this)
                .findFirst()
                .map(Column::values)
                .orElse(null);
    }

    @SuppressWarnings("unchecked") // a column holds the values of its kind
    <T extends @Nullable Object> Map<String, List<T>> byId(List<Column> columns) {
        Map<String, Object> byId = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> column.kind() == this)
                .forEach(column -> byId.put(requireNonNull(column.id()), column.values()));
        return (Map<String, List<T>>)
                (Map<String, ?>) (byId.isEmpty() ? Absent.MAP : Collections.unmodifiableMap(byId));
    }
}
