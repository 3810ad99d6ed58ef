package org.chpscheduler.platform.web;

import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.view.InternalResourceView;

/** What lies outside the API: the root, and requests that are refused before they reach a route. */
@Hidden
@Controller
class FallbackController implements ErrorController {
    /** The page, whatever the client says that it accepts. */
    @GetMapping("/")
    View root() {
        return new InternalResourceView("/index.html");
    }

    @RequestMapping("/error")
    void error(HttpServletRequest request, HttpServletResponse response) throws IOException {
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? code
                : HttpStatus.NOT_FOUND.value();
        ProblemWriter.write(
                response,
                HttpStatusCode.valueOf(status),
                "The request could not be handled; check its path, headers and body.");
    }
}
