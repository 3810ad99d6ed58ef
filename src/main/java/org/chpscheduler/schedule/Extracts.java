package org.chpscheduler.schedule;

import java.util.List;
import java.util.stream.Collectors;
import org.chpscheduler.formats.FieldSpec;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Doc;
import org.chpscheduler.model.Schedule;
import org.jspecify.annotations.Nullable;

/** The parts of a schedule that have routes of their own. */
final class Extracts {
    private Extracts() {}

    @Doc("The units' part of a schedule.")
    record Commitments(
            @Doc(Schedule.PERIOD_STARTS) @Nullable List<String> periodStarts,
            @Doc("The units.") List<Dispatch.UnitSchedule> units) {}

    @Doc("The lines' part of a schedule.")
    record LineFlows(
            @Doc(Schedule.PERIOD_STARTS) @Nullable List<String> periodStarts,
            @Doc("The lines.") List<Dispatch.LineSchedule> lines) {}

    @Doc("The storages' part of a schedule.")
    record StorageTrajectories(
            @Doc(Schedule.PERIOD_STARTS) @Nullable List<String> periodStarts,
            @Doc("The storages.") List<Dispatch.StorageSchedule> storages) {}

    static byte[] of(String schedule, Class<? extends Record> part) {
        return Json.select(
                schedule, FieldSpec.of(part).stream().map(FieldSpec::name).collect(Collectors.toSet()));
    }
}
