package org.chpscheduler.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.Json;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;

/**
 * One message on a solver process's standard input or output: a marked line with the payload's length and a JSON
 * header, the payload, and the mark again. The mark tells it from what native code may print.
 */
public record Message<T>(T header, @Nullable Spool payload) implements AutoCloseable {
    private static final String MARK = "chp-scheduler:";
    private static final int CHUNK_BYTES = 8 * 1024;

    /**
     * This message in the place of an earlier one, with that one's payload if it has none: a schedule is sent only when
     * it changes.
     */
    public Message<T> after(@Nullable Message<T> earlier) {
        if (earlier != null && payload == null) {
            return new Message<>(header, earlier.payload);
        } else if (earlier != null) {
            earlier.close();
        }
        return this;
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(("\n" + MARK + (payload == null ? 0 : payload.size()) + " " + Json.write(header) + "\n")
                .getBytes(UTF_8));
        if (payload != null) {
            payload.uncheckedIn().transferTo(out);
        }
        out.write((MARK + "\n").getBytes(UTF_8));
        out.flush();
    }

    /** The next whole message, or null at the end of the stream, which is buffered. Other lines go to {@code stray}. */
    static <T> @Nullable Message<T> readFrom(
            InputStream in, Class<T> type, Supplier<Spool> spools, Consumer<String> stray) throws IOException {
        for (String line = line(in); line != null; line = line(in)) {
            if (line.startsWith(MARK)) {
                String[] parts = line.substring(MARK.length()).split(" ", 2);
                long length = NumberUtils.toLong(parts[0], 0);
                T header = Json.MAPPER.readValue(parts[parts.length - 1], type);
                Spool payload = spools.get();
                try {
                    receive(in, length, payload);
                } catch (IOException e) {
                    payload.close();
                    throw e;
                }
                return new Message<>(header, length == 0 ? null : payload);
            } else if (!line.isEmpty()) {
                stray.accept(line);
            }
        }
        return null;
    }

    private static void receive(InputStream in, long length, Spool payload) throws IOException {
        byte[] chunk = new byte[CHUNK_BYTES];
        while (payload.size() < length) {
            int count = (int) Math.min(chunk.length, length - payload.size());
            IOUtils.readFully(in, chunk, 0, count);
            payload.append(chunk, 0, count);
        }
        if (!MARK.equals(line(in))) {
            throw new IOException("a message was cut short");
        }
    }

    private static @Nullable String line(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next == '\n') {
                return line.toString(UTF_8);
            }
            line.write(next);
        }
        return null;
    }

    @Override
    public void close() {
        if (payload != null) {
            payload.close();
        }
    }
}
