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
    private final Receipts receipts;
    private final SizeLimit limit;
    private final PlainOutlet outlet;

    /** Waits until a broker answers. {@code failed} hears, on another thread, if the topic is lost while a call is blocked. */
    public TopicOutput(
            KafkaAccess access, String topic, Output output, MetricGroup metrics, Consumer<Throwable> failed) {
        this.sink = new TopicSink(access, topic, output, false, 0, "");
        this.topics = new Topics(access);
        this.receipts = new Receipts(sink, topics, failed);
        try {
            this.limit = SizeLimit.ask(sink, topics, metrics);
            this.outlet = new PlainOutlet(new Producers(sink, limit.batchBytes(), metrics).plain(), receipts);
        } catch (RuntimeException e) {
            receipts.close();
            topics.close();
            throw e instanceof KafkaException ? sink.explain(e) : e;
        }
    }

    public void send(Line line) {
        try {
            limit.send(line, outlet);
        } catch (KafkaException e) {
            throw sink.explain(e);
        }
    }

    /** Waits until the broker has every line. */
    public void flush() {
        try {
            outlet.flush();
        } catch (KafkaException e) {
            throw sink.explain(e);
        }
        receipts.check();
    }

    @Override
    public void close() {
        receipts.close();
        outlet.close();
        topics.close();
    }
}
