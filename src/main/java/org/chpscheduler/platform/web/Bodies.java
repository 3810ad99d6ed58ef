package org.chpscheduler.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Reads a request's body. A large one waits on disk, so that neither a slow sender nor a refusal takes memory. */
@Component
public class Bodies {
    /** About what a byte of a body comes to. Where that is reserved, large bodies queue before they hold any memory. */
    private static final int HEAP_PER_BYTE = 4;

    private static final int CHUNK_BYTES = 16 * 1024;

    /** Reads a body that has arrived whole. */
    public interface Parser<T> {
        T parse(InputStream body) throws IOException;
    }

    /** Reads a body that has arrived whole, as often as it needs to. */
    public interface Reader<T> {
        T read(InputStreamSource body) throws IOException;
    }

    public <T extends Record> T read(HttpServletRequest request, Class<T> type, Faults faults) throws IOException {
        return read(request, body -> DocumentReader.read(body.getInputStream(), type, faults));
    }

    /** Reads a file in another format than the service's own. */
    public <T> T convert(HttpServletRequest request, Parser<T> parser) throws IOException {
        return read(request, body -> parser.parse(body.getInputStream()));
    }

    public <T> T read(HttpServletRequest request, Reader<T> reader) throws IOException {
        refuseAboveLimit(request.getContentLengthLong());
        try (Spool body = new Spool()) {
            byte[] chunk = new byte[CHUNK_BYTES];
            for (int length = receive(request, chunk); length > 0; length = receive(request, chunk)) {
                body.append(chunk, 0, length);
                refuseAboveLimit(body.size());
            }
            Permit.reserve(HEAP_PER_BYTE * body.size());
            return reader.read(body::in);
        }
    }

    private static int receive(HttpServletRequest request, byte[] chunk) {
        try {
            return request.getInputStream().readNBytes(chunk, 0, chunk.length);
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
