package org.chpscheduler.support;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded choices, for adding to a request. */
abstract class Draws {
    final Random random;
    final ObjectNode request;
    final int periods;

    Draws(long seed, ObjectNode request) {
        this.random = new Random(new Random(seed ^ getClass().getName().hashCode()).nextLong());
        this.request = request;
        this.periods = request.at("/profile/electricLoadMw").size();
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    double between(double least, double most) {
        return RandomRequests.between(random, least, most);
    }

    void sometimes(ObjectNode node, String field, double least, double most) {
        if (oneIn(3)) {
            node.put(field, between(least, most));
        }
    }

    JsonNode series(double least, double most) {
        return RandomRequests.series(random, periods, least, most);
    }

    /** Gives an element a series with some nulls. */
    void series(String field, JsonNode element, IntToDoubleFunction value) {
        ArrayNode values = request.withObject("/profile/" + field).putArray(id(element));
        for (int t = 0; t < periods; t++) {
            values.add(oneIn(4) ? null : Double.valueOf(value.applyAsDouble(t)));
        }
    }

    void sometimesSeries(String field, JsonNode element, double least, double most) {
        if (oneIn(4)) {
            series(field, element, t -> between(least, most));
        }
    }

    List<ObjectNode> all(String list) {
        return request.at("/system/" + list)
                .valueStream()
                .map(ObjectNode.class::cast)
                .toList();
    }

    ObjectNode add(String list, String id) {
        return request.withArray("/system/" + list).addObject().put("id", id);
    }

    ObjectNode atBus(ObjectNode element) {
        int buses = request.at("/system/buses").size();
        return buses == 0 ? element : element.put("bus", "b" + random.nextInt(buses));
    }

    static String id(JsonNode element) {
        return element.get("id").asString();
    }
}
