package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The form of a plant. Every test also fails on an error in the console. */
class PlantPageIT {
    private final Api api = Cluster.WORKER.api;

    @AutoClose
    private final Tab tab = new Tab(api);

    private final String id =
            api.post("/systems", Requests.json("""
   {'name': 'Works', 'fuels': [{'id': 'gas', 'pricePerMwh': 40}, {'id': 'wood', 'pricePerMwh': 20}], 'zones': [{'id': 'town'}, {'id': 'port'}],
    'units': [{'id': 'engine', 'fuel': 'gas', 'zones': ['town'], 'costs': {'start': 100}, 'minUpHours': 2,
               'curve': [{'fuelMw': 25, 'powerMw': 10, 'heatMw': 10}, {'fuelMw': 48, 'powerMw': 20, 'heatMw': 20}]},
              {'id': 'chips', 'fuel': 'wood', 'zones': ['town'], 'curve': [{}, {'fuelMw': 10, 'heatMw': 9}]},
              {'id': 'diesel', 'fuel': 'gas', 'curve': [{}, {'fuelMw': 10, 'powerMw': 4}]}],
    'storages': [{'id': 'battery', 'capacityMwh': 2}],
    'reserves': [{'id': 'up', 'direction': 'UP', 'providers': [{'unit': 'engine'}]}],
    'constraints': [{'id': 'contract', 'per': 'DAY', 'terms': [{'unit': 'engine', 'quantity': 'FUEL'}]}]}""")).expect(201).text("/id");
    private final String route = "/systems/" + id;

    private Locator at(String pointer) {
        return tab.page.locator("[data-pointer='" + pointer + "']");
    }

    private Locator unfolded(String pointer) {
        at(pointer).locator("summary").first().click();
        return at(pointer);
    }

    private JsonNode save() {
        tab.button("Save").click();
        assertThat(tab.page.locator(".send")).containsText("All is saved.");
        return api.get(route).json();
    }

    private List<String> texts(JsonNode document, String... pointers) {
        return Stream.of(pointers)
                .map(pointer -> document.at(pointer).asString())
                .toList();
    }

    @Test
    void sheetsAreCheckedAtTheirFieldsStoredOnceAsTypedAndCanBeChanged() {
        String name = UUID.randomUUID().toString();
        tab.open("plants/new");
        Tab.type(tab.section("Plant"), "Name", name);
        Tab.type(tab.section("Markets"), "Import limit, MW", "10", "Export limit, MW", "10");
        tab.button("Add engine").click();
        Locator engine = at("/units/0");
        Tab.type(engine, "Power, MW", "4", "Heat, MW", "4", "Electrical efficiency, %", "92", "Least load, %", "0.5");
        tab.button("Add turbine").click();
        Tab.type(at("/units/1"), "Fuel, MW", "10", "Heat, MW", "36", "Power, MW", "6", "Least load, %", "30");
        tab.button("Save").click();
        assertThat(tab.page.locator(".send li")).hasCount(3);
        tab.expectRefusal(422);
        assertThat(tab.page.locator(".send")).not().containsText(Pattern.compile("/|[a-z][A-Z][a-z]+[A-Z]"));
        assertThat(tab.field("Fuel, MW")).hasAccessibleDescription(Pattern.compile("420 %"));

        tab.button("Remove turbine").click();
        tab.button("Add tank").click();
        assertThat(tab.page.locator(".send li")).hasText(new Pattern[] {
            Pattern.compile("^Unit engine, least load: is in percent"),
            Pattern.compile("^Unit engine, electrical efficiency: turns 92 %")
        });
        Tab.type(engine, "Electrical efficiency, %", "40", "Least load, %", "50");
        assertThat(tab.drawn("Where it can run").at("/series/0/data").toString())
                .isEqualTo("[[2,2],[4,4]]");
        tab.button("Save").dblclick();
        tab.page.waitForURL(url -> !url.endsWith("/new"));
        tab.page.reload();
        assertThat(Tab.field(unfolded("/units/0"), "Electrical efficiency, %")).hasValue("40");
        Tab.type(engine, "Electrical efficiency, %", "32");
        save();

        assertThat(api.get("/systems?limit=1000").json().get("items"))
                .filteredOn(plant -> plant.path("name").asString().equals(name))
                .hasSize(1);
        assertThat(api.get("/systems/" + tab.id("plants"))
                        .json()
                        .at("/units/0/sheet/shapes/0/curve/1/fuelMw")
                        .asDouble())
                .isEqualTo(12.5);
    }

    @Test
    void aNumberThatReadsBothWaysIsAskedAboutAndWhatTheFormDoesNotKnowIsKept() {
        JsonNode spec = api.send("GET", "/v3/api-docs", null).json();
        spec.withObject("/components/schemas/Unit/properties").remove("costs");
        tab.page.route("**/v3/api-docs", call -> call.fulfill(new Route.FulfillOptions().setBody(spec.toString())));
        tab.open("plants/" + id);
        Tab.type(unfolded("/constraints/0"), "Most, MWh a day", "1.200");
        Tab.type(unfolded("/units/0"), "Ramp up, MW/h", "1,500");
        unfolded("/units/0");
        tab.button("Save").click();
        assertThat(tab.field("Ramp up, MW/h")).isFocused();
        tab.expectRefusal(422);
        assertThat(tab.field("Start")).hasCount(0);
        tab.button("1.5").click();
        tab.button("1200").click();

        assertThat(texts(save(), "/constraints/0/max", "/units/0/rampUpMwPerHour", "/units/0/costs/start"))
                .containsExactly("1200.0", "1.5", "100.0");
    }

    @Test
    void aNameInUseIsHeldBackAndGoingBackLeavesThePlantAsItWas() {
        tab.open("plants/" + id);
        Locator wood = Tab.field(at("/fuels/1"), "Name");
        Locator diesel = Tab.field(unfolded("/units/2"), "Name");
        Locator port = Tab.field(at("/zones/1"), "Name");
        port.fill("town");
        wood.fill("gas");
        diesel.fill("engine");
        tab.button("Save").click();
        assertThat(wood).hasAccessibleDescription("Is in use for another fuel");
        assertThat(port).hasAccessibleDescription("Is in use for another heat zone");
        port.fill("port");
        wood.fill("wood");
        diesel.fill("diesel");
        assertThat(tab.page.locator(".send")).containsText("All is saved.");

        wood.fill("");
        wood.pressSequentially("gas oil");
        assertThat(texts(save(), "/units/0/fuel", "/units/1/fuel")).containsExactly("gas", "gas oil");
    }

    @Test
    void twoPeoplesEditsAreJoinedAndOfAClashEitherValueCanBeTaken() {
        tab.open("plants/" + id);
        Tab.type(at("/fuels/0"), "Price per MWh", "41");
        Tab.type(at("/fuels/1"), "Price per MWh", "21");
        unfolded("/units/0");
        Tab.type(at("/units/0/curve/0"), "Fuel, MW", "26");
        unfolded("/reserves/0");
        tab.button("Add provider").click();
        Tab.field(at("/reserves/0/providers/1"), "Unit").selectOption("diesel");
        JsonNode theirs = Requests.json(api.get(route).json().toString().replace("engine", "motor"));
        Requests.set(theirs, "/fuels/0/pricePerMwh", 55);
        Requests.set(theirs, "/fuels/1/pricePerMwh", 25);
        Requests.set(theirs, "/units/0/curve/1/fuelMw", 49);
        theirs.withArray("/reserves/0/providers").addObject().put("storage", "battery");
        api.put(route, theirs).expect(200);

        tab.button("Save").click();
        at("/fuels/0").getByText("Take 55").click();
        tab.expectRefusal(412);
        at("/fuels/1").getByText("Keep 21").click();
        JsonNode stored = save();

        assertThat(texts(
                        stored,
                        "/fuels/0/pricePerMwh",
                        "/fuels/1/pricePerMwh",
                        "/units/0/id",
                        "/units/0/curve/0/fuelMw",
                        "/units/0/curve/1/fuelMw"))
                .containsExactly("55.0", "21.0", "motor", "26.0", "49.0");
        assertThat(stored.get("units")).hasSize(3);
        assertThat(stored.at("/reserves/0/providers")
                        .valueStream()
                        .map(one -> one.path("unit").asString("")
                                + one.path("storage").asString("")))
                .containsExactlyInAnyOrder("motor", "diesel", "battery");
    }

    @Test
    void nothingIsLostOrDoubledByASlowSaveADoubleClickADiscardOrAnothersDelete() {
        List<Route> held = new ArrayList<>();
        tab.open("plants/" + id);
        Tab.type(at("/fuels/0"), "Price per MWh", "41");
        tab.page.route("**" + route, held::add, new com.microsoft.playwright.Page.RouteOptions().setTimes(1));
        tab.button("Save").click();
        Tab.type(at("/fuels/1"), "Price per MWh", "21");
        tab.page.waitForCondition(() -> !held.isEmpty());
        held.get(0).resume();
        assertThat(texts(save(), "/fuels/0/pricePerMwh", "/fuels/1/pricePerMwh"))
                .containsExactly("41.0", "21.0");

        tab.button("Remove fuel 1").dblclick();
        tab.page.reload();
        assertThat(tab.section("Fuels").locator(".row")).hasCount(1);
        tab.button("Discard changes").click();
        assertThat(Tab.field(at("/fuels/0"), "Price per MWh")).hasValue("41");

        Tab.type(at("/fuels/0"), "Price per MWh", "42");
        api.delete(route).expect(204);
        tab.button("Save").click();
        tab.button("Save as a new plant").click();
        tab.expectRefusal(404);
        tab.page.waitForURL(url -> !url.endsWith(id));
        assertThat(api.get("/systems/" + tab.id("plants")).text("/fuels/0/pricePerMwh"))
                .isEqualTo("42.0");
    }

    @Test
    void aReadOnlyKeyIsOfferedNothingThatItCannotDoAndCanBeChanged() {
        tab.page.route("**/api/v1/access", call -> {
            String key = call.request().headers().get("authorization");
            call.fulfill(new Route.FulfillOptions()
                    .setStatus(key == null ? 401 : 200)
                    .setBody("{\"readOnly\": " + "Bearer reader".equals(key) + "}"));
        });
        tab.open("plants/" + id);
        tab.field("API key").fill("reader");
        tab.button("Continue").click();
        assertThat(Tab.field(at("/fuels/0"), "Name")).isDisabled();
        tab.expectRefusal(401);
        assertThat(tab.page.locator("main button")).hasCount(0);
        tab.link("The plant’s day").click();
        tab.section("Series").waitFor();
        assertThat(tab.page.locator("main button, main .drop, main a[href*='#/day']"))
                .hasCount(0);

        tab.button("Read-only: change the key").click();
        tab.field("API key").fill("writer");
        tab.button("Continue").click();
        assertThat(tab.link("Plan tomorrow")).isVisible();
    }
}
