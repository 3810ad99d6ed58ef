package org.chpscheduler.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.chpscheduler.formats.Json;
import org.jspecify.annotations.Nullable;

/**
 * One message on a solver process's standard input or output: a marked line of JSON, and a line with a JSON payload or
 * nothing. The mark tells it from what native code may print.
 */
public record Message<T>(T header, @Nullable String payload) {
    private static final String MARK = "chp-scheduler:";

    /** This message, with the payload of an earlier one if it has none: a schedule is sent only when it changes. */
    public Message<T> after(@Nullable Message<T> earlier) {
        return payload == null && earlier != null ? new Message<>(header, earlier.payload) : this;
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(("\n" + MARK + Json.write(header) + "\n").getBytes(UTF_8));
        if (payload != null) {
            out.write(payload.getBytes(UTF_8));
        }
        out.write(("\n" + MARK + "\n").getBytes(UTF_8));
        out.flush();
    }

    /** The next whole message, or null at the stream's end. Other lines go to {@code stray}. */
    static <T> @Nullable Message<T> readFrom(BufferedReader in, Class<T> type, Consumer<String> stray)
            throws IOException {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (line.startsWith(MARK)) {
                String payload = in.readLine();
                if (payload == null || !MARK.equals(in.readLine())) {
                    throw new IOException("a message was cut short");
                }
                return new Message<>(
                        Json.MAPPER.readValue(line.substring(MARK.length()), type), payload.isEmpty() ? null : payload);
            } else if (!line.isEmpty()) {
                stray.accept(line);
            }
        }
        return null;
    }
}
