package org.chpscheduler.platform.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.platform.StartRefusedException;
import org.chpscheduler.platform.web.ProblemWriter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.util.matcher.IpAddressMatcher;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.ForwardedHeaderFilter;

/**
 * Makes a request from a trusted proxy look as its client sent it: scheme, host, port and path prefix are taken from
 * the X-Forwarded- headers. From any other address these are ignored.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class ProxyFilter extends ForwardedHeaderFilter {
    private static final String PREFIX = "X-Forwarded-Prefix";

    /** Empty, or a path as it stands in a URL, with no empty segment and no broken escape. */
    private static final Pattern PATH = Pattern.compile("(?!.*(//|%(?!\\p{XDigit}{2})))(/[\\w.~!$&'()*+=:@%/-]*)?");

    private final List<IpAddressMatcher> proxies;

    ProxyFilter(AccessSettings settings) {
        super(/* useStandardHeader= */ false);
        setUseForwardedPrefix(true);
        proxies = settings.trustedProxies().stream().map(ProxyFilter::matcher).toList();
    }

    private static IpAddressMatcher matcher(String range) {
        try {
            return new IpAddressMatcher(range);
        } catch (IllegalArgumentException e) {
            throw new StartRefusedException(
                    "CHP_TRUSTED_PROXIES holds '" + range + "', which is no IP address or range.",
                    "List addresses such as 127.0.0.1, or ranges such as 192.0.2.0/24, with commas between them.");
        }
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        boolean wellFormed = Collections.list(request.getHeaders(PREFIX)).stream()
                .flatMap(header -> Stream.of(header.split(","))) // one for each proxy on the way
                .allMatch(path -> PATH.matcher(path.strip()).matches());
        if (wellFormed) {
            super.doFilterInternal(request, response, chain);
        } else {
            ProblemWriter.write(
                    response, HttpStatus.BAD_REQUEST, "The proxy's " + PREFIX + " must be a path such as /chp.");
        }
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        String peer = StringUtils.substringBefore(request.getRemoteAddr(), '%'); // an IPv6 address may name its link
        return super.shouldNotFilter(request) || proxies.stream().noneMatch(proxy -> proxy.matches(peer));
    }
}
