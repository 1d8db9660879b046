package io.tributary.kafka.internal.source;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumStateSerializer;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.enumerator.subscriber.KafkaSubscriber;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitSerializer;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KafkaSource} with a reader of our own. Partitions are found, assigned and checkpointed by the connector.
 * Its reader would hand over single records and hide the consumer's position, which alone passes over transaction
 * markers and aborted records; {@link TopicFetcher} hands over whole polls with that position.
 *
 * @param subscription how the topic is read
 * @param format how its records are parsed
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 */
public record TopicSource<T, R>(Subscription subscription, TopicFormat<T, R> format)
        implements Source<Parsed<T, R>, KafkaPartitionSplit, KafkaSourceEnumState> {
    @Override
    public Boundedness getBoundedness() {
        return subscription.bounded() ? Boundedness.BOUNDED : Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public SourceReader<Parsed<T, R>, KafkaPartitionSplit> createReader(SourceReaderContext context) throws Exception {
        return new TopicReader<>(
                subscription, format.open(subscription.name(), context), new TopicReader.Mailbox(), context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return connector(new Discovery(subscription.access(), subscription.topic(), subscription.bounded()))
                .createEnumerator(context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState saved) throws IOException {
        if (subscription.bounded() && saved.initialDiscoveryFinished()) {
            return new EndingEnumerator(connector(admin -> Set.of()).restoreEnumerator(context, saved), context);
        }
        return connector(new Discovery(subscription.access(), subscription.topic(), subscription.bounded()))
                .restoreEnumerator(context, saved);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return new KafkaPartitionSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return new KafkaSourceEnumStateSerializer();
    }

    private KafkaSource<byte[]> connector(KafkaSubscriber subscriber) {
        KafkaSourceBuilder<byte[]> builder = KafkaSource.<byte[]>builder()
                .setProperties(subscription.access().admin())
                .setKafkaSubscriber(subscriber)
                .setStartingOffsets(OffsetsInitializer.earliest()) // committed offsets would miss the earlier edges
                .setDeserializer(KafkaRecordDeserializationSchema.valueOnly(ByteArrayDeserializer.class));
        return subscription.bounded()
                ? builder.setBounded(OffsetsInitializer.latest()).build()
                : builder.setProperty("partition.discovery.interval.ms", Integer.toString(Discovery.INTERVAL_MILLIS))
                        .build();
    }

    /** Tells each reader that no more partitions come, which a restored enumerator forgets to do (FLINK-31006). */
    private record EndingEnumerator(
            SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restored,
            SplitEnumeratorContext<KafkaPartitionSplit> context)
            implements SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> {
        @Override
        public void addReader(int subtask) {
            restored.addReader(subtask);
            context.signalNoMoreSplits(subtask);
        }

        @Override
        public void start() {
            restored.start();
        }

        @Override
        public void handleSplitRequest(int subtask, @Nullable String host) {
            restored.handleSplitRequest(subtask, host);
        }

        @Override
        public void addSplitsBack(List<KafkaPartitionSplit> splits, int subtask) {
            restored.addSplitsBack(splits, subtask);
        }

        @Override
        public KafkaSourceEnumState snapshotState(long checkpointId) throws Exception {
            return restored.snapshotState(checkpointId);
        }

        @Override
        public void close() throws IOException {
            restored.close();
        }
    }
}
