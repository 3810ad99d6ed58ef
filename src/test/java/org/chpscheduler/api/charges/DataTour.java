package org.chpscheduler.api.charges;

import static org.chpscheduler.support.Largest.longId;

import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.export.Xlsx;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.support.Largest;
import org.chpscheduler.support.LongFiles;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Calls the routes that need no plant: those of files, forecasts, desks and examples. */
final class DataTour {
    private static final Instant FIRST = Instant.parse("2026-01-01T00:00:00Z");
    private static final String[] CSV = {"Content-Type", "text/csv"};
    private static final String[] XLSX = {"Content-Type", Xlsx.MEDIA_TYPE};
    private static final String[] XML = {"Content-Type", "application/xml"};
    private static final String LOAD = "?map=electricLoadMw:%232";
    private static final String PRICE = "?series=powerPricePerMwh.spot";

    private final Caller caller;
    private final double share;
    private final Random random = new Random(1);

    /** Each count is this share of its limit. */
    DataTour(Caller caller, double share) {
        this.caller = caller;
        this.share = share;
    }

    void all() {
        series();
        theRest();
    }

    void theRest() {
        cases();
        forecast();
        desk();
        caller.call(
                "POST /imports/sheet",
                "{\"heatPump\": {\"heatMw\": 5, \"with\": \"" + longId(0) + "\", \"cops\": ["
                        + each(Limits.SHAPES_PER_UNIT, ",", row -> "{\"at\": " + row + ", \"cop\": 3}") + "]}}");
        caller.call("GET /access");
        caller.call("GET /examples");
        caller.call("GET /examples/small-plant");
    }

    private int of(int limit) {
        return (int) Math.max(2, share * limit);
    }

    /** Counts from 1. */
    private static String each(int count, String separator, IntFunction<String> entry) {
        return IntStream.rangeClosed(1, count).mapToObj(entry).collect(Collectors.joining(separator));
    }

    void series() {
        int periods = of(Limits.STORED_PERIODS);
        byte[] csv = LongFiles.csv(periods, 3);
        String profile = "/profiles/" + caller.store("/profiles/csv" + LOAD, csv, CSV);
        caller.call("PUT " + profile + LOAD, csv, CSV);
        caller.call("POST /imports/columns", csv, CSV);
        byte[] workbook = LongFiles.workbook(periods, 3);
        caller.call("PATCH " + profile + LOAD, workbook, XLSX);
        caller.call("POST /imports/columns", workbook, XLSX);
        caller.call("GET " + profile);
        caller.call("DELETE " + profile);
        String prices = prices(of(20_000), Duration.ofMinutes(25));
        caller.call("DELETE /profiles/" + caller.store("/profiles/file" + PRICE, prices, XML));
        caller.call("POST /imports/columns", prices, XML);

        // Too long or too wide to be stored whole.
        lookInto(prices(1, Duration.ofDays(of(3_650))), PRICE + "&date=2026-01-01", XML);
        lookInto(LongFiles.csv(of(500_000), 1), LOAD + "&date=2026-01-01", CSV);
        lookInto(LongFiles.csv(4, of(24_999)), LOAD, CSV);
        lookInto(LongFiles.workbook(4, of(16_383)), LOAD, XLSX);
        lookInto(
                "time;" + each(of(490), ";", Largest::longId)
                        + each(4, "", t -> "\n" + FIRST.plusSeconds(900L * t) + ";1".repeat(of(490))),
                LOAD,
                CSV);
    }

    private void lookInto(Object file, String query, String... type) {
        caller.callUnlessTooLarge("POST /imports/columns", file, type);
        caller.callUnlessTooLarge("POST /imports/profile" + query, file, type);
    }

    /** An A44 document of so many periods, each with one price for all its 5-minute steps. */
    private static String prices(int periods, Duration length) {
        return "<Publication_MarketDocument><type>A44</type><TimeSeries><currency_Unit.name>EUR</currency_Unit.name><curveType>A03</curveType>"
                + each(periods, "", p -> """
                        <Period><timeInterval><start>%s</start><end>%s</end></timeInterval><resolution>PT5M</resolution>
                        <Point><position>1</position><price.amount>50.%s</price.amount></Point></Period>""".formatted(
                        FIRST.plus(length.multipliedBy(p - 1)), FIRST.plus(length.multipliedBy(p)), "1".repeat(100)))
                + "</TimeSeries></Publication_MarketDocument>";
    }

    private void cases() {
        int buses = of(Limits.BUSES);
        int units = of(Limits.UNITS);
        int points = Imported.MOST_POINTS / Limits.UNITS;
        caller.call(
                "POST /imports/matpower",
                "mpc.version = '2'; mpc.baseMVA = 100;"
                        + table("bus", buses, b -> b + (b == 1 ? " 3" : " 1") + " 1 0 0 0 1 1 0 110 1 1.1 0.9")
                        + table("gen", units, g -> g + " 0 0 0 0 1 100 1 " + points + " 1")
                        + table(
                                "branch",
                                of(Limits.LINES),
                                l -> (1 + l % buses) + " " + (1 + (l + 1) % buses) + " 0 0.1 0 80 0 0 0 0 1")
                        + table(
                                "gencost",
                                units,
                                g -> "1 0 0 " + points + " " + each(points, " ", p -> p + " " + p * p)),
                "Content-Type",
                "text/plain");

        int hours = 8; // as many as the model has room for
        String unit = """
                {"must_run": 0, "power_output_minimum": 1, "power_output_maximum": %d, "ramp_up_limit": 50,
                 "ramp_down_limit": 50, "ramp_startup_limit": 60, "ramp_shutdown_limit": 60, "time_up_minimum": 2,
                 "time_down_minimum": 1, "unit_on_t0": 0, "power_output_t0": 0, "time_up_t0": 0, "time_down_t0": 8,
                 "startup": [%s], "piecewise_production": [%s]}""".formatted(
                        points,
                        each(Limits.START_TIERS, ",", lag -> "{\"lag\": " + lag + ", \"cost\": " + lag + "}"),
                        each(points, ",", p -> "{\"mw\": " + p + ", \"cost\": " + p * p + "}"));
        String series = "[" + each(hours, ",", t -> "1") + "]";
        caller.call(
                "POST /imports/pglib-uc",
                "{\"demand\": " + series + ", \"thermal_generators\": {"
                        + each(units, ",", g -> "\"" + longId(g) + "\": " + unit)
                        + "}, \"renewable_generators\": {"
                        + each(
                                of(Limits.RENEWABLES),
                                ",",
                                r -> "\"" + longId(-r) + "\": {\"power_output_minimum\": " + series
                                        + ", \"power_output_maximum\": " + series + "}")
                        + "}}");
    }

    private static String table(String name, int rows, IntFunction<String> row) {
        return "\nmpc." + name + " = [\n" + each(rows, ";\n", row) + "];";
    }

    /** From the two years that a forecast looks back on, for the 31 days that it may look ahead. */
    private void forecast() {
        int known = 24 * Math.max(10, of(731));
        int ahead = 24 * of(31);
        ObjectNode body = Json.MAPPER.createObjectNode();
        ObjectNode profile =
                body.putObject("profile").put("start", FIRST.toString()).put("timeZone", "UTC");
        body.putObject("window")
                .put("start", FIRST.plusSeconds(3_600L * known).toString())
                .put("hours", ahead);
        for (int c = 0; c < Forecaster.MOST_CONDITIONS; c++) {
            fill(profile.withObject("/conditions").putArray(longId(c)), known + ahead);
        }
        for (int s = 0; s < of(Limits.FORECAST_SERIES); s++) {
            String zone = longId(s).substring("heatLoadMw.".length());
            body.withArray("/series").add("heatLoadMw." + zone);
            fill(profile.withObject("/heatLoadMw").putArray(zone), known)
                    .addAll(Stream.generate(Json.MAPPER::nullNode).limit(ahead).toList());
        }
        caller.callUnlessTooLarge("POST /forecasts", body);
    }

    private ArrayNode fill(ArrayNode series, int periods) {
        random.ints(periods, 10, 40).forEach(series::add);
        return series;
    }

    /** Near its million characters. */
    private void desk() {
        String system = "/systems/" + caller.store("/systems", "{}");
        String file = "{\"name\": \"" + longId(0) + "\", \"columns\": ["
                + each(500, ",", c -> "{\"heading\": \"" + c % 10 + "\"}") + "]}";
        caller.call("PUT " + system + "/desk", "{\"files\": [" + each(of(100), ",", f -> file) + "]}");
        caller.call("GET " + system + "/desk");
        caller.call("DELETE " + system);
    }
}
