package org.chpscheduler.platform.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.StoppedException;
import org.chpscheduler.platform.database.DatabaseWatch;
import org.chpscheduler.platform.database.Outage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/** Turns every exception into a problem document. */
@RestControllerAdvice
class ErrorAdvice {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorAdvice.class);

    private final DatabaseWatch database;

    ErrorAdvice(DatabaseWatch database) {
        this.database = database;
    }

    @ExceptionHandler
    void answer(Exception e, HttpServletResponse response) throws IOException {
        if (e instanceof AsyncRequestNotUsableException || e instanceof ClientAbortException) {
            return; // the client is gone
        }
        if (e instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        }
        ProblemWriter.write(
                response,
                Permit.stopped()
                        .or(() -> StoppedException.behind(e))
                        .map(ErrorAdvice::stopped)
                        .orElseGet(() -> describe(e)));
    }

    private static ApiProblem mistyped(String parameter, Class<?> type) {
        String wanted = type.isEnum()
                ? "one of " + Arrays.toString(type.getEnumConstants())
                : type == Boolean.class ? "true or false" : type == Double.class ? "a number" : "a whole number";
        return ApiProblem.of(HttpStatus.BAD_REQUEST, "The parameter " + parameter + " must be " + wanted + ".");
    }

    private ApiProblem describe(Exception e) {
        if (e instanceof ApiException refusal) {
            return refusal.problem();
        } else if (e instanceof InvalidInputException invalid) {
            return ApiProblem.of(
                    HttpStatus.UNPROCESSABLE_CONTENT, String.valueOf(e.getMessage()), invalid.faults(), null);
        } else if (e instanceof UnparsableException) {
            return ApiProblem.of(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        } else if (e instanceof MethodArgumentTypeMismatchException mismatch) {
            return mistyped(mismatch.getName(), mismatch.getParameter().getParameterType());
        } else if (e instanceof BindException unbound && unbound.hasFieldErrors()) {
            FieldError error = unbound.getFieldErrors().get(0);
            return mistyped(
                    error.getField(),
                    requireNonNull(error.unwrap(TypeMismatchException.class).getRequiredType()));
        } else if (e instanceof InvalidParameterException) {
            return ApiProblem.of(HttpStatus.BAD_REQUEST, "The query string cannot be decoded.");
        } else if (e instanceof HttpMediaTypeNotSupportedException unsupported) {
            String types = unsupported.getSupportedMediaTypes().stream()
                    .map(type -> "'Content-Type: " + (type.isWildcardSubtype() ? MediaType.TEXT_PLAIN : type) + "'")
                    .sorted()
                    .collect(Collectors.joining(" or "));
            return ApiProblem.of(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the body with " + (types.isEmpty() ? "a valid Content-Type" : types) + ".");
        } else if (e instanceof NoResourceFoundException) {
            return ApiProblem.of(HttpStatus.NOT_FOUND, "There is no such route; /swagger-ui.html lists them.");
        } else if (e instanceof ErrorResponse known) {
            return ApiProblem.of(
                    known.getStatusCode(), requireNonNullElse(known.getBody().getDetail(), "The request was refused."));
        }
        return database.explain(e).map(ErrorAdvice::unavailable).orElseGet(() -> failed(e));
    }

    private static ApiProblem stopped(StoppedException stop) {
        String detail = String.valueOf(stop.getMessage());
        return stop.reason() == StoppedException.Reason.TOO_LARGE
                ? ApiProblem.of(HttpStatus.UNPROCESSABLE_CONTENT, detail, List.of(new Fault("", detail)), null)
                : ApiProblem.of(HttpStatus.SERVICE_UNAVAILABLE, detail);
    }

    private static ApiProblem unavailable(Outage outage) {
        if (outage == Outage.DISK_FULL) { // unlike the others, it does not pass by itself
            LOG.error(outage.description());
        }
        return ApiProblem.of(
                HttpStatus.SERVICE_UNAVAILABLE, outage.description() + " Accepted jobs are kept; try again.");
    }

    private static ApiProblem failed(Exception e) {
        LOG.error("A request failed", e);
        if (ExceptionUtils.indexOfType(e, IOException.class) >= 0
                && FileUtils.getTempDirectory().getUsableSpace() < Limits.BODY_BYTES) {
            return ApiProblem.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The disk of the node's temporary folder is full, so a large document cannot be received or sent until its operator makes room.");
        }
        return ApiProblem.of(HttpStatus.INTERNAL_SERVER_ERROR, "The service failed; its log has the cause.");
    }
}
