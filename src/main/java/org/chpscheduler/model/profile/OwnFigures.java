package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Bus;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.Renewable;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** The figures of a system's elements that series stand in for, and that hold where those have a null. */
public final class OwnFigures {
    private static final Map<Series, Function<Element, @Nullable Object>> FIGURES = Map.ofEntries(
            own(Profile::busLoadMw, Bus.class, bus -> 0.0),
            own(Profile::mustTakeMw, Renewable.class, renewable -> 0.0),
            own(Profile::fuelPricePerMwh, Fuel.class, fuel -> orZero(fuel.pricePerMwh())),
            own(Profile::commitment, Unit.class, unit -> Boolean.TRUE.equals(unit.mustRun()) ? unit.mustRun() : null),
            own(
                    Profile::costPerMwhPower,
                    Unit.class,
                    unit -> orZero(unit.costsOrNone().perMwhPower())),
            own(
                    Profile::costPerMwhHeat,
                    Unit.class,
                    unit -> orZero(unit.costsOrNone().perMwhHeat())),
            own(Profile::importFeePerMwh, Market.class, market -> orZero(market.importFeePerMwh())),
            own(Profile::exportFeePerMwh, Market.class, market -> orZero(market.exportFeePerMwh())),
            own(Profile::importLimitMw, Market.class, Market::importLimitMw),
            own(Profile::exportLimitMw, Market.class, Market::exportLimitMw),
            own(Profile::lineLimitMw, Line.class, Line::limitMw),
            own(Profile::pipeLimitMw, Pipe.class, Pipe::limitMw),
            own(Profile::constraintMin, Constraint.class, Constraint::min),
            own(Profile::constraintMax, Constraint.class, Constraint::max));

    private final Map<Series, Map<String, Object>> figures = new HashMap<>();

    public OwnFigures(ChpSystem system) {
        FIGURES.forEach((kind, figure) -> {
            Map<String, Object> byId = new HashMap<>();
            kind.keys()
                    .orElseThrow()
                    .in(system)
                    .forEach(element -> byId.computeIfAbsent(element.id(), id -> figure.apply(element)));
            figures.put(kind, byId);
        });
    }

    private static <E extends Element> Map.Entry<Series, Function<Element, @Nullable Object>> own(
            Accessor<Profile, ?> series, Class<E> type, Function<E, @Nullable Object> figure) {
        return Map.<Series, Function<Element, @Nullable Object>>entry(
                Series.of(series), element -> figure.apply(type.cast(element)));
    }

    private static double orZero(@Nullable Double figure) {
        return requireNonNullElse(figure, 0.0);
    }

    /** Null where its element has none. */
    public @Nullable Object of(Series.Column column) {
        Map<String, Object> byId = figures.get(column.kind());
        return byId == null ? null : byId.get(column.id());
    }
}
