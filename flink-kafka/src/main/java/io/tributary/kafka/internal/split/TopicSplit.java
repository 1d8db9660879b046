package io.tributary.kafka.internal.split;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far one partition has been read.
 *
 * @param partition which one
 * @param topicId the id of the topic that the offset belongs to; empty until a reader has asked
 * @param offset the offset to read next; negative for the first that the partition has
 * @param epoch the leader's epoch under which the record before it was written, or a later one; -1 if not known
 * @param stop the offset to stop before, or {@link #NO_STOP}
 */
public record TopicSplit(TopicPartition partition, String topicId, long offset, int epoch, long stop)
        implements SourceSplit {
    /**
     * The bytes, in {@link DataOutput}'s encoding. Flink's Kafka connector wrote version 0 for format version 1.
     *
     * <pre>
     * version 0: topic, partition (4), offset (8), stop (8; the smallest long for none)
     * version 1: the same, then topic id, epoch (4)
     * </pre>
     */
    public static final SimpleVersionedSerializer<TopicSplit> SERIALIZER =
            new VersionedSerializer<>("a topic's position", 0, 1, TopicSplit::write, TopicSplit::read);

    /** The stop of a partition that is read for ever. */
    public static final long NO_STOP = Long.MAX_VALUE;

    /** A partition at its first record. */
    public static TopicSplit unread(TopicPartition partition, long stop) {
        return new TopicSplit(partition, "", -1, -1, stop);
    }

    /** Whether it has come to its stop. */
    public boolean isFinished() {
        return offset == stop;
    }

    /** The split at another position. */
    public TopicSplit at(long next, int lastEpoch) {
        return new TopicSplit(partition, topicId, next, lastEpoch, stop);
    }

    /** The split with the present leader's epoch, if it has passed a record and has no epoch of its own. */
    public TopicSplit under(int leaderEpoch) {
        return epoch < 0 && offset > 0 ? at(offset, leaderEpoch) : this;
    }

    /** The split in the topic of that id. */
    public TopicSplit in(String id) {
        return new TopicSplit(partition, id, offset, epoch, stop);
    }

    /** The position in a consumer's terms. With an epoch, the consumer checks it against the leader's log. */
    public OffsetAndMetadata position() {
        return new OffsetAndMetadata(offset, epoch < 0 ? Optional.empty() : Optional.of(epoch), "");
    }

    @Override
    public String splitId() {
        return partition.toString();
    }

    private static void write(TopicSplit split, DataOutput out) throws IOException {
        out.writeUTF(split.partition.topic());
        out.writeInt(split.partition.partition());
        out.writeLong(split.offset);
        out.writeLong(split.stop == NO_STOP ? Long.MIN_VALUE : split.stop);
        out.writeUTF(split.topicId);
        out.writeInt(split.epoch);
    }

    private static TopicSplit read(int version, DataInput in) throws IOException {
        TopicPartition partition = new TopicPartition(in.readUTF(), in.readInt());
        long offset = in.readLong();
        long stop = in.readLong();
        String topicId = version == 0 ? "" : in.readUTF();
        return new TopicSplit(partition, topicId, offset, version == 0 ? -1 : in.readInt(), stop < 0 ? NO_STOP : stop);
    }
}
