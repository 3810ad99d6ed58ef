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
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Gives each call a {@link Permit}. The answer is spooled, and sent once the permit is closed, so a client that reads
 * slowly keeps nobody waiting.
 */
@Component
class Calls extends OncePerRequestFilter {
    private static final Logger LOG = LoggerFactory.getLogger(Calls.class);

    /** A call that allocates more gets a line in the log, and any other only at DEBUG. */
    private static final long NOTEWORTHY_BYTES = 32 << 20;

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getServletPath().startsWith("/api/");
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Answer answer = new Answer(response);
        try (answer) {
            try (Permit permit = Permit.open(Permit.CALL, ClientWatch.waits(request))) {
                chain.doFilter(request, answer);
                note(request, answer, permit);
            }
            answer.send();
        }
    }

    private static void note(HttpServletRequest request, Answer answer, Permit permit) {
        LOG.atLevel(permit.allocated() > NOTEWORTHY_BYTES ? Level.INFO : Level.DEBUG)
                .log(
                        "{} {} answered {} after {} ms of processor time and {} MB allocated, never more than {} % of its charge or {} MB above it",
                        request.getMethod(),
                        request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                        answer.getStatus(),
                        permit.timeUsed().toMillis(),
                        permit.allocated() >> 20,
                        (long) Math.ceil(100 * permit.greatestMultiple()),
                        permit.longestStride() >> 20);
    }

    /** Once it is closed, it passes all through: a call that has waited for a job still answers by way of it. */
    private static final class Answer extends HttpServletResponseWrapper implements Closeable {
        private Spool spool = new Spool();
        private volatile boolean closed;

        Answer(HttpServletResponse response) {
            super(response);
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            return closed
                    ? super.getOutputStream()
                    : new ServletOutputStream() {
                        @Override
                        public void write(int oneByte) throws IOException {
                            write(new byte[] {(byte) oneByte});
                        }

                        @Override
                        public void write(byte[] bytes, int offset, int length) throws IOException {
                            spool.append(bytes, offset, length);
                        }

                        @Override
                        public boolean isReady() {
                            return true;
                        }

                        @Override
                        public void setWriteListener(WriteListener listener) {
                            throw new IllegalStateException("an answer is written on its call's thread");
                        }
                    };
        }

        @Override
        public void flushBuffer() throws IOException {
            if (closed) {
                super.flushBuffer();
            }
        }

        @Override
        public void resetBuffer() {
            super.resetBuffer();
            spool.close();
            spool = new Spool();
        }

        void send() throws IOException {
            if (spool.size() > 0) {
                spool.uncheckedIn().transferTo(super.getOutputStream());
            }
        }

        @Override
        public void close() {
            closed = true;
            spool.close();
        }
    }
}
