package io.tributary.kafka.internal.source;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.SingleThreadMultiplexSourceReaderBase;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.kafka.common.TopicPartition;

/** Parses the chunks of a {@link TopicFetcher} on the task's thread, and keeps each partition's position. */
final class TopicReader<T, R>
        extends SingleThreadMultiplexSourceReaderBase<
                Chunk, Parsed<T, R>, KafkaPartitionSplit, KafkaPartitionSplitState> {
    private final Set<TopicPartition> known = new HashSet<>();
    private final TreeMap<Long, List<KafkaPartitionSplit>> checkpoints = new TreeMap<>();
    private final Mailbox mailbox;
    private final TopicFormat.Decoder<T, R> decoder;

    /** What the reader and its fetcher's thread leave for each other. */
    static final class Mailbox {
        final AtomicReference<List<KafkaPartitionSplit>> checkpointed = new AtomicReference<>(List.of());
        volatile long lag;
    }

    TopicReader(
            Subscription subscription,
            TopicFormat.Decoder<T, R> decoder,
            Mailbox mailbox,
            SourceReaderContext context) {
        super(
                () -> new TopicFetcher(subscription, mailbox),
                (chunk, output, split) -> {
                    output.collect(decoder.decode(chunk));
                    split.setCurrentOffset(chunk.position());
                },
                context.getConfiguration(),
                context);
        this.mailbox = mailbox;
        this.decoder = decoder;
        context.metricGroup().setPendingRecordsGauge(() -> mailbox.lag);
    }

    /** When one discovery overtakes another, the enumerator hands out a partition twice, to the same reader. */
    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        super.addSplits(splits.stream()
                .filter(split -> known.add(split.getTopicPartition()))
                .toList());
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        List<KafkaPartitionSplit> splits = super.snapshotState(checkpointId);
        checkpoints.put(checkpointId, splits);
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        mailbox.checkpointed.set(checkpoints.getOrDefault(checkpointId, List.of()));
        checkpoints.headMap(checkpointId, true).clear();
    }

    @Override
    public void close() throws Exception {
        decoder.end();
        super.close();
    }

    @Override
    protected KafkaPartitionSplitState initializedState(KafkaPartitionSplit split) {
        return new KafkaPartitionSplitState(split);
    }

    @Override
    protected KafkaPartitionSplit toSplitType(String splitId, KafkaPartitionSplitState state) {
        return state.toKafkaPartitionSplit();
    }

    @Override
    protected void onSplitFinished(Map<String, KafkaPartitionSplitState> finished) {}
}
