package io.tributary.job.source;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.Progress;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What one poll brought from one partition.
 *
 * @param partition where it came from
 * @param records the records; none if only the position moved, as it does over markers and aborted records
 * @param position the offset to read next
 * @param ends see {@link Parsed#ends}
 */
public record Chunk(
        TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records, long position, Progress ends) {
    /** What {@link Progress} calls a partition. Checkpoints hold these names. */
    public static String name(TopicPartition partition) {
        return "kafka:" + partition.topic() + "/" + partition.partition();
    }

    static boolean isPartition(String name) {
        return name.startsWith("kafka:");
    }

    static byte[] value(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null ? new byte[0] : record.value();
    }

    /** The length of the value, or -1 for a tombstone. */
    static int length(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null ? -1 : record.value().length;
    }

    static long micros(ConsumerRecord<byte[], byte[]> record) {
        long millis = record.timestamp();
        return (millis < 0 || millis >= Long.MAX_VALUE / 1000) ? EdgeBatch.NO_TIME : millis * 1000;
    }
}
