package org.chpscheduler.platform.web;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.ServerBaseUrlCustomizer;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Puts the path under which a client reaches the service before every Location, and into the spec. */
@ControllerAdvice("org.chpscheduler")
class PathPrefix implements ResponseBodyAdvice<Object>, ServerBaseUrlCustomizer {
    @Override
    public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returned,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        String route = response.getHeaders().getFirst(HttpHeaders.LOCATION);
        if (route != null && request instanceof ServletServerHttpRequest servlet) {
            response.getHeaders()
                    .set(HttpHeaders.LOCATION, servlet.getServletRequest().getContextPath() + route);
        }
        return body;
    }

    /** The spec names no host, so that it holds under whichever name it was fetched. */
    @Override
    public String customize(String serverUrl, HttpRequest request) {
        String prefix = URI.create(serverUrl).getRawPath();
        return prefix.isEmpty() ? "/" : prefix;
    }
}
