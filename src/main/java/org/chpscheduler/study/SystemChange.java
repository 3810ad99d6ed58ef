package org.chpscheduler.study;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A variant's system beside the request's.
 *
 * @param origin where the study's body has what lies at a pointer, such as /system/units/2/fuel, in the changed request
 */
record SystemChange(ChpSystem base, ChpSystem changed, UnaryOperator<String> origin) {

    /** A figure of an element, and the series that takes its place. */
    private record Replaced<E extends Element>(
            Class<E> type, Function<E, @Nullable Object> figure, Accessor<Profile, ?> series) {
        Map<String, Optional<Object>> in(ChpSystem system) {
            Map<String, Optional<Object>> figures = new HashMap<>();
            ElementKind.of(type)
                    .in(system)
                    .forEach(element ->
                            figures.put(element.id(), Optional.ofNullable(figure.apply(type.cast(element)))));
            return figures;
        }
    }

    private static final List<Replaced<?>> REPLACED = List.of(
            new Replaced<>(Fuel.class, Fuel::pricePerMwh, Profile::fuelPricePerMwh),
            new Replaced<>(Unit.class, unit -> unit.costsOrNone().perMwhPower(), Profile::costPerMwhPower),
            new Replaced<>(Unit.class, unit -> unit.costsOrNone().perMwhHeat(), Profile::costPerMwhHeat),
            new Replaced<>(Unit.class, Unit::mustRun, Profile::commitment),
            new Replaced<>(Market.class, Market::importFeePerMwh, Profile::importFeePerMwh),
            new Replaced<>(Market.class, Market::exportFeePerMwh, Profile::exportFeePerMwh),
            new Replaced<>(Market.class, Market::importLimitMw, Profile::importLimitMw),
            new Replaced<>(Market.class, Market::exportLimitMw, Profile::exportLimitMw),
            new Replaced<>(Line.class, Line::limitMw, Profile::lineLimitMw),
            new Replaced<>(Pipe.class, Pipe::limitMw, Profile::pipeLimitMw),
            new Replaced<>(Constraint.class, Constraint::min, Profile::constraintMin),
            new Replaced<>(Constraint.class, Constraint::max, Profile::constraintMax));

    Set<String> removed(ElementKind kind) {
        return onlyIn(base, changed, kind);
    }

    Set<String> added(Class<? extends Element> type) {
        return onlyIn(changed, base, ElementKind.of(type));
    }

    private static Set<String> onlyIn(ChpSystem one, ChpSystem other, ElementKind kind) {
        Set<String> ids = new LinkedHashSet<>(kind.ids(one));
        kind.ids(other).forEach(ids::remove);
        return ids;
    }

    /** Says where a series of this profile takes the place of a figure that is changed. */
    void warnOfOverrides(Profile profile, Faults faults) {
        for (Replaced<?> replaced : REPLACED) {
            Map<String, Optional<Object>> before = replaced.in(base);
            Map<String, Optional<Object>> after = replaced.in(changed);
            Series.of(replaced.series())
                    .in(profile)
                    .filter(column -> before.containsKey(column.id())
                            && after.containsKey(column.id())
                            && !Objects.equals(before.get(column.id()), after.get(column.id())))
                    .forEach(column -> {
                        long periods = column.values().stream()
                                .filter(Objects::nonNull)
                                .count();
                        if (periods > 0) {
                            faults.warn(
                                    ProfileCheck.pointer("/profile", column),
                                    "this series overrides what the variant changes in "
                                            + ElementKind.of(replaced.type()).name() + " "
                                            + Wording.quoted(requireNonNull(column.id())) + ", in " + periods + " of "
                                            + column.values().size() + " periods; change the series instead");
                        }
                    });
        }
    }
}
