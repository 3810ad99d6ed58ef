package org.chpscheduler.catalog.series;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.permit.Permit;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The table of values, which its migration describes. Work on some periods touches only the rows that hold them. */
final class Chunks {
    static final int PERIODS = Long.SIZE;
    private static final int ROWS_PER_STATEMENT = 1_000;
    /** Of a value while it is read: as the driver's text, as a number, and in a list. */
    private static final int HEAP_PER_VALUE = 32;

    private final JdbcClient jdbc;
    private final UUID id;

    /** The profile no longer has the version whose values were asked for. */
    static final class Stale extends RuntimeException {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Row(int chunk, int series, long given, byte[] data) {}

    private interface Reader {
        void accept(int series, int period, double value);
    }

    Chunks(JdbcClient jdbc, UUID id) {
        this.jdbc = jdbc;
        this.id = id;
    }

    /** The number of a run's first period, counted from 1970. */
    private static long first(Periods run) {
        return Math.floorDiv(run.start().getEpochSecond(), run.stepMinutes() * 60L);
    }

    private static int chunkOf(long period) {
        return Math.toIntExact(Math.floorDiv(period, PERIODS));
    }

    /** A part of a span, and the span's other periods in the same chunks. */
    static Periods widened(Periods part, Periods span) {
        long first = first(part);
        return span.overlapping(
                part.at(-Math.floorMod(first, PERIODS)),
                part.at(part.count() + Math.floorMod(-(first + part.count()), PERIODS)));
    }

    /** The wanted series, in some of the profile's periods. */
    List<Series.Column> read(Outline outline, long version, Periods part, Predicate<Series.Column> wanted) {
        List<Integer> numbers = IntStream.range(0, outline.series().size())
                .filter(n -> wanted.test(outline.series().get(n)))
                .boxed()
                .toList();
        Permit.reserve((long) HEAP_PER_VALUE * numbers.size() * (part.count() + PERIODS));
        double[][] values = new double[outline.series().size()][];
        for (int number : numbers) {
            values[number] = new double[part.count()];
            Arrays.fill(values[number], Double.NaN);
        }
        scan("c.data", version, part, numbers, (series, period, value) -> values[series][period] = value);
        return numbers.stream()
                .map(n -> outline.series().get(n).withNumbers(values[n]))
                .toList();
    }

    /** For each series, which of these periods have a value. It reads no values. */
    List<BitSet> given(Outline outline, long version, Periods part) {
        List<BitSet> given =
                outline.series().stream().map(series -> new BitSet()).toList();
        scan(
                "null::bytea",
                version,
                part,
                IntStream.range(0, given.size()).boxed().toList(),
                (series, period, value) -> given.get(series).set(period));
        return given;
    }

    /** One statement sees one moment, so a reader needs neither a lock nor a transaction. */
    private void scan(String data, long version, Periods part, List<Integer> numbers, Reader reader) {
        long first = first(part);
        AtomicBoolean current = new AtomicBoolean();
        jdbc.sql("select c.chunk, c.series, c.given, " + data + """
                 from catalog_entry e left join profile_chunk c
                  on c.profile_id = :id and c.chunk between :first and :last and c.series = any(:series)
                where e.id = :id and e.version = :version""")
                .param("id", id)
                .param("version", version)
                .param("first", chunkOf(first))
                .param("last", chunkOf(first + part.count() - 1))
                .param("series", numbers.stream().mapToInt(n -> n).toArray())
                .query((RowCallbackHandler) row -> {
                    current.set(true);
                    long offset = row.getLong(1) * PERIODS - first;
                    int series = row.getInt(2);
                    byte[] bytes = row.getBytes(4);
                    ByteBuffer values = bytes == null ? null : ByteBuffer.wrap(bytes);
                    for (long left = row.getLong(3); left != 0; left &= left - 1) {
                        int bit = Long.numberOfTrailingZeros(left);
                        if (offset + bit >= 0 && offset + bit < part.count()) {
                            reader.accept(
                                    series,
                                    (int) (offset + bit),
                                    values == null ? 0 : values.getDouble(Double.BYTES * bit));
                        }
                    }
                });
        if (!current.get()) {
            throw new Stale();
        }
    }

    /** Replaces each chunk that these periods touch, of these series. A chunk that stays the same is not written. */
    void write(Outline outline, Periods part, List<Series.Column> columns) {
        Map<String, Integer> numbers = new HashMap<>();
        outline.names().forEach(name -> numbers.put(name, numbers.size()));
        List<Integer> series = columns.stream()
                .map(column -> requireNonNull(numbers.get(column.name())))
                .toList();
        long first = first(part);
        List<Row> rows = new ArrayList<>();
        for (int chunk = chunkOf(first); part.count() > 0 && chunk <= chunkOf(first + part.count() - 1); chunk++) {
            for (int i = 0; i < columns.size(); i++) {
                rows.add(row(chunk, series.get(i), columns.get(i), (int) ((long) chunk * PERIODS - first)));
                if (rows.size() == ROWS_PER_STATEMENT) {
                    save(rows);
                    rows.clear();
                }
            }
        }
        save(rows);
    }

    private static Row row(int chunk, int series, Series.Column column, int offset) {
        ByteBuffer data = ByteBuffer.allocate(Double.BYTES * PERIODS);
        long given = 0;
        for (int bit = Math.max(0, -offset);
                bit < Math.min(PERIODS, column.values().size() - offset);
                bit++) {
            double value = column.number(offset + bit);
            if (!Double.isNaN(value)) {
                given |= 1L << bit;
                data.putDouble(Double.BYTES * bit, value);
            }
        }
        return new Row(
                chunk,
                series,
                given,
                Arrays.copyOf(data.array(), Double.BYTES * (PERIODS - Long.numberOfLeadingZeros(given))));
    }

    private void save(List<Row> rows) {
        Permit.check();
        jdbc.sql("""
                insert into profile_chunk as old (profile_id, chunk, series, given, data)
                select ?, * from unnest(?, ?, ?, ?)
                on conflict (profile_id, chunk, series) do update set given = excluded.given, data = excluded.data
                where (old.given, old.data) <> (excluded.given, excluded.data)""")
                .param(id)
                .param(rows.stream().mapToInt(Row::chunk).toArray())
                .param(rows.stream().mapToInt(Row::series).toArray())
                .param(rows.stream().mapToLong(Row::given).toArray())
                .param(rows.stream().map(Row::data).toArray(byte[][]::new))
                .update();
    }

    /** Drops what lay in a span before the later one that is kept of it. */
    void drop(Periods span, Periods kept) {
        int chunk = chunkOf(first(kept));
        jdbc.sql("delete from profile_chunk where profile_id = ? and chunk >= ? and chunk < ?")
                .params(id, chunkOf(first(span)), chunk)
                .update();
        jdbc.sql(
                        "update profile_chunk set given = given & :kept where profile_id = :id and chunk = :chunk and given & :kept <> given")
                .param("id", id)
                .param("chunk", chunk)
                .param("kept", -1L << Math.floorMod(first(kept), PERIODS))
                .update();
    }

    void clear() {
        jdbc.sql("delete from profile_chunk where profile_id = ?").param(id).update();
    }
}
