package org.chpscheduler.platform.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Types;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.support.SqlBinaryValue;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Moves text between a {@link Spool} and a column without holding it whole, as the driver would. */
@Component
public class LongTexts {
    /** Stands in a statement where {@link #value} is the parameter. */
    public static final String PARAMETER = "convert_from(?, 'UTF8')";

    private static final int PIECE_BYTES = 512 * 1024;

    private static final String IF_SHORT =
            "select case when octet_length(whole) <= %d then whole end from (%s) as chosen (whole) where whole is not null";

    /** One statement sees one version of the row. The offset has the text unpacked once, and not for each piece. */
    private static final String IN_PIECES = """
            declare pieces no scroll cursor for
            select substring(bytes from place for %1$d)
            from (select convert_to(whole, 'UTF8') as bytes from (%2$s) as chosen (whole) offset 0) as unpacked,
                 generate_series(1, length(bytes), %1$d) as place""";

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    /** Long reads leave most connections to others, and the database holds few such texts at a time. */
    private final Semaphore turns = new Semaphore(2, true);

    LongTexts(JdbcClient jdbc, TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    public static SqlParameterValue value(Spool text) {
        return new SqlParameterValue(Types.BINARY, new SqlBinaryValue(text.uncheckedIn(), text.size()));
    }

    /** {@code query} selects one column of at most one row, by its one parameter. Null counts as no row. */
    public Optional<Spool> read(String query, Object parameter) {
        List<Optional<String>> rows = jdbc.sql(IF_SHORT.formatted(PIECE_BYTES, query))
                .param(parameter)
                .query((row, number) -> Optional.ofNullable(row.getString(1)))
                .list();
        return rows.stream().findFirst().flatMap(text -> text.map(Spool::of).or(() -> inPieces(query, parameter)));
    }

    private Optional<Spool> inPieces(String query, Object parameter) {
        Spool text = new Spool();
        turns.acquireUninterruptibly();
        try {
            transaction.executeWithoutResult(status -> {
                jdbc.sql(IN_PIECES.formatted(PIECE_BYTES, query))
                        .param(parameter)
                        .update();
                for (Optional<byte[]> piece = fetch(); piece.isPresent(); piece = fetch()) {
                    append(piece.orElseThrow(), text);
                }
                jdbc.sql("close pieces").update();
            });
        } catch (RuntimeException e) {
            text.close();
            throw e;
        } finally {
            turns.release();
        }
        return Optional.of(text).filter(found -> found.size() > 0);
    }

    private Optional<byte[]> fetch() {
        return jdbc.sql("fetch from pieces")
                .query((row, number) -> row.getBytes(1))
                .optional();
    }

    private static void append(byte[] piece, Spool text) {
        try {
            text.append(piece, 0, piece.length);
            Permit.chargeGarbage();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
