package org.chpscheduler.platform.access;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The CHP_ settings for callers with fewer rights, and for those that speak for others. */
@ConfigurationProperties("chp")
record AccessSettings(
        @DefaultValue List<String> readOnlyKeys,
        @DefaultValue List<String> trustedProxies) {

    AccessSettings {
        readOnlyKeys = withoutBlanks(readOnlyKeys);
        trustedProxies = withoutBlanks(trustedProxies);
    }

    private static List<String> withoutBlanks(List<String> entries) {
        return entries.stream()
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    @Override
    public String toString() {
        return "AccessSettings[not shown: they hold keys]";
    }
}
