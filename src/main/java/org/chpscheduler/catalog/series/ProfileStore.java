package org.chpscheduler.catalog.series;

import java.sql.Array;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.QueryTimes;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Reads and writes the content of stored profiles. One that is short enough to be solved whole is kept as its document,
 * as the releases kept all. A longer one, and any from its first patch on, is kept in {@link Chunks}.
 */
@Component
public class ProfileStore {
    private final JdbcClient jdbc;

    /** A profile as it is served. */
    public record Served(long version, Spool json) {}

    ProfileStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Optional<Profile> whole(UUID id) {
        return read(id, StoredProfile::whole);
    }

    /** As {@link StoredDocuments#profile(String, Instant, Instant, Predicate)} asks. */
    public Optional<Profile> near(UUID id, Instant from, Instant to, Predicate<Series.Column> wanted) {
        return read(
                id,
                stored -> stored.outline().placed()
                        ? stored.part(stored.outline().span().near(from, to), wanted)
                        : stored.whole());
    }

    public Optional<Served> serve(UUID id, QueryTimes.Span within) {
        return readRow(id, row -> {
            if (row.series() == null && within.equals(QueryTimes.Span.ALWAYS)) {
                return new Served(row.version(), Spool.of(row.document()));
            }
            return new Served(row.version(), Json.spool(within(new StoredProfile(row, new Chunks(jdbc, id)), within)));
        });
    }

    private static Profile within(StoredProfile stored, QueryTimes.Span within) {
        Outline outline = stored.outline();
        if (outline.periods() == 0) {
            return stored.whole();
        } else if (!outline.placed()) {
            throw new InvalidInputException(
                    within.from().equals(Instant.MIN) ? "to" : "from", "cannot be placed: this profile has no start");
        }
        return stored.part(outline.span().overlapping(within.from(), within.to()), series -> true);
    }

    public Optional<Coverage> coverage(UUID id, QueryTimes.Span within) {
        return read(id, stored -> Coverage.of(stored, within));
    }

    public Optional<Integer> stepMinutes(UUID id) {
        return read(id, stored -> stored.outline().heading().minutesPerPeriod());
    }

    private <T> Optional<T> read(UUID id, Function<StoredProfile, T> reader) {
        return readRow(id, row -> reader.apply(new StoredProfile(row, new Chunks(jdbc, id))));
    }

    private <T> Optional<T> readRow(UUID id, Function<StoredProfile.Row, T> reader) {
        while (true) {
            try {
                return row(id).map(reader);
            } catch (Chunks.Stale changedJustNow) {
                Permit.check();
            }
        }
    }

    private Optional<StoredProfile.Row> row(UUID id) {
        String from = " from catalog_entry where id = ? and kind = 'profile'";
        // The driver copies an array's text several times as it splits it.
        jdbc.sql("select octet_length(document) + 3 * coalesce(octet_length(series::text), 0)" + from)
                .param(id)
                .query(Long.class)
                .optional()
                .ifPresent(Permit::reserveText);
        return jdbc.sql("select version, document, periods, series" + from)
                .param(id)
                .query((row, n) -> {
                    Array series = row.getArray(4);
                    return new StoredProfile.Row(
                            row.getLong(1),
                            row.getString(2),
                            row.getObject(3, Integer.class),
                            series == null ? null : (String[]) series.getArray());
                })
                .optional();
    }

    /** Replaces the content of an entry, whose row the transaction has written or locked. */
    public void write(UUID id, Profile profile, String json) {
        Chunks chunks = new Chunks(jdbc, id);
        chunks.clear();
        Outline outline = Outline.of(profile);
        if (outline.placed() && outline.periods() > Limits.PERIODS) {
            chunks.write(outline, outline.span(), profile.series());
            save(id, outline);
        } else {
            save(id, profile.name(), json, null, null);
        }
    }

    /** Merges a patch into an entry whose row the transaction has locked. */
    public Patch.PatchedProfile patch(UUID id, Patch patch) {
        Chunks chunks = new Chunks(jdbc, id);
        StoredProfile stored = new StoredProfile(row(id).orElseThrow(), chunks);
        Outline before = stored.outline();
        if (before.periods() > 0 && !before.placed()) {
            throw new InvalidInputException(
                    "/profile/start",
                    "the stored profile has no start, so nothing can be merged into it by time; PUT it with one");
        }
        List<String> warnings = new ArrayList<>(patch.warnings());
        Optional<Profile> values = patch.values();
        Outline after = before;
        if (values.isEmpty()) {
            warnings.add("The file has no value, so nothing has changed");
        } else {
            Merge merge = new Merge(before, values.get(), patch);
            after = merge.after();
            writeValues(stored, merge, chunks);
            save(id, after);
            warnings.addAll(merge.warnings());
        }
        Profile heading = after.heading();
        return new Patch.PatchedProfile(
                id.toString(),
                heading.start(),
                heading.minutesPerPeriod(),
                after.periods(),
                values.map(given -> Clock.of(heading).format(Periods.of(given).start()))
                        .orElse(null),
                values.map(given -> Clock.of(heading).format(Periods.of(given).end()))
                        .orElse(null),
                warnings);
    }

    private static void writeValues(StoredProfile stored, Merge merge, Chunks chunks) {
        Outline before = stored.outline();
        Periods span = merge.after().span();
        boolean all = !stored.inChunks() || merge.changesAll();
        Periods part = all ? span : Chunks.widened(merge.reached(), span);
        Profile merged = merge.apply(
                before.placed()
                        ? stored.part(before.span().overlapping(part.start(), part.end()), series -> true)
                        : stored.whole(),
                part);
        if (all) {
            chunks.clear();
        } else if (span.start().isAfter(before.span().start())) {
            chunks.drop(before.span(), span);
        }
        chunks.write(
                merge.after(),
                part,
                merged.series().stream()
                        .filter(column -> all || merge.gives(column))
                        .toList());
    }

    private void save(UUID id, Outline outline) {
        save(
                id,
                outline.heading().name(),
                Json.write(outline.heading()),
                outline.periods(),
                outline.names().toArray(String[]::new));
    }

    private void save(
            UUID id, @Nullable String name, String document, @Nullable Integer periods, String @Nullable [] series) {
        jdbc.sql("update catalog_entry set name = ?, document = ?, periods = ?, series = ? where id = ?")
                .param(name)
                .param(document)
                .param(periods)
                .param(series)
                .param(id)
                .update();
    }
}
