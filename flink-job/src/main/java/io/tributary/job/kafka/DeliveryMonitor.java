package io.tributary.job.kafka;

import io.tributary.kafka.internal.client.TopicWatch;
import io.tributary.kafka.internal.client.Topics;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Counts acknowledged records, and fails the task if one is refused. A producer retries in silence, even for a deleted
 * topic, and may block the task's thread meanwhile. So another thread looks for the cause whenever no record gets through.
 */
final class DeliveryMonitor implements Callback, AutoCloseable {
    private static final long PERIOD_SECONDS = 5;

    private final TopicSink sink;
    private final TopicWatch watch;
    private final Consumer<Throwable> failTask;
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("tributary-receipts"));

    private final AtomicLong expected = new AtomicLong();
    private final AtomicLong received = new AtomicLong();
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private long lastWaitedFor = -1;

    @SuppressWarnings("FutureReturnValueIgnored") // the task catches what it can throw
    DeliveryMonitor(TopicSink sink, Topics topics, Consumer<Throwable> failTask) {
        this.sink = sink;
        this.watch = new TopicWatch(sink.access(), topics, sink.topic(), "Write");
        this.failTask = failTask;
        watcher.scheduleWithFixedDelay(this::look, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    /** Counts a record that is about to be sent, and returns its callback. */
    Callback expect() {
        expected.lazySet(expected.get() + 1);
        return this;
    }

    @Override
    public void onCompletion(RecordMetadata written, @Nullable Exception cause) {
        received.incrementAndGet();
        if (cause != null && failure.get() == null) {
            fail(sink.explain(cause));
        }
    }

    /** Throws the first failure, if there was one. */
    void check() {
        RuntimeException first = failure.get();
        if (first != null) {
            throw first;
        }
    }

    private void look() {
        long count = received.get();
        boolean stuck = count == lastWaitedFor;
        lastWaitedFor = expected.get() > count ? count : -1;
        if (stuck) {
            try {
                watch.describe();
            } catch (RetriableException | InterruptException e) {
                // The watch has warned of it, or the task is closing.
            } catch (RuntimeException e) {
                fail(e);
            }
        }
    }

    private void fail(RuntimeException cause) {
        if (failure.compareAndSet(null, cause) && !watcher.isShutdown()) {
            failTask.accept(cause);
        }
    }

    @Override
    public void close() {
        watcher.shutdownNow();
    }
}
