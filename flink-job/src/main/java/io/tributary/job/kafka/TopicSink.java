package io.tributary.job.kafka;

import io.tributary.formats.output.Line;
import io.tributary.job.plan.Output;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.Topics;
import java.io.Serializable;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * One output to a topic. Flink's own Kafka sink is not used: it either takes a new transactional id for each checkpoint
 * or, where it pools them, never closes an admin client; it cannot come back once the broker has forgotten an id; and
 * its close blocks for as long as the broker is away.
 *
 * @param access how to reach the topic
 * @param topic its name
 * @param output what is written
 * @param exactlyOnce whether it is written in transactions
 * @param sources a hash of the names of the job's sources, which is part of transactional ids that ACLs may name
 * @param jobToken tells this job from any other, and stays the same across restarts
 */
public record TopicSink(
        KafkaAccess access, String topic, Output output, boolean exactlyOnce, int sources, String jobToken)
        implements Serializable {
    /** The client property that replaces the start of our transactional ids. */
    private static final String PREFIX = "transactional.id.prefix";

    /** A producer waits for as long as the broker is away. A cancel interrupts it. */
    private static final String PATIENCE_MILLIS = Integer.toString(Integer.MAX_VALUE);

    private static final Map<String, String> DEFAULTS = Map.of(
            "linger.ms", "1",
            "batch.size", "131072",
            "delivery.timeout.ms", PATIENCE_MILLIS,
            "max.block.ms", PATIENCE_MILLIS,
            "transaction.timeout.ms", "900000"); // the most that a stock broker allows

    /** Sends a stream to the topic. */
    public void write(DataStream<Line> lines) {
        String uid = "tributary/" + output.role() + "/topic";
        lines.transform("kafka:" + topic + ": Writer", Types.VOID, new TopicWriter(this))
                .uid(uid)
                // Format version 1 has state under this uid, which Flink refuses to drop. The writer's state repeats
                // it.
                .filter(nothing -> false)
                .name("kafka:" + topic + ": Committer")
                .uid("Sink Committer: " + uid);
    }

    /** How old a transaction may be at a checkpoint, so that there is time left to commit it. */
    public Duration longestTransaction() {
        return Duration.ofMillis(number(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG) * 9 / 10);
    }

    /** What all its transactional ids start with. */
    String prefix() {
        return "%s-%s-%s-%x-".formatted(access.admin().getProperty(PREFIX, "tributary"), topic, output.role(), sources);
    }

    Properties producerProperties() {
        String serializer = ByteArraySerializer.class.getName();
        Properties properties =
                access.merge(DEFAULTS, Map.of("key.serializer", serializer, "value.serializer", serializer));
        properties.remove(PREFIX);
        return properties;
    }

    /** The value of one of the producer's settings. */
    long number(String key) {
        return ((Number) setting(key)).longValue();
    }

    Object setting(String key) {
        ConfigDef.ConfigKey known =
                Objects.requireNonNull(ProducerConfig.configDef().configKeys().get(key));
        try {
            return ConfigDef.parseType(key, producerProperties().getOrDefault(key, known.defaultValue), known.type);
        } catch (ConfigException e) {
            throw explain(e);
        }
    }

    /** Makes a call until the brokers answer. */
    <T> T patiently(Supplier<T> call) {
        while (true) {
            try {
                return call.get();
            } catch (RetriableException e) {
                Topics.backOff();
            }
        }
    }

    /** Makes a call to a client, and {@linkplain #explain explains} its failure. */
    void call(Runnable call) {
        try {
            call.run();
        } catch (KafkaException e) {
            throw explain(e);
        }
    }

    /** What to throw for a client's failure: it restarts the job only if that may help. */
    RuntimeException explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AuthorizationException
                    || cause instanceof AuthenticationException
                    || cause instanceof ConfigException) {
                return access.explain(cause, topic, "Write").fatal();
            }
            if (cause instanceof UnsupportedVersionException) {
                return new KafkaProblem("writing the " + output.role() + " in transactions needs Kafka 3.0 or later: "
                                + cause.getMessage())
                        .fatal();
            }
            if (cause instanceof InvalidRecordException) {
                return new KafkaProblem(
                                "the topic " + topic + " refuses the " + output.role() + ": " + cause.getMessage())
                        .fatal();
            }
            if (String.valueOf(cause.getMessage()).contains("transaction.max.timeout.ms")) {
                return new KafkaProblem("the broker's transaction.max.timeout.ms is below "
                                + number(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG)
                                + "; raise it, or lower transaction.timeout.ms in "
                                + access.names().properties())
                        .fatal();
            }
        }
        return failure instanceof InterruptException interrupt
                ? interrupt
                : new KafkaProblem("cannot write to the topic " + topic + ": " + failure.getMessage());
    }
}
