package io.tributary.kafka.internal.client;

import io.tributary.flink.Progress;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.DisconnectException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.OffsetNotAvailableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * What the brokers say about topics. It needs only the right to describe them. A call throws a {@link
 * RetriableException} if they do not answer soon. Several threads may use it.
 */
public final class Topics implements AutoCloseable {
    /** How long one call may take while a job runs. */
    public static final int CALL_MILLIS = 5_000;

    private static final int FIRST_CALL_MILLIS = 20_000;

    private final KafkaAccess access;
    private @Nullable Admin admin;
    private boolean closed;

    /** Opens its client on first use. */
    public Topics(KafkaAccess access) {
        this.access = access;
    }

    /**
     * A topic as it was at one moment.
     *
     * @param id what tells it from an earlier topic of its name
     * @param ends the end and the {@linkplain #leader leader} of each partition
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

    /**
     * The progress that says whose offsets a partition's are. An offset alone proves nothing: a topic that was made
     * anew, or a new leader that lacks some records, gives old offsets to other edges. So a stamp names the topic's id
     * and the leader's epoch, and a reader reports them only once it has seen that this leader has what was read.
     */
    public static Progress leader(TopicPartition partition, String topicId, int epoch) {
        return Progress.of(name(partition) + "@" + topicId, epoch + 2L); // above 0, also for a broker without epochs
    }

    /** Whether a name in {@link Progress} is a partition's. */
    public static boolean isPartition(String name) {
        return name.startsWith("kafka:");
    }

    /** Checks at the start of a run that a topic is there to be read. */
    public Survey requireSource(String topic) {
        try {
            TopicDescription described = describe(topic, FIRST_CALL_MILLIS);
            return new Survey(described.topicId().toString(), ends(List.of(described), true, FIRST_CALL_MILLIS));
        } catch (KafkaException e) {
            throw access.explain(e, topic);
        }
    }

    /** Checks at the start of a run that a topic is there to be written, or that the broker makes it on first use. */
    public void requireTarget(String topic) {
        try {
            describe(topic, FIRST_CALL_MILLIS);
        } catch (UnknownTopicOrPartitionException missing) {
            Properties properties = access.merge(Map.of(), Map.of("max.block.ms", Integer.toString(2 * CALL_MILLIS)));
            try (Producer<byte[], byte[]> producer =
                    new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
                producer.partitionsFor(topic);
            } catch (KafkaException e) {
                throw access.explain(missing, topic);
            }
        } catch (KafkaException e) {
            throw access.explain(e, topic, "Write");
        }
    }

    /** Asks about a topic. */
    public TopicDescription describe(String topic) {
        return describe(topic, CALL_MILLIS);
    }

    private TopicDescription describe(String topic, int millis) {
        return describe(List.of(topic), millis).iterator().next();
    }

    private Collection<TopicDescription> describe(List<String> topics, int millis) {
        return await(admin().describeTopics(topics, new DescribeTopicsOptions().timeoutMs(millis))
                        .allTopicNames())
                .values();
    }

    /** The end of every partition, new ones too, and if asked for, its {@linkplain #leader leader}. */
    public Progress ends(List<String> topics, boolean leaders) {
        return ends(describe(topics, CALL_MILLIS), leaders, CALL_MILLIS);
    }

    private Progress ends(Collection<TopicDescription> topics, boolean leaders, int millis) {
        Map<TopicPartition, String> ids = new HashMap<>();
        for (TopicDescription topic : topics) {
            String id = topic.topicId().toString();
            partitions(topic).forEach(partition -> ids.put(partition, id));
        }
        Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> found =
                await(askEnds(ids.keySet(), millis).all());
        Map<String, Long> ends = new HashMap<>();
        ids.forEach((partition, id) -> {
            ListOffsetsResult.ListOffsetsResultInfo end = found.get(partition);
            if (end == null || end.offset() < 0) {
                throw new OffsetNotAvailableException("the leader of " + name(partition) + " names no end");
            }
            ends.put(name(partition), end.offset());
            if (leaders) {
                ends.putAll(leader(partition, id, end.leaderEpoch().orElse(-1)).positions());
            }
        });
        return Progress.of(ends);
    }

    /**
     * Asks each partition's leader for its epoch and high watermark. That lies past open transactions, unlike the last
     * stable offset, behind which a committed edge can hide.
     */
    public ListOffsetsResult askEnds(Collection<TopicPartition> partitions, int millis) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        return admin().listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED).timeoutMs(millis));
    }

    /** The partitions of a topic. */
    public static List<TopicPartition> partitions(TopicDescription topic) {
        return IntStream.range(0, topic.partitions().size())
                .mapToObj(number -> new TopicPartition(topic.name(), number))
                .toList();
    }

    /** The client, for other questions. */
    public synchronized Admin admin() {
        if (closed) {
            throw new DisconnectException("the client is closed");
        }
        if (admin == null) {
            admin = access.open(() -> Admin.create(access.admin()));
        }
        return admin;
    }

    /** Waits for a reply, and throws its failure as it is. */
    public static <T> T await(Future<T> reply) {
        try {
            return reply.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    /** Waits a moment before a call is tried again, as some fail at once. */
    public static void backOff() {
        try {
            Thread.sleep(100);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (admin != null) {
            admin.close(Duration.ofSeconds(1));
        }
    }
}
