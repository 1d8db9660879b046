package io.tributary.kafka.internal.split;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * The state of a {@link TopicEnumerator}.
 *
 * @param partitions how many partitions have been found; none before the first look
 * @param bounded whether they were given a stop
 * @param unassigned those that no reader has yet
 */
public record TopicEnumeratorState(int partitions, boolean bounded, List<TopicSplit> unassigned) {
    /** The state before the first look. */
    public static final TopicEnumeratorState NOTHING = new TopicEnumeratorState(0, false, List.of());

    /**
     * The bytes, in {@link DataOutput}'s encoding. Flink's Kafka connector wrote version 3 for format version 1.
     *
     * <pre>
     * version 3: count (4), version of splits (4), then for each partition: length (4), split, 0 if assigned (4)
     * version 4: partitions (4), bounded (1), then the unassigned splits as a versioned list
     * </pre>
     */
    public static final class Serializer implements SimpleVersionedSerializer<TopicEnumeratorState> {
        private static final TopicSplit.Serializer SPLITS = new TopicSplit.Serializer();

        @Override
        public int getVersion() {
            return 4;
        }

        @Override
        public byte[] serialize(TopicEnumeratorState found) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(64);
            out.writeInt(found.partitions);
            out.writeBoolean(found.bounded);
            SimpleVersionedSerialization.writeVersionAndSerializeList(SPLITS, found.unassigned, out);
            return out.getCopyOfBuffer();
        }

        @Override
        public TopicEnumeratorState deserialize(int version, byte[] bytes) throws IOException {
            DataInputDeserializer in = new DataInputDeserializer(bytes);
            return switch (version) {
                case 3 -> readConnectors(in);
                case 4 ->
                    new TopicEnumeratorState(
                            in.readInt(),
                            in.readBoolean(),
                            SimpleVersionedSerialization.readVersionAndDeserializeList(SPLITS, in));
                default ->
                    throw new IOException("a topic's partitions have version " + version + "; use a newer release");
            };
        }

        private static TopicEnumeratorState readConnectors(DataInput in) throws IOException {
            int count = in.readInt();
            int splitVersion = in.readInt();
            boolean bounded = false;
            List<TopicSplit> unassigned = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                byte[] bytes = new byte[in.readInt()];
                in.readFully(bytes);
                TopicSplit split = SPLITS.deserialize(splitVersion, bytes);
                bounded |= split.stop() != TopicSplit.NO_STOP;
                if (in.readInt() != 0) {
                    unassigned.add(split);
                }
            }
            return new TopicEnumeratorState(count, bounded, unassigned);
        }
    }
}
