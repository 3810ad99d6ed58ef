package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Pins, comparisons and studies. Every test also fails on an error in the console. */
class WhatIfPageIT {
    private final Api api = Cluster.WORKER.api;
    private final Village village = Village.of(api);

    @AutoClose
    private final Tab tab = new Tab(api);

    @Test
    void onlyAClickWhilePinningPinsAndNoClickFreesAnOutage() {
        ObjectNode request = village.withWeek().request("15T00:00", 24);
        request.putObject("profile")
                .put("start", "2026-01-15T00:00:00+01:00")
                .withArray("/commitment/engine")
                .add(false);
        tab.open("jobs/" + village.solved(request));
        Locator chart = tab.chart("Who is on when");
        tab.drawn("Who is on when");
        chart.click(new Locator.ClickOptions().setPosition(600, 16));
        tab.button("Pin units on or off…").click();
        chart.click(new Locator.ClickOptions().setPosition(140, 16));
        assertThat(tab.page.locator(".pins li")).hasText("engine off, as given, from 00:00 to 01:00 Free");

        for (String key : "End ArrowUp ArrowLeft ArrowLeft Space ArrowLeft Shift+Space".split(" ", -1)) {
            chart.press(key);
        }
        assertThat(tab.page.locator(".pins li").last()).containsText("engine off from 20:00 to 22:00");
        tab.link("Heat").click();
        tab.page.reload();
        tab.button("Solve again").click();
        assertThat(tab.section("Difference").locator("dd").last()).containsText("440 EUR");
        assertThat(tab.drawn("Who is on in which")
                        .at("/series/0/data")
                        .valueStream()
                        .skip(19)
                        .limit(5)
                        .map(cell -> cell.get(2).asInt()))
                .as("off, on in A only, on in both")
                .containsExactly(0, 1, 1, 3, 3);
    }

    @Test
    void aDayAndItsRePlanAreComparedOverTheHoursThatTheyShare() {
        String day = village.withWeek().solved(village.request("15T00:00", 24));
        ObjectNode rest = village.request("15T12:00", 12).put("previousScheduleId", day);
        rest.remove("initialState");

        tab.open("compare?a=" + day + "&b=" + village.solved(rest));

        assertThat(tab.section("Difference")).containsText("Thu 15 Jan 2026, 12:00 to 24:00");
        assertThat(tab.section("Difference").locator("dd")).containsText(new String[] {"610 EUR", "610 EUR", "0 EUR"});
        assertThat(tab.series("Heat in town: A", "Load").get("data")).hasSize(12);
    }

    @Test
    void aStudyIsBuiltFromChangesToThePricesThePlantAndTheOptions() {
        tab.open("what-if/" + api.submit(Example.SMALL_PLANT.request()));
        Tab.type(tab.field("Fuel price: gas"), "Change, %", "10");
        tab.button("Add a variant").click();
        Locator second = tab.section("Variant 2");
        second.getByText("The plant", new Locator.GetByTextOptions().setExact(true))
                .click();
        second.locator("summary", new Locator.LocatorOptions().setHasText("a tank in town"))
                .click();
        Tab.type(second, "Capacity, MWh", "0");
        tab.button("Without storage").click();
        assertThat(tab.button("Heat-led, as in the paper")).hasCount(0); // its only CHP unit has a curve

        tab.field("Name of the study").fill("Winter");
        tab.button("Run the study").click();

        String id = tab.id("studies");
        assertThat(tab.page.locator("h1")).hasText("Winter");
        Locator rows = tab.section("Results").locator("tbody tr");
        assertThat(rows.locator("th a")).hasText(new String[] {
            "As it is", "Fuel price: gas +10 %", "storage tank, capacity 0", "without storage"
        });
        assertThat(rows.locator("td:nth-of-type(1)")).hasText(new String[] {"8,900", "9,780", "9,400", "9,400"});
        assertThat(rows.nth(3).locator("td"))
                .containsText(new String[] {"9,400", "+5.62 %", "47", "10.0", "2.0", "Succeeded"});
        assertThat(tab.values("Heat in town: without storage", "Dumped")).isEqualTo("[0,-10,0,0]");

        tab.button("Delete").click();
        assertThat(tab.page.locator("h1")).hasText("Studies");
        api.get("/studies/" + id).expect(404);
    }

    @Test
    void aStudySaysWhereASeriesOverridesAChangeLoadGoesUnservedOrATankIsDrawnDown() {
        ObjectNode request = village.withWeek().request("15T08:00", 2);
        request.putObject("profile")
                .put("start", "2026-01-15T08:00:00+01:00")
                .withArray("/fuelPricePerMwh/gas")
                .add(30)
                .add(30);
        tab.open("what-if/" + village.solved(request));
        Locator first = tab.section("Variant 1");
        first.getByText("The plant", new Locator.GetByTextOptions().setExact(true))
                .click();
        Tab.type(first, "Price per MWh", "60");
        first.locator("summary", new Locator.LocatorOptions().setHasText("a tank in town"))
                .click();
        Tab.type(first, "Final level, MWh", "1");
        tab.button("Add a variant").click();
        tab.section("Variant 2").getByText("Options").click();
        Tab.type(tab.section("Variant 2"), "Unserved heat cost per MWh", "1");

        tab.button("Run the study").click();

        assertThat(tab.section("Results").locator(".notice li")).containsText(new String[] {
            "drawn down by 4 MWh",
            "Fuel price gas: this series overrides what the variant changes",
            "8 MWh of load goes unserved"
        });
    }
}
