package org.chpscheduler.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Doc("The state of the plant just before a horizon's first period.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record InitialState(
        @Doc("By unit id. A unit left out is off.") Map<String, UnitState> units,

        @Doc("By storage id. Every storage needs its level.")
        Map<String, StorageState> storages) {

    @Doc("A unit's state.")
    public record UnitState(
            @Doc("Whether it is running. A unit that has tripped is off.")
            boolean on,

            @Doc("Hours that it has been on, or off. Absent: long enough for everything.") @Range @Nullable
            Double hoursInState,

            @Doc(
                    "Its output, MW. Absent: no ramp limit into period 0. A reading outside its range is moved to the nearest end.")
            @Nullable
            Double outputMw) {}

    @Doc("A storage's state.")
    public record StorageState(
            @Doc("Its level, MWh.") @Range double levelMwh,

            @Doc("The least level at the horizon's end, MWh. Default: `levelMwh`.") @Range @Nullable
            Double finalLevelMwh) {}

    public UnitState unit(String id) {
        return units.getOrDefault(id, new UnitState(false, null, null));
    }

    public StorageState storage(String id) {
        return requireNonNull(storages.get(id), id);
    }
}
