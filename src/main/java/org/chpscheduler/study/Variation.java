package org.chpscheduler.study;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.States;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** The request of one variant of a study, and the way back from a fault in that to its cause in the study's body. */
final class Variation {

    private final Problem base;
    private final StudyRequest.Variant variant;
    private final String at;
    private final SystemChange change;

    /** Its own series, in the request's periods. */
    private final @Nullable Profile series;

    /**
     * Notes what is wrong with the variant's changes in themselves.
     *
     * @param base what the study's request came to, so that a change to a stored document cannot come between two variants
     * @param at the variant's pointer
     */
    Variation(Problem base, StudyRequest.Variant variant, String at, Faults faults) {
        this.base = base;
        this.variant = variant;
        this.at = at;
        ChpSystem whole = variant.wholeSystem();
        change = whole == null
                ? new SystemPatch(base.system(), requireNonNullElse(variant.system(), Map.of()), at + "/system", faults)
                        .change()
                : new SystemChange(
                        base.system(), whole, pointer -> pointer.replaceFirst("/system", at + "/wholeSystem"));
        if (whole != null && variant.system() != null) {
            faults.add(at + "/wholeSystem", "give system or wholeSystem, not both");
        }
        if (!change.changed().currencyOrDefault().equals(base.system().currencyOrDefault())) {
            faults.add(
                    at + systemField() + "/currency",
                    "must stay the request's, since the variants' costs are compared");
        }
        Profile own = variant.profile();
        series = own == null ? null : Layers.fitted(own, base.profile(), faults.under(at + "/profile"));
        if (own != null
                && own.start() != null
                && !sameTime(own.start(), base.profile().start())) {
            faults.add(at + "/profile/start", "must be the request's, or left out: a variant has the same periods");
        }
    }

    private static boolean sameTime(String own, @Nullable String start) {
        try {
            return start != null && Profile.parseStart(own).isEqual(Profile.parseStart(start));
        } catch (DateTimeException e) {
            return false;
        }
    }

    /** {@code faults} gets the warnings for the variant's job. */
    ScheduleRequest request(ScheduleRequest sent, Faults faults) {
        Map<ElementKind, Set<String>> removed =
                ElementKind.all().stream().collect(Collectors.toMap(kind -> kind, change::removed));
        Profile kept = base.profile()
                .keeping(column -> column.kind()
                        .keys()
                        .map(removed::get)
                        .filter(ids -> ids.contains(column.id()))
                        .isEmpty());
        Profile profile = series == null ? kept : kept.overlaidWith(series);
        change.warnOfOverrides(profile, faults);
        return Copy.blank(ScheduleRequest.class)
                .set(ScheduleRequest::system)
                .to(change.changed())
                .set(ScheduleRequest::profile)
                .to(profile)
                .set(ScheduleRequest::options)
                .to(variant.over(sent.options()))
                .set(ScheduleRequest::initialState)
                .to(state(faults.under("/initialState")))
                .build();
    }

    /** Without what the variant removes. Nothing says how full a storage is that it adds, so that begins empty. */
    private @Nullable InitialState state(Faults at) {
        InitialState state = base.initialState();
        if (state == null || !variant.changesSystem()) {
            return state;
        }
        Map<String, InitialState.StorageState> empty = new LinkedHashMap<>();
        Set<String> added = change.added(Storage.class);
        for (Storage storage : change.changed().storages()) {
            if (added.contains(storage.id())) {
                empty.put(storage.id(), new InitialState.StorageState(storage.lowestMwh(), null, null));
                at.warn(
                        "",
                        "storage " + Wording.quoted(storage.id())
                                + " is new in this variant, so it begins at its least level");
            }
        }
        change.added(Unit.class)
                .forEach(id -> at.warn("", "unit " + Wording.quoted(id) + " is new in this variant, so it begins off"));
        return States.corrected(
                States.fitted(state, change.changed(), at),
                Copy.of(States.NONE).set(InitialState::storages).to(empty).build());
    }

    /** The request has passed its checks without the variant, so a fault in it now is the variant's doing. */
    Fault traced(Fault fault) {
        String pointer = fault.pointer();
        if (pointer.startsWith("/options/") || (pointer.startsWith("/profile/") && changesDocuments())) {
            return new Fault(at + pointer, fault.detail());
        } else if (!changesDocuments()) {
            return new Fault(
                    "/request" + pointer, "in variant " + Wording.quoted(variant.name()) + ": " + fault.detail());
        }
        String place = pointer.startsWith("/system/") ? change.origin().apply(pointer) : "/request" + pointer;
        return place.startsWith(at + "/")
                ? new Fault(place, fault.detail())
                : new Fault(
                        at + (variant.changesSystem() ? systemField() : "/profile"),
                        "leaves " + place + " wrong: " + fault.detail());
    }

    private boolean changesDocuments() {
        return variant.changesSystem() || variant.profile() != null;
    }

    private String systemField() {
        return variant.wholeSystem() == null ? "/system" : "/wholeSystem";
    }
}
