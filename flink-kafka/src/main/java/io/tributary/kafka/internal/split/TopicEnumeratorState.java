package io.tributary.kafka.internal.split;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The state of a {@link TopicEnumerator}.
 *
 * @param partitions how many partitions have been found; none before the first look
 * @param bounded whether they were given a stop
 * @param unassigned those that no reader has yet
 */
public record TopicEnumeratorState(int partitions, boolean bounded, List<TopicSplit> unassigned) {
    /**
     * The bytes, in {@link DataOutput}'s encoding. Flink's Kafka connector wrote version 3 for format version 1.
     *
     * <pre>
     * version 3: count (4), version of splits (4), then for each partition: length (4), split, 0 if assigned (4)
     * version 4: partitions (4), bounded (1), then the unassigned splits as a versioned list
     * </pre>
     */
    public static final SimpleVersionedSerializer<TopicEnumeratorState> SERIALIZER = new VersionedSerializer<>(
            "a topic's list of partitions", 3, 4, TopicEnumeratorState::write, TopicEnumeratorState::read);

    /** The state before the first look. */
    public static final TopicEnumeratorState NOTHING = new TopicEnumeratorState(0, false, List.of());

    private static void write(TopicEnumeratorState found, DataOutputView out) throws IOException {
        out.writeInt(found.partitions);
        out.writeBoolean(found.bounded);
        SimpleVersionedSerialization.writeVersionAndSerializeList(TopicSplit.SERIALIZER, found.unassigned, out);
    }

    private static TopicEnumeratorState read(int version, DataInputView in) throws IOException {
        return version < 4
                ? readConnectors(in)
                : new TopicEnumeratorState(
                        in.readInt(),
                        in.readBoolean(),
                        SimpleVersionedSerialization.readVersionAndDeserializeList(TopicSplit.SERIALIZER, in));
    }

    private static TopicEnumeratorState readConnectors(DataInput in) throws IOException {
        int count = in.readInt();
        int splitVersion = in.readInt();
        boolean bounded = false;
        List<TopicSplit> unassigned = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            TopicSplit split = TopicSplit.SERIALIZER.deserialize(splitVersion, bytes);
            bounded |= split.stop() != TopicSplit.NO_STOP;
            if (in.readInt() != 0) {
                unassigned.add(split);
            }
        }
        return new TopicEnumeratorState(count, bounded, unassigned);
    }
}
