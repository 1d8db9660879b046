package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.split.Discovery;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one topic is read.
 *
 * @param access how to reach it
 * @param topic its name
 * @param idAtStart its id when the run was started, if the brokers were asked then
 * @param bounded whether to stop at its present end
 * @param losses what happens when the topic no longer has what was read, or what is to be read next
 * @param stamps the ends that its chunks carry, if any
 */
public record Subscription(
        KafkaAccess access,
        String topic,
        @Nullable String idAtStart,
        boolean bounded,
        LossPolicy losses,
        @Nullable Stamps stamps)
        implements Serializable {
    /** A new way to find its partitions, which must be closed. */
    public Discovery discovery() {
        return new Discovery(access, topic, bounded);
    }

    /** What messages call it. */
    public String name() {
        return "kafka:" + topic;
    }

    /**
     * The edge sources, whose ends are read after a poll. So those ends lie past every edge that was written before
     * any record of that poll.
     *
     * @param topics the edge topics
     * @param files the end of each file source
     * @param periodic whether to stamp a few times a second, records or not, and not each poll that has records
     */
    public record Stamps(List<String> topics, Map<String, Long> files, boolean periodic) implements Serializable {}
}
