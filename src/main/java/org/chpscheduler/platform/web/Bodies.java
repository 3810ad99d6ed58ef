package org.chpscheduler.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.function.ToLongFunction;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.StreamUtils;

/** Reads a request's body. A large one waits on disk, so that neither a slow sender nor a refusal takes memory. */
@Component
public class Bodies {
    /** A file that is converted is held in several forms at once, and a short one may unfold into many points. */
    private static final int FILE_WEIGHT = 4;

    private static final int LEAST_FILE_BYTES = 2 * 1024 * 1024;

    /** The size of the pieces in which a body is received. One that is smaller stays in memory. */
    private static final int CHUNK_BYTES = 256 * 1024;

    private final MemoryGate gate;

    /** Reads a body that has arrived whole. */
    public interface Parser<T> {
        T parse(InputStream body) throws IOException;
    }

    /** Reads a body that has arrived whole, as often as it needs to. */
    public interface Reader<T> {
        T read(InputStreamSource body) throws IOException;
    }

    /** What has arrived of a body, as far as its weight depends on it. */
    private static final class Tally {
        private long bytes;
        private long values;
        private boolean zipped;

        void add(byte[] chunk) {
            zipped |= bytes == 0 && chunk.length > 2 && chunk[0] == 'P' && chunk[1] == 'K' && chunk[2] == 3;
            bytes += chunk.length;
            for (byte character : chunk) {
                values += MemoryGate.beginsValue(character) ? 1 : 0;
            }
        }

        long asJson() {
            return MemoryGate.weight(bytes, values);
        }

        /** A workbook is zipped, so even a small one may unfold into the largest of documents. */
        long asFile() {
            return zipped ? Limits.BODY_BYTES : Math.max(LEAST_FILE_BYTES, Math.max(FILE_WEIGHT * bytes, asJson()));
        }
    }

    Bodies(MemoryGate gate) {
        this.gate = gate;
    }

    public <T extends Record> T read(HttpServletRequest request, Class<T> type, Faults faults) throws IOException {
        return read(request, body -> DocumentReader.read(body.getInputStream(), type, faults));
    }

    /** Reads JSON. */
    public <T> T read(HttpServletRequest request, Reader<T> reader) throws IOException {
        return read(request, Tally::asJson, reader);
    }

    /** Reads a file in another format than the service's own. */
    public <T> T convert(HttpServletRequest request, Parser<T> parser) throws IOException {
        return read(request, Tally::asFile, body -> parser.parse(body.getInputStream()));
    }

    private <T> T read(HttpServletRequest request, ToLongFunction<Tally> weight, Reader<T> reader) throws IOException {
        refuseAboveLimit(request.getContentLengthLong());
        Tally tally = new Tally();
        byte[] chunk = receive(request, tally);
        if (chunk.length < CHUNK_BYTES) {
            gate.admit(weight.applyAsLong(tally));
            return reader.read(new ByteArrayResource(chunk));
        }
        try (FileChannel spool = Spool.open()) {
            OutputStream out = Channels.newOutputStream(spool);
            for (; chunk.length > 0; chunk = receive(request, tally)) {
                out.write(chunk);
            }
            gate.admit(weight.applyAsLong(tally));
            return reader.read(() -> StreamUtils.nonClosing(Channels.newInputStream(spool.position(0))));
        }
    }

    private static byte[] receive(HttpServletRequest request, Tally tally) {
        try {
            byte[] chunk = request.getInputStream().readNBytes(CHUNK_BYTES);
            tally.add(chunk);
            refuseAboveLimit(tally.bytes);
            return chunk;
        } catch (IOException e) {
            throw new ApiException(HttpStatus.BAD_REQUEST, "The body broke off before its end.");
        }
    }

    private static void refuseAboveLimit(long bytes) {
        if (bytes > Limits.BODY_BYTES) {
            throw new ApiException(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is past the limit of " + Limits.BODY_BYTES / (1024 * 1024) + " MB.");
        }
    }
}
