package org.chpscheduler.job.store;

import java.util.UUID;
import org.slf4j.MDC;

/** Puts a job's id into every log line that is written on its behalf. */
public final class JobLog {
    private static final String KEY = "job";

    private JobLog() {}

    public static void about(UUID job, Runnable work) {
        String outer = MDC.get(KEY);
        MDC.put(KEY, job.toString());
        try {
            work.run();
        } finally {
            if (outer == null) {
                MDC.remove(KEY);
            } else {
                MDC.put(KEY, outer);
            }
        }
    }
}
