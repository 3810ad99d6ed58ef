package org.chpscheduler.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.function.Supplier;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;

/** A database that answers, but stores nothing. */
class DatabaseFaultsIT {
    private final TestDatabase database = Cluster.DATABASE;
    private final Api api = Cluster.FRONT.api;

    @Test
    void aFullDiskIsCalledAFullDisk() {
        Api.Reply refused = whileInsertsRun("raise disk_full", () -> api.post("/systems", "{}"));

        assertThat(refused.expect(503).text("/detail")).contains("disk is full").doesNotContain("reached");
        assertThat(Cluster.FRONT.log()).contains("disk is full");
        api.post("/systems", "{}").expect(201);
    }

    /** Behind a pooler, only what is set within the transaction holds. */
    @Test
    void theLimitOnIdlingIsSetInEachTransaction() {
        String id = whileInsertsRun(
                        "new.name = current_setting('idle_in_transaction_session_timeout')",
                        () -> api.post("/systems", "{}"))
                .text("/id");

        assertThat(database.query("select name from catalog_entry where id = '" + id + "'"))
                .containsExactly("10s");
    }

    @Test
    void aServerThatTurnsReadOnlyIsLeftAndTheNodeIsNotReady() {
        database.query("alter system set default_transaction_read_only = on");
        try {
            database.query("select pg_reload_conf()");
            await().atMost(Node.PATIENCE).until(() -> readiness(api) == 503);
            assertThat(api.post("/systems", "{}").expect(503).text("/detail")).contains("takes no writes");
        } finally {
            database.query("alter system reset default_transaction_read_only");
            database.query("select pg_reload_conf()");
            await().atMost(Node.PATIENCE).until(() -> readiness(api) == 200 && readiness(Cluster.WORKER.api) == 200);
        }
        assertThat(api.cost(Requests.tiny(1))).isEqualTo(10);
    }

    private static int readiness(Api node) {
        return node.send("GET", "/actuator/health/readiness", null).status();
    }

    private Api.Reply whileInsertsRun(String statement, Supplier<Api.Reply> call) {
        database.query("create function on_insert() returns trigger language plpgsql as $$ begin " + statement
                + "; return new; end $$");
        try {
            database.query(
                    "create trigger on_insert before insert or update on catalog_entry for each row execute function on_insert()");
            return call.get();
        } finally {
            database.query("drop function on_insert cascade");
        }
    }
}
