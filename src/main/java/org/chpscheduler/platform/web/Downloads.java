package org.chpscheduler.platform.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Gives each call a {@link Permit}. The answer to a heavy one goes to disk, and is sent from there once the permit is
 * closed. So a client that reads slowly keeps nobody waiting.
 */
@Component
class Downloads extends OncePerRequestFilter {
    /** The JDK copies each write into native memory, which its thread then keeps. */
    private static final int LONGEST_WRITE = 64 * 1024;

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Permit permit = Permit.open(Permit.CALL, () -> true);
        try (Answer answer = new Answer(permit, response)) {
            try (permit) {
                chain.doFilter(request, answer);
            }
            if (answer.spool != null) {
                Channels.newInputStream(answer.spool.position(0)).transferTo(response.getOutputStream());
            }
        }
    }

    private static final class Answer extends HttpServletResponseWrapper implements Closeable {
        private final Permit permit;
        private @Nullable FileChannel spool;

        Answer(Permit permit, HttpServletResponse response) {
            super(response);
            this.permit = permit;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            if (spool == null && permit.isHeavy()) {
                spool = Spool.open();
            }
            return spool == null ? super.getOutputStream() : new ToFile(spool);
        }

        @Override
        public void flushBuffer() throws IOException {
            if (spool == null) {
                super.flushBuffer();
            }
        }

        @Override
        public void resetBuffer() {
            super.resetBuffer();
            try {
                if (spool != null) {
                    spool.truncate(0);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            if (spool != null) {
                spool.close();
            }
        }
    }

    private static final class ToFile extends ServletOutputStream {
        private final FileChannel file;

        ToFile(FileChannel file) {
            this.file = file;
        }

        @Override
        public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                done += file.write(ByteBuffer.wrap(bytes, offset + done, Math.min(LONGEST_WRITE, length - done)));
            }
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new IllegalStateException("a heavy request is answered on its own thread");
        }
    }
}
