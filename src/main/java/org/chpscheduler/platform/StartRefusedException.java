package org.chpscheduler.platform;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Why the node will not start, and what its operator can do about that. */
public final class StartRefusedException extends RuntimeException {
    private final String remedy;

    public StartRefusedException(String problem, String remedy) {
        super(problem);
        this.remedy = remedy;
    }

    /** Has Spring Boot print the two in place of a stack trace. */
    static final class Analyzer extends AbstractFailureAnalyzer<StartRefusedException> {
        @Override
        protected FailureAnalysis analyze(Throwable failure, StartRefusedException cause) {
            return new FailureAnalysis(cause.getMessage(), cause.remedy, cause);
        }
    }
}
