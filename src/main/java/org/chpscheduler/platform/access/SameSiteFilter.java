package org.chpscheduler.platform.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.web.ProblemWriter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/**
 * Where there are no keys, keeps other web sites in the user's browser from calling the service. Origin shows a call
 * from another site; Host shows a site that has pointed its own name at this machine.
 */
final class SameSiteFilter extends OncePerRequestFilter {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");
    private static final Set<String> OTHER_SITES = Set.of("cross-site", "same-site");

    private final NodeSettings settings;

    SameSiteFilter(NodeSettings settings) {
        this.settings = settings;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        // Behind a proxy the two may differ. Both count, since a page can send X-Forwarded-Host but not Host.
        String host = requireNonNullElse(request.getHeader(HttpHeaders.HOST), request.getServerName());
        if (!ownName(request.getServerName()) || !ownName(host.replaceFirst(":\\d*$", ""))) {
            ProblemWriter.write(
                    response,
                    HttpStatus.FORBIDDEN,
                    "The Host header is not a name of this service. Use localhost, or list the name in CHP_ALLOWED_HOSTS.");
        } else if (fromAnotherSite(request)) {
            ProblemWriter.write(
                    response,
                    HttpStatus.FORBIDDEN,
                    "The Origin of this call is another web site. If the service is behind a proxy, list that in CHP_TRUSTED_PROXIES.");
        } else {
            chain.doFilter(request, response);
        }
    }

    private boolean ownName(String name) {
        String host = name.toLowerCase(Locale.ROOT);
        return LOOPBACK.matcher(host).matches()
                || settings.allowedHosts().stream().anyMatch(host::equalsIgnoreCase)
                || (settings.allowUnauthenticated() && ADDRESS.matcher(host).matches());
    }

    private static boolean fromAnotherSite(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin != null) {
            String own = ServletUriComponentsBuilder.fromContextPath(request)
                    .replacePath(null)
                    .build()
                    .toUriString();
            return !origin.equalsIgnoreCase(own)
                    && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.getHeader(HttpHeaders.HOST));
        }
        // An image or a script tag sends no Origin. A link that the user follows is fine.
        return OTHER_SITES.contains(requireNonNullElse(request.getHeader("Sec-Fetch-Site"), ""))
                && !"navigate".equals(request.getHeader("Sec-Fetch-Mode"));
    }
}
