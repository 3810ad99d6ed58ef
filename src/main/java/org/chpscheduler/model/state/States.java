package org.chpscheduler.model.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chpscheduler.model.check.Ids;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** What is done to a whole state. Each kind of asset has its say, through its {@link Carry}. */
public final class States {
    public static final InitialState NONE = Records.blank(InitialState.class);
    private static final String AT = "/initialState";

    private static final List<Carry<?, ?>> CARRIES = List.of(
            new UnitCarry(),
            new StorageCarry(),
            new PipeCarry(),
            new ConstraintCarry(Constraint.Per.DAY, InitialState::usedToday),
            new ConstraintCarry(Constraint.Per.HORIZON, InitialState::usedInHorizon));

    private States() {}

    private interface Entries {
        <E extends Element, S> Map<String, S> of(Carry<E, S> carry);
    }

    private static InitialState build(Entries entries) {
        Copy<InitialState> state = Copy.of(NONE);
        CARRIES.forEach(carry -> put(carry, entries, state));
        return state.build();
    }

    /** Every release has written a state's units and storages, also where there are none. */
    private static <E extends Element, S> void put(Carry<E, S> carry, Entries entries, Copy<InitialState> state) {
        Map<String, S> byId = entries.of(carry);
        if (!byId.isEmpty() || carry instanceof UnitCarry || carry instanceof StorageCarry) {
            state.set(carry.field()).to(byId);
        }
    }

    private static <E extends Element, S> Map<String, S> byId(List<E> assets, Function<E, @Nullable S> entry) {
        Map<String, S> entries = new LinkedHashMap<>();
        for (E asset : assets) {
            Permit.check();
            S made = entry.apply(asset);
            if (made != null) {
                entries.put(asset.id(), made);
            }
        }
        return entries;
    }

    static InitialState at(Moment moment) {
        return build(new Entries() {
            @Override
            public <E extends Element, S> Map<String, S> of(Carry<E, S> carry) {
                return byId(carry.assets(moment.problem.system()), asset -> carry.at(moment, asset));
            }
        });
    }

    /** A state for a system that may have been changed since. What is of assets that are gone is dropped. */
    public static InitialState fitted(InitialState state, ChpSystem system, Faults at) {
        return build(new Entries() {
            @Override
            public <E extends Element, S> Map<String, S> of(Carry<E, S> carry) {
                return byId(carry.assets(system), asset -> {
                    S carried = carry.in(state).get(asset.id());
                    return carried == null ? null : carry.fitted(asset, carried, at);
                });
            }
        });
    }

    public static InitialState corrected(InitialState state, InitialState readings) {
        return build(new Entries() {
            @Override
            public <E extends Element, S> Map<String, S> of(Carry<E, S> carry) {
                Map<String, S> entries = new LinkedHashMap<>(carry.in(state));
                carry.in(readings).forEach((id, reading) -> entries.merge(id, reading, carry::corrected));
                return entries;
            }
        });
    }

    /** A state corrected by the meters. Nothing is said of an asset that is {@code stated}, since that has the last word. */
    public static InitialState metered(
            InitialState state, InitialState stated, ChpSystem system, Profile meters, Faults at) {
        return corrected(state, build(new Entries() {
            @Override
            public <E extends Element, S> Map<String, S> of(Carry<E, S> carry) {
                return byId(carry.hasMeters() ? carry.assets(system) : List.of(), asset -> {
                    Faults own = carry.in(stated).containsKey(asset.id()) ? new Faults() : at;
                    S carried = carry.in(state).get(asset.id());
                    S reading = carry.metered(asset, meters, carried, own);
                    if (reading == null && carried != null) {
                        own.warn(
                                "",
                                carry.name() + " " + Wording.quoted(asset.id())
                                        + " has no reading for the period before the start, so it stays as carried");
                    }
                    return reading;
                });
            }
        }));
    }

    /** Says how each asset begins that a continued state lacks. */
    public static InitialState completed(InitialState state, ChpSystem system, Options options, Faults at) {
        return build(new Entries() {
            @Override
            public <E extends Element, S> Map<String, S> of(Carry<E, S> carry) {
                Map<String, S> entries = new LinkedHashMap<>(carry.in(state));
                carry.assets(system)
                        .forEach(asset -> entries.computeIfAbsent(asset.id(), id -> carry.ofNew(asset, options, at)));
                return entries;
            }
        });
    }

    /** What must hold between a request's state and its system. */
    public static void check(InitialState state, ChpSystem system, Options options, Faults faults) {
        CARRIES.forEach(carry -> check(carry, state, system, options, faults));
    }

    private static <E extends Element, S> void check(
            Carry<E, S> carry, InitialState state, ChpSystem system, Options options, Faults faults) {
        List<E> assets = carry.assets(system);
        Map<String, S> entries = carry.in(state);
        String at = AT + carry.pointer();
        new Ids(
                        carry.name(),
                        "/system/" + ElementKind.of(carry.type()).field(),
                        assets.stream().map(Element::id).toList(),
                        faults)
                .checkKeys(at, entries.keySet());
        for (E asset : assets) {
            Permit.check();
            if (!asset.id().isBlank()) {
                carry.check(asset, entries.get(asset.id()), options, faults.under(Faults.child(at, asset.id())));
            }
        }
    }

    /** For a problem that has passed its checks. */
    public static void warnOfReadings(Problem problem, InitialState state, Faults faults) {
        CARRIES.forEach(carry -> warn(carry, problem, state, faults));
    }

    private static <E extends Element, S> void warn(
            Carry<E, S> carry, Problem problem, InitialState state, Faults faults) {
        carry.warn(problem, carry.in(state), faults.under(AT + carry.pointer()));
    }
}
