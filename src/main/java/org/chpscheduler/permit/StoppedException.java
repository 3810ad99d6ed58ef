package org.chpscheduler.permit;

import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Work may not go on. Its message is for the user. */
public final class StoppedException extends RuntimeException {
    private final Reason reason;

    public enum Reason {
        /** Other work holds the memory. It may succeed later. */
        BUSY,
        /** It needs more memory or time than it can ever have on this node. */
        TOO_LARGE,
        /** Nobody waits for it any more. */
        ABANDONED
    }

    StoppedException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    /** Libraries wrap what is thrown through them. */
    public static Optional<StoppedException> behind(Throwable failure) {
        return Optional.ofNullable(ExceptionUtils.throwableOfType(failure, StoppedException.class));
    }
}
