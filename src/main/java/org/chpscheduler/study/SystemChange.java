package org.chpscheduler.study;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.chpscheduler.model.profile.OwnFigures;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;

/**
 * A variant's system beside the request's.
 *
 * @param origin where the study's body has what lies at a pointer, such as /system/units/2/fuel, in the changed request
 */
record SystemChange(ChpSystem base, ChpSystem changed, UnaryOperator<String> origin) {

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
        OwnFigures before = new OwnFigures(base);
        OwnFigures after = new OwnFigures(changed);
        for (Series.Column column : profile.series()) {
            if (Objects.equals(before.of(column), after.of(column))) {
                continue;
            }
            ElementKind kind = column.kind().keys().orElseThrow();
            String id = requireNonNull(column.id());
            long periods = column.values().stream().filter(Objects::nonNull).count();
            if (periods > 0 && kind.ids(base).contains(id)) {
                faults.warn(
                        "/profile" + column.pointer(),
                        "this series overrides what the variant changes in " + kind.name() + " " + Wording.quoted(id)
                                + ", in " + periods + " of " + column.values().size()
                                + " periods; change the series instead");
            }
        }
    }
}
