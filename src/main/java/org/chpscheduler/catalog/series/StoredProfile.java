package org.chpscheduler.catalog.series;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.jspecify.annotations.Nullable;

/** One version of a stored profile, whose values are read as they are asked for: from its chunks, or from its document. */
final class StoredProfile {
    private final long version;
    private final Outline outline;
    private final Chunks chunks;
    private final @Nullable Profile whole;

    /** {@code periods} and {@code series} are null where the document is whole. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Row(long version, String document, @Nullable Integer periods, String @Nullable [] series) {}

    /** What the reader of documents passes over. */
    record Stamp(String id, @Nullable List<String> warnings) {}

    StoredProfile(Row row, Chunks chunks) {
        Stamp stamp = Json.MAPPER.readValue(row.document(), Stamp.class);
        Profile document = DocumentReader.readStored(row.document(), Profile.class)
                .storedAs(stamp.id(), requireNonNullElse(stamp.warnings(), List.of()));
        this.version = row.version();
        this.chunks = chunks;
        this.whole = row.series() == null ? document : null;
        this.outline = row.series() == null
                ? Outline.of(document)
                : Outline.of(document, row.series(), requireNonNull(row.periods()));
    }

    long version() {
        return version;
    }

    Outline outline() {
        return outline;
    }

    boolean inChunks() {
        return whole == null;
    }

    Profile whole() {
        return whole == null ? part(outline.span(), series -> true) : whole;
    }

    /** Some of its own periods. */
    Profile part(Periods part, Predicate<Series.Column> wanted) {
        return whole == null
                ? part.place(outline.heading(), chunks.read(outline, version, part, wanted))
                : part.cut(
                        whole.withSeries(whole.series().stream().filter(wanted).toList()));
    }

    /** For each series, which of these periods have a value. */
    List<BitSet> given(Periods part) {
        return whole == null
                ? chunks.given(outline, version, part)
                : part.cut(whole).series().stream()
                        .map(column -> IntStream.range(0, part.count())
                                .filter(t -> column.values().get(t) != null)
                                .collect(BitSet::new, BitSet::set, BitSet::or))
                        .toList();
    }
}
