package org.chpscheduler.platform.web;

import org.springframework.http.HttpStatus;

/** A refusal with a status of its own. */
public final class ApiException extends RuntimeException {
    private final transient ApiProblem problem;

    public ApiException(HttpStatus status, String detail) {
        this(ApiProblem.of(status, detail));
    }

    private ApiException(ApiProblem problem) {
        super(problem.detail());
        this.problem = problem;
    }

    public static ApiException notFound(String kind) {
        return new ApiException(HttpStatus.NOT_FOUND, "There is no " + kind + " with this id.");
    }

    public static ApiException conflict(String detail, Enum<?> jobState) {
        return new ApiException(ApiProblem.of(HttpStatus.CONFLICT, detail, null, jobState.name()));
    }

    ApiProblem problem() {
        return problem;
    }
}
