package org.chpscheduler.page;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Requests;
import tools.jackson.databind.node.ObjectNode;

/**
 * A stored plant in Copenhagen, with a load of 4 MW. An hour of that costs 120 from the boiler, and from the engine 300 less 4 MWh of power, which costs 100 from 20:00 to 04:00 and else 20. A start costs 50.
 */
record Village(Api api, String id) {
    static Village of(Api api) {
        Village village = new Village(
                api, api.post("/systems", Requests.json("""
    {'name': 'Village', 'fuels': [{'id': 'gas', 'pricePerMwh': 30}], 'zones': [{'id': 'town'}],
     'markets': [{'id': 'spot', 'importLimitMw': 10, 'exportLimitMw': 10}],
     'storages': [{'id': 'tank', 'zone': 'town', 'capacityMwh': 20, 'maxChargeMw': 0}],
     'units': [
       {'id': 'engine', 'fuel': 'gas', 'zones': ['town'], 'costs': {'start': 50},
        'sheet': {'engine': {'powerMw': 4, 'heatMw': 4, 'electricalEfficiencyPercent': 40, 'minLoadPercent': 100}}},
       {'id': 'boiler', 'fuel': 'gas', 'zones': ['town'], 'sheet': {'boiler': {'heatMw': 10, 'efficiencyPercent': 100}}}]}""")).expect(201).text("/id"));
        api.put(village.desk(), Requests.json("{'timeZone': 'Europe/Copenhagen'}"))
                .expect(200);
        return village;
    }

    String route() {
        return "/systems/" + id;
    }

    String desk() {
        return route() + "/desk";
    }

    /** Stores its series for a week from 15 January 2026. */
    Village withWeek() {
        ObjectNode week = Requests.json("{'start': '2026-01-15T00:00:00+01:00', 'timeZone': 'Europe/Copenhagen'}");
        IntStream.range(0, 168).forEach(hour -> {
            week.withArray("/heatLoadMw/town").add(4);
            week.withArray("/powerPricePerMwh/spot").add(price(hour % 24));
        });
        api.put(
                        desk(),
                        ((ObjectNode) api.get(desk()).json())
                                .put(
                                        "seriesId",
                                        api.post("/profiles", week).expect(201).text("/id")))
                .expect(200);
        return this;
    }

    static int price(int hour) {
        return hour >= 20 || hour < 4 ? 100 : 20;
    }

    /** An export of one day in January, with the load in kW and no unit stated. */
    static String file(int day, int firstHour, int loadKw, int gasPrice) {
        return IntStream.range(firstHour, 24)
                .mapToObj(hour -> "%d.01.2026 %02d:00;%d;%d;%d%n".formatted(day, hour, loadKw, gasPrice, price(hour)))
                .collect(Collectors.joining("", "Time;Network;Gas price;Day-ahead\n", ""));
    }

    /** A request for some hours of that week, with 5 MWh in the tank and the engine on. */
    ObjectNode request(String start, int hours) {
        ObjectNode request = Requests.json(
                "{'initialState': {'units': {'engine': {'on': true}}, 'storages': {'tank': {'levelMwh': 5}}}}");
        request.put("systemId", id).putArray("layers").add(api.get(desk()).text("/seriesId"));
        request.putObject("window")
                .put("start", "2026-01-" + start + ":00+01:00")
                .put("hours", hours);
        return request;
    }

    String solved(ObjectNode request) {
        String job = api.submit(request);
        api.ended(job);
        return job;
    }
}
