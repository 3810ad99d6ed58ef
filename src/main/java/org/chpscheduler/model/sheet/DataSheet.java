package org.chpscheduler.model.sheet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

@Doc(
        "The figures of a unit's data sheet, under one of five kinds. They are stored as typed, and the service works out the shape.")
public record DataSheet(
        @Doc("An engine or a gas turbine, with or without heat recovery.") @Nullable
        Engine engine,

        @Doc("A boiler that burns fuel.") @Nullable Boiler boiler,

        @Doc("A heat pump that is driven by power.") @Nullable
        HeatPump heatPump,

        @Doc("An electrode or resistance boiler.") @Nullable ElectricBoiler electricBoiler,

        @Doc("A steam plant with a back-pressure or an extraction turbine.") @Nullable
        Turbine turbine,

        @Doc(
                value = "What follows from the figures: one shape, or one for each row of a heat pump's `cops`.",
                readOnly = true)
        List<Varying.ShapeAt> shapes) {

    public DataSheet {
        shapes = given(engine, boiler, heatPump, electricBoiler, turbine).values().stream()
                .findFirst()
                .map(Ratings::shapes)
                .orElse(List.of());
    }

    /** By the name of their field. */
    private static Map<String, Ratings> given(@Nullable Ratings... kinds) {
        Map<String, Ratings> given = new LinkedHashMap<>();
        for (int i = 0; i < kinds.length; i++) {
            Ratings kind = kinds[i];
            if (kind != null) {
                given.put(Records.fields(DataSheet.class).get(i).getName(), kind);
            }
        }
        return given;
    }

    /** Null where the unit has one shape in all weathers. */
    public @Nullable Varying varying() {
        return heatPump == null || heatPump.cops() == null
                ? null
                : new Varying(heatPump.condition(), shapes, Varying.Interpolation.EFFICIENCY);
    }

    /** Refuses figures that no such unit can have. */
    public void check(Faults faults) {
        Map<String, Ratings> given = given(engine, boiler, heatPump, electricBoiler, turbine);
        if (given.size() != 1) {
            faults.add("", "needs exactly one of engine, boiler, heatPump, electricBoiler and turbine");
        }
        given.forEach((field, kind) -> kind.check(faults.under("/" + field)));
    }
}
