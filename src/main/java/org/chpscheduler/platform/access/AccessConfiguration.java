package org.chpscheduler.platform.access;

import jakarta.servlet.DispatcherType;
import java.util.Set;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.web.ProblemWriter;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.header.writers.ContentSecurityPolicyHeaderWriter;
import org.springframework.security.web.header.writers.DelegatingRequestMatcherHeaderWriter;

/** With keys, everything but health, the spec and the static pages needs one. Without, only other sites are kept out. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(AccessSettings.class)
class AccessConfiguration {
    private static final String[] OPEN = {
        "/",
        "/index.html",
        "/page/**",
        "/webjars/**",
        "/actuator/health/**",
        "/v3/api-docs/**",
        "/v3/api-docs.yaml",
        "/swagger-ui.html",
        "/swagger-ui/**",
        "/favicon.ico"
    };

    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");

    /** The page loads its own files and calls its own API, and no text can become markup or script in it. */
    private static final String PAGE_POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types default");

    @Bean
    SecurityFilterChain access(HttpSecurity http, NodeSettings settings, AccessSettings access) {
        // No cookie grants anything, so there is no session and no token against forged requests.
        http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS));
        // Swagger UI needs inline styles, and would not run under it.
        http.headers(headers -> headers.addHeaderWriter(new DelegatingRequestMatcherHeaderWriter(
                request -> !request.getServletPath().startsWith("/swagger-ui/"),
                new ContentSecurityPolicyHeaderWriter(PAGE_POLICY))));
        // That header would bind the proxy's whole domain to TLS, which is for the proxy to decide.
        http.headers(headers -> headers.httpStrictTransportSecurity(HeadersConfigurer.HstsConfig::disable));
        Keys keys = new Keys(settings, access);
        if (keys.none()) {
            return http.addFilterBefore(new SameSiteFilter(settings), AnonymousAuthenticationFilter.class)
                    .build();
        }
        return http.addFilterBefore(new ApiKeyFilter(keys), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(
                        requests -> requests.dispatcherTypeMatchers(DispatcherType.ASYNC, DispatcherType.ERROR)
                                .permitAll()
                                .requestMatchers(OPEN)
                                .permitAll()
                                .requestMatchers(request -> READING.contains(request.getMethod()))
                                .authenticated()
                                .anyRequest()
                                .hasAuthority(Keys.Right.WRITE.name()))
                .exceptionHandling(refusals -> refusals.authenticationEntryPoint((request, response, e) -> {
                            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                            ProblemWriter.write(
                                    response,
                                    HttpStatus.UNAUTHORIZED,
                                    "Send a valid API key as 'Authorization: Bearer KEY'.");
                        })
                        .accessDeniedHandler((request, response, e) -> ProblemWriter.write(
                                response,
                                HttpStatus.FORBIDDEN,
                                "This key is read-only. It may use GET, and nothing else.")))
                .build();
    }
}
