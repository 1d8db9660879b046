package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.split.TopicSplit;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What one poll brought from one partition.
 *
 * @param records the records; none if only the position moved, as it does over markers and aborted records
 * @param reached the partition, and the position after them
 * @param leader if there are no records, a {@linkplain Topics#leader leader} that has been checked, if any
 * @param ends see {@link Parsed#ends}
 */
public record Polled(List<ConsumerRecord<byte[], byte[]>> records, TopicSplit reached, Progress leader, Progress ends) {
    /** How far the partition has come with it. */
    public Progress progress() {
        return Progress.of(Topics.name(reached.partition()), reached.offset()).max(leader);
    }
}
