package org.chpscheduler.catalog;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.catalog.series.Patch;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.profile.ProfileFile;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.imports.Uploads;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.platform.web.Bodies;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Reads a profile or a patch from a call's body, which is JSON or a file, as its query says. */
@Component
class ProfileBodies {
    static final String KEEP_DAYS = "keepDays";
    private static final String GAPS = "gaps";

    private final Bodies bodies;
    private final Uploads uploads;

    ProfileBodies(Bodies bodies, Uploads uploads) {
        this.bodies = bodies;
        this.uploads = uploads;
    }

    /** {@code hasGaps}: whether it replaces a profile with gaps, which can be sent back as it was served. */
    Source.Read<Profile> profile(HttpServletRequest request, BooleanSupplier hasGaps) throws IOException {
        if (!isJson(request)) {
            ProfileFile.Result read = uploads.read(request, ProfileFile::read);
            return new Source.Read<>(read.profile(), read.warnings());
        }
        Faults faults = new Faults();
        String gaps = request.getParameter(GAPS);
        boolean keep = "keep".equalsIgnoreCase(gaps);
        if (!keep && StringUtils.isNotEmpty(gaps)) {
            faults.add(GAPS, "must be keep, or absent");
        }
        Profile profile = bodies.read(request, Profile.class, faults);
        if (keep) {
            ProfileCheck.checkEvenIfEmpty(profile, "", faults);
        } else {
            ProfileCheck.checkKeepingGaps(profile, "", faults);
            if (ProfileCheck.hasGaps(profile) && !hasGaps.getAsBoolean()) {
                ProfileCheck.checkNoGaps(profile, "", faults);
            }
        }
        faults.throwIfAny();
        return new Source.Read<>(profile, faults.warnings());
    }

    /** {@code storedStep} tells how long a file's rows are, where it has too few to show that. */
    Patch patch(HttpServletRequest request, @Nullable Integer keepDays, IntSupplier storedStep) throws IOException {
        Faults faults = new Faults();
        if (keepDays != null && keepDays < 1) {
            faults.add(KEEP_DAYS, "must be at least 1");
        }
        Map<String, String[]> query = new LinkedHashMap<>(request.getParameterMap());
        query.remove(KEEP_DAYS);
        Patch patch;
        if (isJson(request)) {
            Profile profile = bodies.read(request, Profile.class, faults);
            ProfileCheck.checkKeepingGaps(profile, "", faults);
            query.keySet().stream()
                    .filter(name -> !name.equals(GAPS))
                    .forEach(name -> faults.warn(
                            Excerpt.of(name),
                            "is no parameter of a patch in JSON, and is ignored"
                                    + Wording.suggestion(name, List.of(KEEP_DAYS))));
            patch = new Patch(profile, false, keepDays, faults.warnings());
        } else {
            ProfileFile.Result read =
                    uploads.read(request, FileQuery.of(query).addingTo(storedStep.getAsInt()), ProfileFile::read);
            patch = new Patch(read.profile(), true, keepDays, read.warnings());
        }
        if (patch.profile().start() == null) {
            faults.add(
                    "/start",
                    "is required: a patch is merged by time"
                            + (patch.fromFile() ? ", so the file needs dates, or the parameter date" : ""));
        }
        faults.throwIfAny();
        return patch;
    }

    private static boolean isJson(HttpServletRequest request) {
        return MediaType.parseMediaType(requireNonNullElse(
                        request.getHeader(HttpHeaders.CONTENT_TYPE), MediaType.APPLICATION_JSON_VALUE))
                .isCompatibleWith(MediaType.APPLICATION_JSON);
    }
}
