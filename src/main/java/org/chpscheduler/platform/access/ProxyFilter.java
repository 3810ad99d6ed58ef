package org.chpscheduler.platform.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.platform.StartRefusedException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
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
    protected boolean shouldNotFilter(HttpServletRequest request) {
        String peer = StringUtils.substringBefore(request.getRemoteAddr(), '%'); // an IPv6 address may name its link
        return super.shouldNotFilter(request) || proxies.stream().noneMatch(proxy -> proxy.matches(peer));
    }
}
