package org.chpscheduler.webhook;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.platform.database.Outage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Empties the outbox. Each receiver has a thread of its own, so a slow one delays neither a job nor another receiver. */
@Component
class Dispatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final long POLL_MILLIS = 500;
    private static final int AT_ONCE = 8;

    private final Outbox outbox;
    private volatile @Nullable ScheduledExecutorService threads;

    Dispatcher(Outbox outbox, MeterRegistry registry) {
        this.outbox = outbox;
        Gauge.builder("chp.webhooks.pending", outbox::size)
                .description("Messages that a receiver has yet to take")
                .register(registry);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // drain throws nothing
    public void start() {
        ScheduledExecutorService started =
                Executors.newScheduledThreadPool(outbox.receivers().size(), new CustomizableThreadFactory("webhook-"));
        threads = started;
        outbox.receivers()
                .forEach(receiver ->
                        started.scheduleWithFixedDelay(() -> drain(receiver), 0, POLL_MILLIS, TimeUnit.MILLISECONDS));
    }

    private void drain(Receiver receiver) {
        try {
            List<Outbox.Delivery> due;
            do {
                due = outbox.claim(receiver, AT_ONCE);
                List<CompletableFuture<Optional<String>>> answers = due.stream()
                        .map(delivery -> receiver.send(delivery.id().toString(), delivery.payload()))
                        .toList();
                for (int i = 0; i < due.size(); i++) {
                    settle(receiver, due.get(i), answers.get(i).get());
                }
            } while (due.size() == AT_ONCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt(); // the node shuts down, and its claims run out
        } catch (ExecutionException | RuntimeException e) {
            if (!Outage.caused(e)) {
                LOG.error("Webhooks to {} could not be sent", receiver.host(), e);
            }
        }
    }

    private void settle(Receiver receiver, Outbox.Delivery delivery, Optional<String> refusal) {
        if (refusal.isEmpty()) {
            outbox.remove(delivery);
        } else if (delivery.last()) {
            LOG.error("Webhook {} to {} is given up after a day: {}", delivery.id(), receiver.host(), refusal.get());
            outbox.remove(delivery);
        } else {
            if (delivery.tries() == 1) {
                LOG.warn("Webhook {} to {} will be tried again: {}", delivery.id(), receiver.host(), refusal.get());
            }
            outbox.postpone(delivery);
        }
    }

    @Override
    public void stop() {
        requireNonNull(threads).shutdownNow();
        threads = null;
    }

    @Override
    public boolean isRunning() {
        return threads != null;
    }
}
