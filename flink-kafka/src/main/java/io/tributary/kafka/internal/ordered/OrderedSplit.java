package io.tributary.kafka.internal.ordered;

import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.split.TopicSplit;
import io.tributary.kafka.internal.split.VersionedSerializer;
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
    /** Version 1: the id in {@link DataOutput}'s encoding, and then the splits. */
    static final SimpleVersionedSerializer<OrderedSplit> SERIALIZER = new VersionedSerializer<>(
            "a source's position",
            1,
            1,
            (position, out) -> {
                out.writeUTF(position.splitId);
                out.write(position.splits);
            },
            (version, in) -> {
                OrderedSplit position = new OrderedSplit(in.readUTF(), new byte[in.available()]);
                in.readFully(position.splits);
                return position;
            });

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
        return of(topic, TopicSplit.SERIALIZER, all);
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
}
