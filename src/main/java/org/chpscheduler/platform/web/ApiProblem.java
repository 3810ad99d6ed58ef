package org.chpscheduler.platform.web;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Fault;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;

@Doc("An error, as RFC 9457 describes it.")
public record ApiProblem(
        @Doc("Always about:blank: the status says what kind of error it is.")
        String type,

        @Doc("The status in words.") String title,
        @Doc("The HTTP status.") int status,
        @Doc("What is wrong, and what to do.") String detail,

        @Doc("With 422, every fault in the input.") @Nullable
        List<Fault> errors,

        @Doc("With 409, the job's state.") @Nullable String state) {

    static ApiProblem of(HttpStatusCode status, String detail, @Nullable List<Fault> errors, @Nullable String state) {
        HttpStatus known = HttpStatus.resolve(status.value());
        return new ApiProblem(
                "about:blank",
                known == null ? "Error" : known.getReasonPhrase(),
                status.value(),
                detail,
                errors,
                state);
    }

    static ApiProblem of(HttpStatusCode status, String detail) {
        return of(status, detail, null, null);
    }
}
