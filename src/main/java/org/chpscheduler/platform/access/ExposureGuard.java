package org.chpscheduler.platform.access;

import java.net.InetAddress;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.StartRefusedException;
import org.springframework.boot.context.event.ApplicationContextInitializedEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;

/** Before anything starts, refuses to listen beyond loopback without keys, unless a setting says so outright. */
final class ExposureGuard implements ApplicationListener<ApplicationContextInitializedEvent> {

    @Override
    public void onApplicationEvent(ApplicationContextInitializedEvent event) {
        check(event.getApplicationContext().getEnvironment());
    }

    static void check(Environment environment) {
        Binder binder = Binder.get(environment);
        NodeSettings settings = binder.bindOrCreate("chp", NodeSettings.class);
        Keys keys = new Keys(settings, binder.bindOrCreate("chp", AccessSettings.class));
        boolean ownManagementPort =
                binder.bind("management.server.port", Integer.class).isBound();
        boolean local = onLoopback(binder, "server.address")
                && (!ownManagementPort || onLoopback(binder, "management.server.address"));
        if (!local && keys.none() && !settings.allowUnauthenticated()) {
            throw new StartRefusedException(
                    "The service would listen beyond loopback, and no API keys are set.",
                    "Set CHP_API_KEYS, or leave SERVER_ADDRESS unset. To let in everybody who can reach the port, set CHP_ALLOW_UNAUTHENTICATED=true.");
        }
    }

    private static boolean onLoopback(Binder binder, String property) {
        InetAddress address = binder.bind(property, InetAddress.class).orElse(null);
        return address != null && address.isLoopbackAddress();
    }
}
