package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.util.regex.Pattern;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The form of a stored plant. Every test also fails on an error in the console. */
class PlantPageIT {
    private final Api api = Cluster.WORKER.api;

    @AutoClose
    private final Tab tab = new Tab(api);

    private final String id =
            api.post("/systems", Example.SMALL_PLANT.request().get("system")).text("/id");
    private final String route = "/systems/" + id;

    private void save() {
        tab.button("Save").click();
        assertThat(tab.page.locator(".send")).containsText("All is saved.");
    }

    @Test
    void theFormFollowsTheSpecShowsFaultsAtTheirFieldsAndKeepsWhatItDoesNotKnow() {
        JsonNode spec = api.send("GET", "/v3/api-docs", null).json();
        spec.withObject("/components/schemas/Unit/properties").remove("costs");
        tab.page.route("**/v3/api-docs", call -> call.fulfill(new Route.FulfillOptions().setBody(spec.toString())));
        tab.open("plants/" + id);
        Locator engine = tab.section("Units").locator("summary").first();
        engine.click();
        tab.field("Ramp up, MW/h").fill("1,500");
        assertThat(tab.field("Start")).hasCount(0);
        engine.click();

        tab.button("Save").click();

        assertThat(tab.field("Ramp up, MW/h")).isFocused();
        assertThat(tab.field("Ramp up, MW/h")).hasAccessibleDescription(Pattern.compile("must be a number"));
        tab.expectRefusal(422);
        tab.field("Ramp up, MW/h").fill("1,5");
        save();
        JsonNode stored = api.get(route).json().at("/units/0");
        assertThat(stored.get("rampUpMwPerHour").asDouble()).isEqualTo(1.5);
        assertThat(stored.at("/costs/start").asDouble()).isEqualTo(100);
    }

    @Test
    void twoPeoplesEditsAreJoinedAndAClashIsShownBeforeItIsSaved() {
        tab.open("plants/" + id);
        Tab.type(tab.section("Fuels"), "Price per MWh", "41", "CO₂, t/MWh", "0.25");
        JsonNode theirs = api.get(route).json();
        Requests.set(theirs, "/fuels/0/pricePerMwh", 55);
        Requests.set(theirs, "/storages/0/capacityMwh", 30);
        api.put(route, theirs).expect(200);

        tab.button("Save").click();

        assertThat(tab.page.locator(".fault")).hasText("someone else has set this to 55");
        tab.expectRefusal(412);
        assertThat(api.get(route).json().at("/fuels/0/pricePerMwh").asDouble()).isEqualTo(55);
        save();
        JsonNode stored = api.get(route).json();
        assertThat(stored.at("/fuels/0/pricePerMwh").asDouble()).isEqualTo(41);
        assertThat(stored.at("/fuels/0/co2TonnesPerMwh").asDouble()).isEqualTo(0.25);
        assertThat(stored.at("/storages/0/capacityMwh").asDouble()).isEqualTo(30);
    }
}
