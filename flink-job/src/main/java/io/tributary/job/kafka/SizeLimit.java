package io.tributary.job.kafka;

import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import io.tributary.job.plan.Output;
import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.TopicWatch;
import io.tributary.kafka.internal.client.Topics;
import java.util.List;
import java.util.OptionalLong;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a line that is too large for the topic from failing the job again at each restart. Lines up to a size that is
 * known to fit are just sent. A larger one is tried, since compression may make it fit, or the limit is not known.
 */
final class SizeLimit {
    private static final Logger LOG = LoggerFactory.getLogger(SizeLimit.class);
    /** The most that a record and its batch add to a key and a value. */
    private static final int OVERHEAD = 100;
    /** What is taken to fit where the job may not read the topic's settings. */
    private static final int SMALL = 1024;

    private final TopicSink sink;
    private final OptionalLong topicLimit;
    private final boolean compressed;
    private final Counter refused;
    private final JsonLines json = new JsonLines(TimeFormat.MS);
    private long fits;

    private SizeLimit(TopicSink sink, OptionalLong topicLimit, MetricGroup metrics) {
        this.sink = sink;
        this.topicLimit = topicLimit;
        this.compressed = !sink.setting(ProducerConfig.COMPRESSION_TYPE_CONFIG).equals("none");
        if (compressed && topicLimit.isEmpty()) {
            LOG.warn(
                    "With compression, each line above 1 kB is slow to write unless the job has DescribeConfigs on {}.",
                    sink.topic());
        }
        this.refused = metrics.counter("numRecordsOutErrors");
        this.fits = Math.min(
                topicLimit.orElse(SMALL),
                Math.min(
                        sink.number(ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
                        sink.number(ProducerConfig.BUFFER_MEMORY_CONFIG)));
    }

    /** Asks for the topic's limit, and waits until a broker answers. */
    static SizeLimit ask(TopicSink sink, Topics topics, MetricGroup metrics) {
        TopicWatch watch = new TopicWatch(sink.access(), topics, sink.topic(), "Write");
        return new SizeLimit(sink, sink.patiently(() -> topicLimit(watch, topics, sink.topic())), metrics);
    }

    private static OptionalLong topicLimit(TopicWatch watch, Topics topics, String topic) {
        watch.describe();
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        DescribeConfigsOptions options = new DescribeConfigsOptions().timeoutMs(Topics.CALL_MILLIS);
        try {
            Config config = Topics.await(topics.admin()
                            .describeConfigs(List.of(resource), options)
                            .all())
                    .get(resource);
            ConfigEntry limit = config == null ? null : config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
            return limit == null || limit.value() == null
                    ? OptionalLong.empty()
                    : OptionalLong.of(Long.parseLong(limit.value()));
        } catch (AuthorizationException | UnsupportedVersionException e) {
            return OptionalLong.empty();
        }
    }

    /** The size of a producer's batches. The limit holds for a whole batch too. */
    long batchBytes() {
        return Math.min(sink.number(ProducerConfig.BATCH_SIZE_CONFIG), topicLimit.orElse(Long.MAX_VALUE));
    }

    /** Sends a line or, in the place of an answer or a reject that is too large, an error. */
    void send(Line line, RecordSender sender) {
        if (offer(line, sender)) {
            return;
        }
        String problem =
                size(line) - OVERHEAD + " bytes are more than a record of the topic " + sink.topic() + " may have";
        String remedy = "raise its max.message.bytes, and max.request.size in "
                + sink.access().names().properties();
        boolean replaceable = sink.output() == Output.ANSWERS || sink.output() == Output.REJECTS;
        if (!replaceable
                || !(offer(json.errorFor(line, "too large: " + problem), sender)
                        || offer(json.error(null, "too large: " + problem), sender))) {
            throw new KafkaProblem("cannot write one of the " + sink.output().role() + ": " + problem + "; " + remedy)
                    .fatal();
        }
        refused.inc();
        if (Long.bitCount(refused.getCount()) == 1) {
            LOG.warn(
                    "One of the {} became an error ({} so far): {}; {}.",
                    sink.output().role(),
                    refused.getCount(),
                    problem,
                    remedy);
        }
    }

    private boolean offer(Line line, RecordSender sender) {
        byte[] value = line.value().length == 0 ? null : line.value();
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(sink.topic(), line.key(), value);
        long size = size(line);
        if (size <= fits) {
            sender.send(record);
            return true;
        }
        try {
            sender.sendWarily(record);
        } catch (RecordTooLargeException e) {
            return false;
        }
        fits = compressed ? fits : size;
        return true;
    }

    private static long size(Line line) {
        byte[] key = line.key();
        return OVERHEAD + line.value().length + (key == null ? 0L : key.length);
    }
}
