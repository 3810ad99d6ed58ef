package org.chpscheduler.example;

import java.util.Locale;
import org.chpscheduler.formats.Json;
import tools.jackson.databind.node.ObjectNode;

/** The examples. Those of the paper are one system and one day under four sets of options. */
public enum Example {
    PAPER_BASE("paper", "{}", "The paper's 30-bus system with two heating zones, on a winter day."),
    PAPER_NO_STORAGE("paper", "{\"storage\": false}", "The paper's case 2: without the heat tanks."),
    PAPER_NO_LINE_LIMITS("paper", "{\"lineLimits\": false}", "The paper's case 3: without line limits."),
    PAPER_HEAT_LED("paper", "{\"mode\": \"HEAT_LED\"}", "The paper's case 4: heat is scheduled before power."),
    TOWN(
            "town",
            "{}",
            "A town in quarter hours: an extraction CHP, an engine, a heat pump, two boilers, a tank and a spot market."),
    WHOLE_TOWN(
            "whole-town",
            "{}",
            "A whole town in quarter hours: two zones, a heat pump that follows the weather, grid tariffs, a subsidy, a gas contract, a shared connection and a reserve product."),
    FORECAST(
            "town",
            "{}",
            "The town on a day whose heat load is forecast, from six made-up weeks of meter values and weather."),
    VILLAGE_YEAR(
            "village-year",
            "{\"rolling\": {}, \"relativeGap\": 0.001}",
            "A made-up year of a village, in hours: an engine, three boilers, a tank and a spot market."),
    SMALL_PLANT("small-plant", "{}", "A CHP engine, a generator, a boiler and a tank over four hours. Solves at once.");

    private final String file;
    private final String options;
    private final String description;

    Example(String file, String options, String description) {
        this.file = file;
        this.options = options;
        this.description = description;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String description() {
        return description;
    }

    public ObjectNode request() {
        ObjectNode request =
                (ObjectNode) Json.MAPPER.readTree(Example.class.getResourceAsStream("/examples/" + file + ".json"));
        if (this == VILLAGE_YEAR) {
            MadeUpYear.addTo(request.withObject("/profile"), "village", "spot");
        } else if (this == FORECAST) {
            MadeUpWeeks.addTo(request);
        }
        return request.set("options", Json.MAPPER.readTree(options));
    }
}
