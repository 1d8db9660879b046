package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.Topics;
import java.util.List;
import java.util.Set;
import org.apache.flink.connector.kafka.source.enumerator.subscriber.KafkaSubscriber;
import org.apache.kafka.clients.admin.AdminClient;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a topic's partitions, again and again. Unlike the connector's own, it outlasts a broker that is down. */
final class Discovery implements KafkaSubscriber {
    static final int INTERVAL_MILLIS = 1000;

    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(Discovery.class);
    private static final int CALL_MILLIS = 10_000;
    private static final int WARN_EVERY_MISSES = 3;

    /** A broker that has just joined may not know the topic yet. */
    private static final int MISSES_UNTIL_GONE = 10;

    private final KafkaAccess access;
    private final String topic;
    private final boolean once;
    private int misses;

    Discovery(KafkaAccess access, String topic, boolean once) {
        this.access = access;
        this.topic = topic;
        this.once = once;
    }

    /** Returns nothing while the brokers are away, which takes no partition from its reader. */
    @Override
    public Set<TopicPartition> getSubscribedTopicPartitions(AdminClient admin) {
        try {
            Set<TopicPartition> partitions = Topics.partitions(Topics.describe(admin, List.of(topic), CALL_MILLIS));
            if (misses > 0) {
                LOG.info("The topic {} can be reached again.", topic);
            }
            misses = 0;
            return partitions;
        } catch (RetriableException e) {
            if (once || (e instanceof UnknownTopicOrPartitionException && misses >= MISSES_UNTIL_GONE)) {
                throw access.explain(e, topic).fatal();
            }
            if (misses++ % WARN_EVERY_MISSES == 0) {
                LOG.warn("Waiting: {}", access.explain(e, topic).getMessage());
            }
            return Set.of();
        } catch (ApiException e) {
            throw access.explain(e, topic).fatal();
        }
    }
}
