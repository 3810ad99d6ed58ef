package org.chpscheduler.platform.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.check.Faults;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Reads a request's JSON body. A large one waits on disk, so that neither a slow sender nor a refusal takes memory. */
@Component
public class Bodies {
    private final MemoryGate gate;

    Bodies(MemoryGate gate) {
        this.gate = gate;
    }

    public <T extends Record> T read(HttpServletRequest request, Class<T> type, Faults faults) throws IOException {
        refuseAboveLimit(request.getContentLengthLong());
        byte[] chunk = receive(request);
        if (chunk.length < MemoryGate.SMALL_BYTES) {
            return DocumentReader.read(new ByteArrayInputStream(chunk), type, faults);
        }
        Path file = Files.createTempFile("chp-body-", ".json");
        try (FileChannel spool = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            OutputStream out = Channels.newOutputStream(spool);
            for (; chunk.length > 0; chunk = receive(request)) {
                refuseAboveLimit(spool.size() + chunk.length);
                out.write(chunk);
            }
            gate.admit(spool.size());
            return DocumentReader.read(Channels.newInputStream(spool.position(0)), type, faults);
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
