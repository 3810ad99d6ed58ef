package org.chpscheduler.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongUnaryOperator;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.check.Faults;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Reads a request's body. A large one waits on disk, so that neither a slow sender nor a refusal takes memory. */
@Component
public class Bodies {
    /** A file that is converted is held in several forms at once, and a short one may unfold into many points. */
    private static final int FILE_WEIGHT = 4;

    private static final int LEAST_FILE_BYTES = 2 * 1024 * 1024;

    private final MemoryGate gate;

    /** Reads a body that has arrived whole. */
    public interface Parser<T> {
        T parse(InputStream body) throws IOException;
    }

    Bodies(MemoryGate gate) {
        this.gate = gate;
    }

    public <T extends Record> T read(HttpServletRequest request, Class<T> type, Faults faults) throws IOException {
        return parse(request, bytes -> bytes, body -> DocumentReader.read(body, type, faults));
    }

    /** Reads a file in another format than the service's own. */
    public <T> T convert(HttpServletRequest request, Parser<T> parser) throws IOException {
        return parse(request, bytes -> Math.max(LEAST_FILE_BYTES, FILE_WEIGHT * bytes), parser);
    }

    private <T> T parse(HttpServletRequest request, LongUnaryOperator weight, Parser<T> parser) throws IOException {
        refuseAboveLimit(request.getContentLengthLong());
        byte[] chunk = receive(request);
        if (chunk.length < MemoryGate.SMALL_BYTES) {
            gate.admit(weight.applyAsLong(chunk.length));
            return parser.parse(new ByteArrayInputStream(chunk));
        }
        Path file = Files.createTempFile("chp-body-", ".tmp");
        try (FileChannel spool = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            OutputStream out = Channels.newOutputStream(spool);
            for (; chunk.length > 0; chunk = receive(request)) {
                refuseAboveLimit(spool.size() + chunk.length);
                out.write(chunk);
            }
            gate.admit(weight.applyAsLong(spool.size()));
            return parser.parse(Channels.newInputStream(spool.position(0)));
        }
    }

    private static byte[] receive(HttpServletRequest request) {
        try {
            return request.getInputStream().readNBytes(MemoryGate.SMALL_BYTES);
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
