package org.chpscheduler.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.springframework.stereotype.Component;

/**
 * Ends a node that has run out of memory, so that it is restarted: any of its threads may have died half-way.
 *
 * <p>A jar cannot set -XX:+ExitOnOutOfMemoryError for itself. But whatever catches such an error, be it Tomcat, Spring
 * or the queue, logs it, so this looks at all that is logged, and at all that nothing catches.
 */
@Component
@SuppressWarnings("SystemOut") // the log may need memory
public class OutOfMemoryExit extends TurboFilter {
    /** As with that flag. */
    private static final int EXIT_CODE = 3;

    private static final int DEEPEST_CAUSE = 20;

    private final byte[] lastWords =
            "The node has met an OutOfMemoryError, and exits so that it can be restarted.\n".getBytes(UTF_8);
    private final Runtime runtime = Runtime.getRuntime();

    public OutOfMemoryExit() {
        ((LoggerContext) LoggerFactory.getILoggerFactory()).addTurboFilter(this);
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            exitIfOutOfMemory(failure);
            LoggerFactory.getLogger(OutOfMemoryExit.class).error("Thread {} has failed", thread.getName(), failure);
        });
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable failure) {
        exitIfOutOfMemory(failure);
        if (arguments != null && arguments.length > 0 && arguments[arguments.length - 1] instanceof Throwable last) {
            exitIfOutOfMemory(last);
        }
        return FilterReply.NEUTRAL;
    }

    /** Allocates nothing. */
    private void exitIfOutOfMemory(@Nullable Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof OutOfMemoryError) {
                try {
                    System.err.write(lastWords, 0, lastWords.length);
                } finally {
                    runtime.halt(EXIT_CODE);
                }
            }
            cause = cause.getCause();
        }
    }
}
