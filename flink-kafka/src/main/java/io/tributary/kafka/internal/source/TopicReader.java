package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.split.TopicSplit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.SingleThreadMultiplexSourceReaderBase;

/** Parses the chunks of a {@link TopicFetcher} on the task's thread, and keeps each partition's position. */
final class TopicReader<T, R>
        extends SingleThreadMultiplexSourceReaderBase<Polled, Parsed<T, R>, TopicSplit, AtomicReference<TopicSplit>> {
    private final FetcherExchange exchange;
    private final TopicFormat.Decoder<T, R> decoder;

    TopicReader(
            Subscription subscription,
            TopicFormat.Decoder<T, R> decoder,
            FetcherExchange exchange,
            SourceReaderContext context) {
        super(
                () -> new TopicFetcher(subscription, decoder, exchange, TopicFetcher.POLL),
                (polled, output, split) -> {
                    output.collect(decoder.decode(new Chunk(polled.records(), polled.progress(), polled.ends())));
                    split.set(polled.reached());
                },
                context.getConfiguration(),
                context);
        this.exchange = exchange;
        this.decoder = decoder;
        context.metricGroup().setPendingRecordsGauge(exchange::lag);
    }

    @Override
    public List<TopicSplit> snapshotState(long checkpointId) {
        List<TopicSplit> splits = super.snapshotState(checkpointId);
        exchange.saved(checkpointId, splits);
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        exchange.completed(checkpointId);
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
