package io.tributary.kafka.internal.client;

import java.time.Duration;
import java.util.OptionalLong;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks about one topic again and again, and tells an outage, which is waited out, from trouble that will not pass. */
public final class TopicWatch {
    private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);
    private static final long WARN_NANOS = Duration.ofSeconds(30).toNanos();
    /** A broker that has just joined may not know the topic yet. */
    private static final long GONE_NANOS = Duration.ofSeconds(10).toNanos();

    private final KafkaAccess access;
    private final Topics topics;
    private final String topic;
    private final String permission;

    private OptionalLong warned = OptionalLong.empty();
    private OptionalLong unknownSince = OptionalLong.empty();

    /** A watch for work that needs a permission, Read or Write. */
    public TopicWatch(KafkaAccess access, Topics topics, String topic, String permission) {
        this.access = access;
        this.topics = topics;
        this.topic = topic;
        this.permission = permission;
    }

    /**
     * The topic as it is now.
     *
     * @throws RetriableException while the brokers are away
     * @throws RuntimeException a {@linkplain KafkaProblem#fatal() fatal} one, if it is gone or access is refused
     */
    public TopicDescription describe() {
        try {
            TopicDescription description = topics.describe(topic);
            if (warned.isPresent()) {
                LOG.info("The topic {} can be reached again.", topic);
            }
            warned = OptionalLong.empty();
            unknownSince = OptionalLong.empty();
            return description;
        } catch (RetriableException e) {
            missed(e, System.nanoTime());
            throw e;
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            throw access.explain(e, topic, permission).fatal();
        }
    }

    private void missed(RetriableException cause, long now) {
        boolean unknown = cause instanceof UnknownTopicOrPartitionException;
        unknownSince = unknown ? OptionalLong.of(unknownSince.orElse(now)) : OptionalLong.empty();
        if (now - unknownSince.orElse(now) >= GONE_NANOS) {
            throw access.explain(cause, topic).fatal();
        }
        if (warned.isEmpty() || now - warned.getAsLong() >= WARN_NANOS) {
            warned = OptionalLong.of(now);
            LOG.warn("Waiting: {}", access.explain(cause, topic).getMessage());
        }
    }
}
