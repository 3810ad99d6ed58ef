package org.chpscheduler.platform.web;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/**
 * Tells whether a call's client is still there. The servlet API shows that only when an answer is written, so this asks
 * Tomcat for a read that does not block.
 */
@Component
class ClientWatch implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> {
    private static final String ATTRIBUTE = ClientWatch.class.getName();

    /** A shorter call is not worth a look, and ends even for a client that has closed only its own half. */
    private static final long LOOK_EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);

    @Override
    public void customize(ConfigurableTomcatWebServerFactory factory) {
        factory.addEngineValves(new ValveBase(true) {
            @Override
            public void invoke(Request request, Response response) throws IOException, ServletException {
                request.setAttribute(ATTRIBUTE, request);
                getNext().invoke(request, response);
            }
        });
    }

    /** To be asked on the call's own thread. */
    static BooleanSupplier waits(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof Request own ? new Watch(own) : () -> true;
    }

    private static final class Watch implements BooleanSupplier {
        private final Request request;
        private long lastLook = System.nanoTime();

        Watch(Request request) {
            this.request = request;
        }

        @Override
        public boolean getAsBoolean() {
            // A read before the body's end would overwrite what is buffered of it.
            if (System.nanoTime() - lastLook < LOOK_EVERY_NANOS || !request.isFinished()) {
                return true;
            }
            lastLook = System.nanoTime();
            // The read may overwrite a pipelined request, which its client then sends again on a new connection.
            request.getResponse().setHeader("Connection", "close");
            // A closed connection claims a byte at each read, and never has one. The first read takes what did come.
            available(true);
            return !available(true) || available(false);
        }

        private boolean available(boolean read) {
            request.getCoyoteRequest().action(ActionCode.AVAILABLE, read);
            return request.getCoyoteRequest().getAvailable() > 0;
        }
    }
}
