package org.chpscheduler.platform.web;

import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.stereotype.Component;

/** Has Tomcat answer a request that it refuses itself, such as one with a malformed path, with a problem document. */
@Component
class TomcatErrors implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> {
    private static final Logger LOG = LoggerFactory.getLogger(TomcatErrors.class);

    /** The valve that is added last reports first, and Spring Boot has added its own by now. */
    @Override
    public void customize(ConfigurableTomcatWebServerFactory factory) {
        factory.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new ProblemValve()));
    }

    private static final class ProblemValve extends ErrorReportValve {
        /** Tomcat's own message is left out: it may quote a header that holds a key. */
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() < HttpStatus.BAD_REQUEST.value()
                    || response.getContentWritten() > 0
                    || !response.setErrorReported()) {
                return;
            }
            try {
                ProblemWriter.write(
                        response,
                        HttpStatusCode.valueOf(response.getStatus()),
                        "The request is not valid HTTP, or its headers are too long. Check its method and headers, and percent-encode its path and query.");
            } catch (IOException | IllegalStateException e) {
                LOG.debug("The refusal could not be sent", e);
            }
        }
    }
}
