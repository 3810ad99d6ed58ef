package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Storage;

/** What a dispatch feeds into each zone or bus, before lines and loads. */
final class Feeds {
    private record Feed(double factor, List<Double> megawatts) {}

    private final Map<String, List<Feed>> byPlace = new HashMap<>();

    private Feeds(Problem problem, Dispatch dispatch, boolean heat) {
        for (int s = 0; s < dispatch.storages().size(); s++) {
            Storage storage = problem.storages().get(s);
            if (storage.heats() == heat) {
                add(storage.place(), 1, dispatch.storages().get(s).dischargeMw());
                add(storage.place(), -1, dispatch.storages().get(s).chargeMw());
            }
        }
        for (int r = 0; r < dispatch.renewables().size(); r++) {
            Renewable renewable = problem.system().renewables().get(r);
            if (renewable.heats() == heat) {
                add(renewable.place(), 1, dispatch.renewables().get(r).outputMw());
            }
        }
    }

    static Feeds ofHeat(Problem problem, Dispatch dispatch) {
        Feeds feeds = new Feeds(problem, dispatch, true);
        for (Dispatch.UnitSchedule unit : dispatch.units()) {
            if (unit.heatByZoneMw() != null) {
                unit.heatByZoneMw().forEach((zone, share) -> feeds.add(zone, 1, share));
            }
        }
        for (int p = 0; p < dispatch.pipes().size(); p++) {
            Pipe pipe = problem.system().pipes().get(p);
            feeds.add(pipe.from(), -1, dispatch.pipes().get(p).flowMw());
            feeds.add(
                    pipe.to(),
                    requireNonNullElse(pipe.efficiency(), 1.0),
                    dispatch.pipes().get(p).flowMw());
        }
        return feeds;
    }

    static Feeds ofPower(Problem problem, Dispatch dispatch) {
        Feeds feeds = new Feeds(problem, dispatch, false);
        for (int u = 0; u < dispatch.units().size(); u++) {
            feeds.add(
                    problem.system().units().get(u).busOrDefault(),
                    1,
                    dispatch.units().get(u).powerMw());
        }
        for (int m = 0; m < dispatch.markets().size(); m++) {
            String bus = problem.system().markets().get(m).busOrDefault();
            feeds.add(bus, 1, dispatch.markets().get(m).importMw());
            feeds.add(bus, -1, dispatch.markets().get(m).exportMw());
        }
        dispatch.buses().forEach(bus -> feeds.add(bus.id(), 1, bus.unservedMw()));
        return feeds;
    }

    void add(String place, double factor, List<Double> megawatts) {
        byPlace.computeIfAbsent(place, id -> new ArrayList<>()).add(new Feed(factor, megawatts));
    }

    Sum at(String place, int t, double efficiency) {
        Sum sum = new Sum();
        byPlace.getOrDefault(place, List.of())
                .forEach(feed ->
                        sum.add(efficiency * feed.factor(), feed.megawatts().get(t)));
        return sum;
    }
}
