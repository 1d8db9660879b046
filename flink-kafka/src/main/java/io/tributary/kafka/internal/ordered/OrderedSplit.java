package io.tributary.kafka.internal.ordered;

import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.split.TopicSplit;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;

/**
 * How far one part of an {@link OrderedSource} has come.
 *
 * @param splitId the id of a finite source, or the name of a topic
 * @param splits that part's own splits, as a versioned list
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record OrderedSplit(String splitId, byte[] splits) implements SourceSplit, Serializable {
    /** The position of a topic, from that of each of its partitions that has been begun. */
    public static OrderedSplit ofTopic(String topic, List<TopicSplit> begun) {
        List<TopicSplit> all = new ArrayList<>();
        for (TopicSplit split : begun.stream()
                .sorted(Comparator.comparingInt(split -> split.partition().partition()))
                .toList()) {
            while (all.size() < split.partition().partition()) {
                all.add(TopicSplit.unread(new TopicPartition(topic, all.size()), TopicSplit.NO_STOP));
            }
            all.add(split);
        }
        return of(topic, new TopicSplit.Serializer(), all);
    }

    /** The position of a part with these splits. */
    public static <S> OrderedSplit of(String id, SimpleVersionedSerializer<S> serializer, List<S> splits) {
        try {
            DataOutputSerializer out = new DataOutputSerializer(64);
            SimpleVersionedSerialization.writeVersionAndSerializeList(serializer, splits, out);
            return new OrderedSplit(id, out.getCopyOfBuffer());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <S> List<S> read(SimpleVersionedSerializer<S> serializer) {
        try {
            return SimpleVersionedSerialization.readVersionAndDeserializeList(
                    serializer, new DataInputDeserializer(splits));
        } catch (IOException e) {
            throw KafkaProblem.fatal(e);
        }
    }

    /** Version 1: the id in {@link DataOutput}'s encoding, and then the splits. */
    static final class Serializer implements SimpleVersionedSerializer<OrderedSplit> {
        @Override
        public int getVersion() {
            return 1;
        }

        @Override
        public byte[] serialize(OrderedSplit position) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(64);
            out.writeUTF(position.splitId);
            out.write(position.splits);
            return out.getCopyOfBuffer();
        }

        @Override
        public OrderedSplit deserialize(int version, byte[] bytes) throws IOException {
            if (version != getVersion()) {
                throw new IOException("a source's position has version " + version + "; use a newer release");
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            return new OrderedSplit(in.readUTF(), in.readAllBytes());
        }
    }
}
