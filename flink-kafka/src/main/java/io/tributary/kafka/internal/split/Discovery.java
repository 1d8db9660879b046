package io.tributary.kafka.internal.split;

import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.TopicWatch;
import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;

/** Finds a topic's partitions, again and again. Unlike the connector's enumerator, it outlasts an outage. */
public final class Discovery implements AutoCloseable {
    /** How often to look. */
    public static final Duration INTERVAL = Duration.ofSeconds(1);

    private final KafkaAccess access;
    private final String topic;
    private final boolean bounded;
    private final Topics topics;
    private final TopicWatch watch;

    /** If {@code bounded}, each partition stops at its present end. */
    public Discovery(KafkaAccess access, String topic, boolean bounded) {
        this.access = access;
        this.topic = topic;
        this.bounded = bounded;
        this.topics = new Topics(access);
        this.watch = new TopicWatch(access, topics, topic, "Read");
    }

    boolean bounded() {
        return bounded;
    }

    /** Fails the job if its saved state is bounded and this run is not, or the other way round. */
    public void requireLike(boolean savedWithStop) {
        if (savedWithStop != bounded) {
            throw KafkaProblem.mistake("the saved state does not fit this run: it read the topic " + topic
                            + (bounded
                                    ? " for ever, and this run is bounded"
                                    : " up to an end, and this run is not bounded"))
                    .fatal();
        }
    }

    /** Whether there is no need to look again when that many partitions are known. */
    public boolean hasFoundAll(int known) {
        return bounded && known > 0;
    }

    /** All partitions in order, as yet unread, or none while the brokers are away. */
    public List<TopicSplit> look() {
        try {
            List<TopicPartition> all = Topics.partitions(watch.describe());
            Map<String, Long> stops =
                    bounded ? topics.ends(List.of(topic), false).positions() : Map.of();
            return all.stream()
                    .map(partition -> TopicSplit.unread(
                            partition, stops.getOrDefault(Topics.name(partition), bounded ? 0 : TopicSplit.NO_STOP)))
                    .toList();
        } catch (RetriableException e) {
            return List.of();
        } catch (ApiException e) {
            throw access.explain(e, topic).fatal();
        }
    }

    @Override
    public void close() {
        topics.close();
    }
}
