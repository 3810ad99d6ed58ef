package org.chpscheduler.model.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * What one kind of asset carries from a schedule into the next, and how a reading corrects it.
 *
 * @param <S> its entry in an {@link InitialState}
 */
interface Carry<E extends Element, S> {

    /** Where a state has these entries, by id. */
    Accessor<InitialState, Map<String, S>> field();

    Class<E> type();

    /** What messages call such an asset. */
    default String name() {
        return ElementKind.of(type()).name();
    }

    List<E> assets(ChpSystem system);

    /** Null where it carries nothing from this moment. */
    @Nullable
    S at(Moment moment, E asset);

    /** What is carried, for an asset that may have been changed since. {@code at} is for its warnings. */
    default S fitted(E asset, S carried, Faults at) {
        return carried;
    }

    default S corrected(S carried, S reading) {
        return reading;
    }

    /** Whether assets of this kind have meters. */
    default boolean hasMeters() {
        return false;
    }

    /** Its reading, from meters that end where the state is. Null without one. */
    default @Nullable S metered(E asset, Profile meters, @Nullable S carried, Faults at) {
        return null;
    }

    /** The entry, if any, of an asset that the earlier schedule lacks and no reading covers. */
    default @Nullable S ofNew(E asset, Options options, Faults at) {
        return null;
    }

    /** What must hold between an entry, or the lack of one, and its asset. */
    default void check(E asset, @Nullable S entry, Options options, Faults at) {}

    /** For a problem that has passed its checks: says where a reading is not used as it stands. */
    default void warn(Problem problem, Map<String, S> entries, Faults at) {}

    default Map<String, S> in(InitialState state) {
        return requireNonNull(field().of(state));
    }

    default String pointer() {
        return "/" + Records.field(InitialState.class, field()).getName();
    }
}
