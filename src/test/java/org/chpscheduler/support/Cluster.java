package org.chpscheduler.support;

import java.util.Map;

/** One database, a worker node and an API-only node, shared by the tests that do them no harm. They end with the JVM. */
public final class Cluster {
    public static final TestDatabase DATABASE = new TestDatabase();
    public static final WebhookReceiver HOOKS = new WebhookReceiver();
    private static final Map<String, String> SETTINGS = HOOKS.with(DATABASE.settings(), "/first", "/second");

    /** It logs what each call was charged. */
    public static final Node WORKER = new Node(SETTINGS, "LOGGING_LEVEL_ORG_CHPSCHEDULER_PLATFORM_WEB=DEBUG");

    public static final Node FRONT = new Node(SETTINGS, "CHP_WORKERS=0", "CHP_QUEUE_LIMIT=20");

    static {
        WORKER.ready();
        FRONT.ready();
    }

    private Cluster() {}
}
