package io.tributary.job.kafka;

import io.tributary.flink.Progress;
import io.tributary.job.source.Chunk;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** What the brokers say about topics. It needs only the right to describe them. */
public final class Topics implements AutoCloseable {
    private static final int CALL_MILLIS = 5_000;
    private static final int FIRST_CALL_MILLIS = 20_000;

    private final KafkaAccess access;
    private final Admin admin;

    /** Opens a client. */
    public Topics(KafkaAccess access) {
        this.access = access;
        try {
            this.admin = Admin.create(access.admin());
        } catch (KafkaException e) {
            throw access.explain(e, "");
        }
    }

    /** Checks at the start of a run that a topic is there to be read, and returns its end offsets. */
    public Progress requireSource(String topic) {
        try {
            return ends(List.of(topic), FIRST_CALL_MILLIS);
        } catch (KafkaException e) {
            throw access.explain(e, topic);
        }
    }

    /** What tells a topic from an earlier one of its name. */
    public String id(String topic) {
        try {
            return await(admin.describeTopics(List.of(topic)).allTopicNames())
                    .values()
                    .iterator()
                    .next()
                    .topicId()
                    .toString();
        } catch (KafkaException e) {
            throw access.explain(e, topic);
        }
    }

    /** Checks at the start of a run that a topic is there to be written, or that the broker makes it on first use. */
    public void requireTarget(String topic) {
        try {
            partitions(admin, List.of(topic), FIRST_CALL_MILLIS);
        } catch (UnknownTopicOrPartitionException missing) {
            Properties properties = access.producer();
            properties.setProperty("max.block.ms", Integer.toString(2 * CALL_MILLIS));
            try (Producer<byte[], byte[]> producer =
                    new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
                producer.partitionsFor(topic);
            } catch (KafkaException e) {
                throw access.explain(missing, topic);
            }
        } catch (KafkaException e) {
            throw access.explain(e, topic);
        }
    }

    /**
     * The high watermark of every partition, new ones too. That lies past open transactions, unlike the last stable
     * offset, behind which a committed edge can hide.
     *
     * @throws RetriableException if the brokers do not answer soon
     */
    Progress ends(List<String> topics) {
        return ends(topics, CALL_MILLIS);
    }

    private Progress ends(List<String> topics, int millis) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions(admin, topics, millis).forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        Map<String, Long> ends = new HashMap<>();
        await(admin.listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED).timeoutMs(millis))
                        .all())
                .forEach((partition, end) -> ends.put(Chunk.name(partition), end.offset()));
        return Progress.of(ends);
    }

    static Set<TopicPartition> partitions(Admin admin, List<String> topics, int millis) {
        Set<TopicPartition> partitions = new HashSet<>();
        await(admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(millis))
                        .allTopicNames())
                .forEach((topic, description) -> description
                        .partitions()
                        .forEach(info -> partitions.add(new TopicPartition(topic, info.partition()))));
        return partitions;
    }

    private static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ofSeconds(1));
    }
}
