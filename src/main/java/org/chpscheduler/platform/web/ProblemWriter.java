package org.chpscheduler.platform.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.chpscheduler.formats.Json;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;

/** Writes a problem document, whatever the client said that it accepts. */
public final class ProblemWriter {
    private static final String RETRY_SECONDS = "5";

    private ProblemWriter() {}

    public static void write(HttpServletResponse response, HttpStatusCode status, String detail) throws IOException {
        write(response, ApiProblem.of(status, detail));
    }

    static void write(HttpServletResponse response, ApiProblem problem) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        byte[] body = Json.MAPPER.writeValueAsBytes(problem);
        response.resetBuffer();
        response.setStatus(problem.status());
        if (problem.status() == HttpStatus.TOO_MANY_REQUESTS.value()
                || problem.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
        }
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
