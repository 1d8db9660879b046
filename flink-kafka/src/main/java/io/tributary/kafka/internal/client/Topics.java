package io.tributary.kafka.internal.client;

import io.tributary.flink.Progress;
import java.time.Duration;
import java.util.Collection;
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
import org.apache.kafka.clients.admin.TopicDescription;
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

    /**
     * A topic as it was at one moment.
     *
     * @param id what tells it from an earlier topic of its name
     * @param ends the end of each partition
     */
    public record Survey(String id, Progress ends) {}

    /** Whether a topic can have this name. */
    public static boolean isName(String topic) {
        return topic.matches("[\\w.-]{1,249}");
    }

    /** What {@link Progress} calls a partition. Checkpoints hold these names. */
    public static String name(TopicPartition partition) {
        return "kafka:" + partition.topic() + "/" + partition.partition();
    }

    /** Whether a name in {@link Progress} is a partition's. */
    public static boolean isPartition(String name) {
        return name.startsWith("kafka:");
    }

    /** Checks at the start of a run that a topic is there to be read. */
    public Survey requireSource(String topic) {
        try {
            Collection<TopicDescription> described = describe(admin, List.of(topic), FIRST_CALL_MILLIS);
            return new Survey(described.iterator().next().topicId().toString(), ends(described, FIRST_CALL_MILLIS));
        } catch (KafkaException e) {
            throw access.explain(e, topic);
        }
    }

    /** Checks at the start of a run that a topic is there to be written, or that the broker makes it on first use. */
    public void requireTarget(String topic) {
        try {
            describe(admin, List.of(topic), FIRST_CALL_MILLIS);
        } catch (UnknownTopicOrPartitionException missing) {
            Properties properties = access.merge(Map.of(), Map.of("max.block.ms", Integer.toString(2 * CALL_MILLIS)));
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
    public Progress ends(List<String> topics) {
        return ends(describe(admin, topics, CALL_MILLIS), CALL_MILLIS);
    }

    private Progress ends(Collection<TopicDescription> topics, int millis) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions(topics).forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        Map<String, Long> ends = new HashMap<>();
        await(admin.listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED).timeoutMs(millis))
                        .all())
                .forEach((partition, end) -> ends.put(name(partition), end.offset()));
        return Progress.of(ends);
    }

    /** Asks about topics. */
    public static Collection<TopicDescription> describe(Admin admin, List<String> topics, int millis) {
        return await(admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(millis))
                        .allTopicNames())
                .values();
    }

    /** The partitions of topics. */
    public static Set<TopicPartition> partitions(Collection<TopicDescription> topics) {
        Set<TopicPartition> partitions = new HashSet<>();
        for (TopicDescription topic : topics) {
            topic.partitions().forEach(info -> partitions.add(new TopicPartition(topic.name(), info.partition())));
        }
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
