package org.chpscheduler.webhook;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.store.JobEnded;
import org.chpscheduler.job.store.JobView;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** The messages that receivers have yet to take. It is in the database, so any node sends what another has written. */
@Component
@EnableConfigurationProperties(WebhookSettings.class)
public class Outbox {
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    /** Time for a try and for storing how it went. After that, the node that claimed a message is taken to be gone. */
    private static final Duration CLAIM = Receiver.TIMEOUT.plusSeconds(5);

    private final JdbcClient jdbc;
    private final List<Receiver> receivers;

    /** {@code last}: it has waited for a day, so there will be no further try. */
    record Delivery(UUID id, String receiver, String payload, int tries, boolean last) {}

    record Payload(String type, Instant timestamp, Record data) {}

    Outbox(JdbcClient jdbc, WebhookSettings settings) {
        this.jdbc = jdbc;
        receivers = settings.receivers();
    }

    List<Receiver> receivers() {
        return receivers;
    }

    /** Joins the caller's transaction, so that a message is stored with what it tells of, or not at all. */
    public void announce(String type, Instant timestamp, Record data) {
        UUID id = UUID.randomUUID();
        for (Receiver receiver : receivers) {
            jdbc.sql("insert into webhook_outbox (id, receiver, payload) values (?, ?, ?)")
                    .params(id, receiver.key(), Json.write(new Payload(type, timestamp, data)))
                    .update();
        }
    }

    @EventListener
    void announce(JobEnded event) {
        JobView job = event.job().summary();
        announce("job.ended", requireNonNull(job.finishedAt()), job);
    }

    /** Those that are due, which no other node then takes. */
    List<Delivery> claim(Receiver receiver, int most) {
        return jdbc.sql("""
                with due as materialized (
                    select id, receiver from webhook_outbox where receiver = ? and due_at <= now()
                    order by due_at limit ? for update skip locked)
                update webhook_outbox o set tries = tries + 1, due_at = now() + ? * interval '1 second'
                from due where o.id = due.id and o.receiver = due.receiver
                returning o.id, o.receiver, payload, tries, created_at < now() - interval '1 day' as last""")
                .params(receiver.key(), most, CLAIM.toSeconds())
                .query(Delivery.class)
                .list();
    }

    void remove(Delivery delivery) {
        jdbc.sql("delete from webhook_outbox where id = ? and receiver = ?")
                .params(delivery.id(), delivery.receiver())
                .update();
    }

    /** The pause doubles with each try. */
    void postpone(Delivery delivery) {
        jdbc.sql("update webhook_outbox set due_at = now() + ? * interval '1 second' where id = ? and receiver = ?")
                .param(Math.min(Math.pow(2, delivery.tries() - 1), (double) LONGEST_PAUSE.toSeconds()))
                .params(delivery.id(), delivery.receiver())
                .update();
    }

    long size() {
        return jdbc.sql("select count(*) from webhook_outbox").query(Long.class).single();
    }

    /** What no node has tried for a week is for a receiver that the settings no longer name. */
    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void dropUnclaimed() {
        jdbc.sql("delete from webhook_outbox where due_at < now() - interval '7 days'")
                .update();
    }
}
