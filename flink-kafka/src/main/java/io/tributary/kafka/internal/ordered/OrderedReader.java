package io.tributary.kafka.internal.ordered;

import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.FetcherExchange;
import io.tributary.kafka.internal.source.FiniteSource;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.source.TopicFetcher;
import io.tributary.kafka.internal.source.TopicFormat;
import io.tributary.kafka.internal.split.TopicSplit;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.jspecify.annotations.Nullable;

/** The reader of an {@link OrderedSource}. It parses on the task's thread, while another fetches what comes next. */
final class OrderedReader<T, R> implements SourceReader<Parsed<T, R>, OrderedSplit> {
    private static final long CLOSE_SECONDS = 30;

    private final Map<String, FinitePart<?>> finite = new LinkedHashMap<>();
    private final Map<String, TopicPart<T, R>> topics;
    private final ArrayDeque<FinitePart<?>> unfinished = new ArrayDeque<>();
    private final Fetcher fetcher;
    private final ExecutorService fetchThread =
            Executors.newSingleThreadExecutor(new ExecutorThreadFactory("tributary-fetcher"));
    private @Nullable CompletableFuture<TopicMerger.Merged> next;

    /** Supplies the topics' records in merged order. Only {@link #add} is called on the task's thread. */
    interface Fetcher {
        /** Adds a topic, with how long a poll waits for records, and its saved positions if it has been read before. */
        void add(TopicPart<?, ?> topic, Duration wait, List<TopicSplit> saved);

        /** Polls each topic once, and returns the records that may go. */
        TopicMerger.Merged next();

        void close();
    }

    private final class FinitePart<S extends SourceSplit> {
        final SimpleVersionedSerializer<S> serializer;
        final SourceReader<Parsed<T, R>, S> reader;

        FinitePart(FiniteSource<T, R, S> source, Counters counters) {
            serializer = source.getSplitSerializer();
            reader = source.createReader(counters);
        }

        void restore(OrderedSplit saved) {
            reader.addSplits(saved.read(serializer));
        }

        OrderedSplit save(String id, long checkpoint) {
            return OrderedSplit.of(id, serializer, reader.snapshotState(checkpoint));
        }
    }

    /** One topic. For each partition's number, {@code sent} has the position after the records that were emitted. */
    record TopicPart<T, R>(
            Subscription subscription,
            TopicFormat.Decoder<T, R> decoder,
            FetcherExchange exchange,
            SortedMap<Integer, TopicSplit> sent) {
        void reached(TopicSplit split) {
            sent.put(split.partition().partition(), split);
        }
    }

    OrderedReader(
            List<OrderedSource.Finite<T, R>> sources,
            Counters counters,
            Map<String, TopicPart<T, R>> topics,
            Fetcher fetcher) {
        sources.forEach(part -> finite.put(part.id(), new FinitePart<>(part.source(), counters)));
        unfinished.addAll(finite.values());
        this.topics = topics;
        this.fetcher = fetcher;
    }

    @Override
    public void addSplits(List<OrderedSplit> saved) {
        for (OrderedSplit position : saved) {
            FinitePart<?> files = finite.get(position.splitId());
            TopicPart<T, R> topic = topics.get(position.splitId());
            if (files != null) {
                files.restore(position);
            } else if (topic != null) {
                position.read(TopicSplit.SERIALIZER).forEach(topic::reached);
            } else {
                throw KafkaProblem.mistake("the saved state does not fit this run: it has read " + position.splitId()
                                + ", which this run lacks")
                        .fatal();
            }
        }
    }

    @Override
    public void start() {
        Duration wait = topics.size() == 1 ? TopicFetcher.POLL : Duration.ofMillis(5);
        topics.values().forEach(part -> fetcher.add(part, wait, List.copyOf(part.sent.values())));
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Parsed<T, R>> output) throws Exception {
        if (!unfinished.isEmpty()) {
            if (unfinished.element().reader.pollNext(output) == InputStatus.END_OF_INPUT) {
                unfinished.remove();
            }
            return InputStatus.MORE_AVAILABLE;
        }
        if (topics.isEmpty()) {
            return InputStatus.END_OF_INPUT;
        }
        next = next == null ? fetch() : next;
        if (!next.isDone()) {
            return InputStatus.NOTHING_AVAILABLE;
        }
        TopicMerger.Merged merged = next.get();
        next = merged.last() ? null : fetch();
        merged.runs().forEach(run -> output.collect(topic(run.topic()).decoder.decode(run.chunk())));
        merged.reached().forEach(split -> topic(split.partition().topic()).reached(split));
        return merged.last() ? InputStatus.END_OF_INPUT : InputStatus.MORE_AVAILABLE;
    }

    private CompletableFuture<TopicMerger.Merged> fetch() {
        return CompletableFuture.supplyAsync(fetcher::next, fetchThread);
    }

    private TopicPart<T, R> topic(String name) {
        return Objects.requireNonNull(topics.get(name));
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return next == null ? CompletableFuture.allOf() : next.handle((merged, failure) -> null);
    }

    @Override
    public List<OrderedSplit> snapshotState(long checkpointId) {
        List<OrderedSplit> positions = new ArrayList<>();
        finite.forEach((id, part) -> positions.add(part.save(id, checkpointId)));
        topics.forEach((name, part) -> {
            List<TopicSplit> splits = List.copyOf(part.sent.values());
            part.exchange.saved(checkpointId, splits);
            positions.add(OrderedSplit.of(name, TopicSplit.SERIALIZER, splits));
        });
        return positions;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        topics.values().forEach(part -> part.exchange.completed(checkpointId));
    }

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() throws Exception {
        topics.values().forEach(part -> part.decoder.end());
        fetchThread.execute(fetcher::close);
        fetchThread.shutdown();
        IOUtils.closeAll(finite.values().stream().map(part -> part.reader).toList());
        Thread.interrupted(); // a cancel's interrupt would leave the clients to close after their class loader
        if (!fetchThread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS)) {
            fetchThread.shutdownNow();
        }
    }
}
