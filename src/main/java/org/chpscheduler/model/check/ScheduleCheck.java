package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What a schedule needs before it can be audited: known ids, series of the right length, and enough to work out the rest. */
public record ScheduleCheck(Problem problem, Faults faults) {
    public void check(Schedule schedule) {
        SystemIds ids = new SystemIds(problem.system(), "/system", faults);
        Map<String, Unit> units = problem.system().units().stream().collect(Collectors.toMap(Unit::id, unit -> unit));
        Map<String, ReserveProduct> products =
                problem.system().reserves().stream().collect(Collectors.toMap(ReserveProduct::id, product -> product));
        int periods = problem.periods();
        for (Schedule.Section section : schedule.sections()) {
            String list = "/" + section.kind().field();
            new Ids(
                            section.kind().name(),
                            list,
                            section.entries().stream().map(Element::id).toList(),
                            faults)
                    .checkUnique();
            for (int i = 0; i < section.entries().size(); i++) {
                Element entry = section.entries().get(i);
                String at = list + "/" + i;
                ids.of(section.kind().type()).checkReference(at + "/id", entry.id());
                if (!(entry instanceof Schedule.ConstraintSchedule)) {
                    checkLengths(entry, at, periods);
                }
                if (entry instanceof Schedule.UnitSchedule run && units.containsKey(run.id())) {
                    checkUnit(at, run, requireNonNull(units.get(run.id())));
                } else if (entry instanceof Schedule.StorageSchedule run
                        && run.levelMwh().isEmpty()
                        && problem.initialState() == null) {
                    faults.add(at + "/levelMwh", "is required: on a cyclic day nothing else gives the first level");
                } else if (entry instanceof Schedule.ReserveSchedule run && products.containsKey(run.id())) {
                    checkProviders(at + "/providers", run, requireNonNull(products.get(run.id())));
                }
            }
        }
        if (!problem.options().usesStorage() && !schedule.storages().isEmpty()) {
            faults.add("/storages", "must be empty: the request's option storage is false");
        }
    }

    /** Every list of values in an entry is a series. */
    private void checkLengths(@Nullable Object value, String at, int periods) {
        if (value instanceof Element) {
            Records.fields(value.getClass())
                    .forEach(field -> checkLengths(Records.get(value, field), at + "/" + field.getName(), periods));
        } else if (value instanceof Map<?, ?> byId) {
            byId.forEach((id, series) -> checkLengths(series, Faults.child(at, String.valueOf(id)), periods));
        } else if (value instanceof List<?> list && !list.isEmpty()) {
            if (list.get(0) instanceof Element) {
                IntStream.range(0, list.size()).forEach(i -> checkLengths(list.get(i), at + "/" + i, periods));
            } else if (at.startsWith("/storages/") && at.endsWith("/levelMwh")) {
                if (list.size() != periods + 1) {
                    faults.add(
                            at,
                            "has " + list.size() + " values; it needs " + (periods + 1)
                                    + ": one at each period's start, and the end");
                }
            } else if (list.size() != periods) {
                faults.add(at, "has " + list.size() + " values; the profile has " + periods + " periods");
            }
        }
    }

    private void checkUnit(String at, Schedule.UnitSchedule run, Unit unit) {
        Map<String, List<Double>> byZone = requireNonNullElse(run.heatByZoneMw(), Map.of());
        new Ids("zone of this unit", at + "/heatByZoneMw", unit.zones(), faults)
                .checkKeys(at + "/heatByZoneMw", byZone.keySet());
        boolean split = byZone.values().stream().anyMatch(share -> !share.isEmpty());
        boolean placed = split
                || !run.fuelMw().isEmpty()
                || !run.powerMw().isEmpty()
                || !run.heatMw().isEmpty();
        boolean runs = run.on().isEmpty() ? placed : run.on().contains(true);
        Shape shape = unit.shapes().get(0);
        if (runs && !placed && shape.points().size() > 1) {
            faults.add(at + "/powerMw", "is required, or heatMw or fuelMw in its place: the unit runs");
        }
        if (runs && unit.zones().size() > 1 && !split) {
            faults.add(at + "/heatByZoneMw", "is required: the unit has several zones");
        }
        if (run.control() != null && shape.form() != Shape.Form.SURFACE) {
            faults.add(at + "/control", "is only for a unit with a surface");
        }
    }

    /** A unit and a battery may have one id; they then come in the product's order. */
    private void checkProviders(String at, Schedule.ReserveSchedule run, ReserveProduct product) {
        List<String> open = new ArrayList<>(product.providers().stream()
                .map(ReserveProduct.Provider::provider)
                .toList());
        for (int p = 0; p < run.providers().size(); p++) {
            String id = run.providers().get(p).id();
            if (!open.remove(id)) {
                faults.add(
                        at + "/" + p + "/id",
                        Wording.quoted(id) + " is no provider of this product, or is given twice");
            }
        }
    }
}
