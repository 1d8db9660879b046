package io.tributary.job.kafka;

import io.tributary.formats.output.Line;
import io.tributary.job.plan.Output;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.Topics;
import java.util.function.Consumer;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.common.KafkaException;

/** One output to a topic, at least once, for a run that saves no state and has no running Flink. */
public final class TopicOutput implements AutoCloseable {
    private final TopicSink sink;
    private final Topics topics;
    private final DeliveryMonitor monitor;
    private final SizeLimit limit;
    private final AtLeastOnceSender sender;

    /** Waits until a broker answers. {@code failed} is called, on another thread, if the topic is lost while a call is blocked. */
    public TopicOutput(
            KafkaAccess access, String topic, Output output, MetricGroup metrics, Consumer<Throwable> failed) {
        this.sink = new TopicSink(access, topic, output, false, 0, "");
        this.topics = new Topics(access);
        this.monitor = new DeliveryMonitor(sink, topics, failed);
        try {
            this.limit = SizeLimit.ask(sink, topics, metrics);
            this.sender = new AtLeastOnceSender(new Producers(sink, limit.batchBytes(), metrics).plain(), monitor);
        } catch (RuntimeException e) {
            monitor.close();
            topics.close();
            throw e instanceof KafkaException ? sink.explain(e) : e;
        }
    }

    public void send(Line line) {
        sink.call(() -> limit.send(line, sender));
    }

    /** Waits until the broker has every line. */
    public void flush() {
        sink.call(sender::flush);
        monitor.check();
    }

    @Override
    public void close() {
        monitor.close();
        sender.close();
        topics.close();
    }
}
