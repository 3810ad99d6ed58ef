package org.chpscheduler.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.FieldSpec;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Requests whose lists are as long as their limits allow, and in which a seeded share of the ids is as long as it may be. */
public final class Largest {
    private static final int MOST_DELAYS = 100;
    private static final int MOST_PHASES = 100;

    private final Random random;
    private final double shareOfLongIds;
    private final IntUnaryOperator length;
    private final int periods;
    private final ObjectNode request = Json.MAPPER.createObjectNode();
    private final Map<String, List<String>> ids = new HashMap<>();

    private Largest(Random random, double shareOfLongIds, IntUnaryOperator length, int periods) {
        this.random = random;
        this.shareOfLongIds = shareOfLongIds;
        this.length = length;
        this.periods = periods;
    }

    /** {@code length} gives a list's length from its limit, and at least 2. */
    public static ObjectNode request(Random random, double shareOfLongIds, IntUnaryOperator length, int periods) {
        return new Largest(random, shareOfLongIds, length, periods).build();
    }

    private ObjectNode build() {
        request.put("name", longId(0)).withObject("/system").put("name", longId(0));
        request.withObject("/profile").put("start", "2026-01-01T00:00:00+01:00").put("stepMinutes", 15);
        list("fuels", (fuel, i) -> fuel.put("pricePerMwh", 20));
        list("buses", (bus, i) -> {});
        list("lines", (line, i) -> join(line.put("reactancePu", 0.1).put("limitMw", 1), "buses", i));
        list("zones", (zone, i) -> series("heatLoadMw", zone));
        list("pipes", this::pipe);
        list("storages", (storage, i) -> storage.put("bus", id("buses", i)).put("capacityMwh", 10));
        list(
                "markets",
                (market, i) -> series(
                        "powerPricePerMwh",
                        market.put("bus", id("buses", i))
                                .put("importLimitMw", 5)
                                .put("exportLimitMw", 5)));
        list("renewables", (renewable, i) -> series("availableMw", renewable.put("bus", id("buses", i))));
        list("units", this::unit);
        list("constraints", (constraint, i) -> {
            ArrayNode terms = constraint.put("per", "PERIOD").putArray("terms");
            times(
                    i == 0 ? Limits.TERMS : 1,
                    t -> terms.addObject().put("unit", id("units", t)).put("quantity", "POWER"));
        });
        list("reserves", (product, i) -> {
            ArrayNode providers = product.put("direction", "UP").putArray("providers");
            ids.get("units").stream()
                    .limit(i == 0 ? Limits.TERMS : 1)
                    .forEach(id -> providers.addObject().put("unit", id));
            ids.get("storages").stream()
                    .limit(i == 0 ? Limits.TERMS : 1)
                    .forEach(id -> providers.addObject().put("storage", id));
        });
        assertThat(ids.keySet())
                .containsAll(ElementKind.all().stream().map(ElementKind::field).toList());
        ids.get("storages")
                .forEach(id -> request.withObject("/initialState/storages")
                        .putObject(id)
                        .put("levelMwh", 5));
        request.withObject("/profile/conditions").set("outdoorC", values());
        request.withObject("/profile").set("reserveMw", values());
        return request;
    }

    /** An id or a name that is as long as it may be. */
    public static String longId(int number) {
        return StringUtils.leftPad(Integer.toString(number), Limits.TEXT_LENGTH, '_');
    }

    /** The first has the most delays, and the longest. */
    private void pipe(ObjectNode pipe, int i) {
        join(pipe, "zones", i);
        if (i == 0) {
            int delays = Math.min(MOST_DELAYS, length.applyAsInt(MOST_DELAYS));
            times(
                    delays,
                    d -> pipe.withArray("/delays")
                            .addObject()
                            .put("hours", 720.0 * (d + 1) / delays)
                            .put("share", 1.0 / delays));
        }
    }

    /** The first has the most shapes, points, zones and start tiers, and the second the most phases of a start. */
    private void unit(ObjectNode unit, int i) {
        unit.put("bus", id("buses", i)).put("fuel", id("fuels", i)).put("providesReserve", true);
        ids.get("zones").stream().limit(i == 0 ? Limits.ZONES : 1).forEach(unit.putArray("zones")::add);
        ArrayNode tiers = unit.putObject("costs").putArray("startTiers");
        times(
                i == 0 ? Limits.START_TIERS : 1,
                t -> tiers.addObject().put("afterHoursOff", t / 4.0).put("cost", t));
        if (i == 1) {
            times(
                    MOST_PHASES,
                    p -> unit.withArray("/startTrajectory")
                            .addObject()
                            .put("hours", 0.25)
                            .put("fuelMw", 1));
        }
        ArrayNode shapes = unit.putObject("varying").put("with", "outdoorC").putArray("shapes");
        int points = i == 0 ? Math.min(Limits.POINTS_PER_UNIT, length.applyAsInt(Limits.POINTS_PER_UNIT)) : 2;
        times(i == 0 ? Limits.SHAPES_PER_UNIT : 1, s -> {
            ArrayNode curve = shapes.addObject().put("at", s).putArray("curve");
            IntStream.range(0, points)
                    .forEach(p -> curve.addObject()
                            .put("fuelMw", 3 + 3 * p)
                            .put("powerMw", 1 + p)
                            .put("heatMw", p));
        });
    }

    private void times(int limit, IntConsumer add) {
        IntStream.range(0, Math.min(limit, length.applyAsInt(limit))).forEach(add);
    }

    private void list(String field, ObjIntConsumer<ObjectNode> fill) {
        int limit = FieldSpec.of(ChpSystem.class).stream()
                .filter(spec -> spec.name().equals(field))
                .findFirst()
                .orElseThrow()
                .size()
                .max();
        ids.put(field, new ArrayList<>());
        ArrayNode elements = request.withObject("/system").putArray(field);
        times(limit, i -> {
            String id = field.charAt(0) + Integer.toString(i, 36);
            ids.get(field)
                    .add(random.nextDouble() < shareOfLongIds ? StringUtils.leftPad(id, Limits.TEXT_LENGTH, '_') : id);
            fill.accept(elements.addObject().put("id", id(field, i)), i);
        });
    }

    private String id(String field, int i) {
        return ids.get(field).get(i % ids.get(field).size());
    }

    /** Neighbours, as in a real grid. */
    private void join(ObjectNode link, String places, int i) {
        link.put("from", id(places, i)).put("to", id(places, i + 1));
    }

    private void series(String name, ObjectNode element) {
        request.withObject("/profile/" + name).set(element.get("id").asString(), values());
    }

    private ArrayNode values() {
        ArrayNode values = Json.MAPPER.createArrayNode();
        random.ints(periods, 0, 4_000).forEach(hundredths -> values.add(hundredths / 100.0));
        return values;
    }
}
