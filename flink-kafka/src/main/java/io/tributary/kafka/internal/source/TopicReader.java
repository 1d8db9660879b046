package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.split.TopicSplit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.SingleThreadMultiplexSourceReaderBase;

/** Parses the chunks of a {@link TopicFetcher} on the task's thread, and keeps each partition's position. */
final class TopicReader<T, R>
        extends SingleThreadMultiplexSourceReaderBase<Chunk, Parsed<T, R>, TopicSplit, AtomicReference<TopicSplit>> {
    private final TreeMap<Long, List<TopicSplit>> checkpoints = new TreeMap<>();
    private final Mailbox mailbox;
    private final TopicFormat.Decoder<T, R> decoder;

    /** What the reader and its fetcher's thread leave for each other. */
    static final class Mailbox {
        final AtomicReference<List<TopicSplit>> checkpointed = new AtomicReference<>(List.of());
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
                    split.set(chunk.reached());
                },
                context.getConfiguration(),
                context);
        this.mailbox = mailbox;
        this.decoder = decoder;
        context.metricGroup().setPendingRecordsGauge(() -> mailbox.lag);
    }

    @Override
    public List<TopicSplit> snapshotState(long checkpointId) {
        List<TopicSplit> splits = super.snapshotState(checkpointId);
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
    protected AtomicReference<TopicSplit> initializedState(TopicSplit split) {
        return new AtomicReference<>(split);
    }

    @Override
    protected TopicSplit toSplitType(String splitId, AtomicReference<TopicSplit> state) {
        return Objects.requireNonNull(state.get());
    }

    @Override
    protected void onSplitFinished(Map<String, AtomicReference<TopicSplit>> finished) {}
}
