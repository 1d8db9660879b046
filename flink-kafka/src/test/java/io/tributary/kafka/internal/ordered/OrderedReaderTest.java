package io.tributary.kafka.internal.ordered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.SettingNames;
import io.tributary.kafka.internal.ordered.OrderedReader.TopicPart;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.FetcherExchange;
import io.tributary.kafka.internal.source.FiniteSource;
import io.tributary.kafka.internal.source.LossPolicy;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.source.TopicFormat;
import io.tributary.kafka.internal.split.TopicSplit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OrderedReaderTest {
    private static final List<String> TOPICS = List.of("b", "a");

    /** The fetcher is a poll ahead at each checkpoint, so state that held what was fetched would lose records. */
    @Test
    void finiteSourcesComeFirstAndEveryRestoreGoesOnWhereItsCheckpointWas() throws Exception {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            List<String> topics = TOPICS.subList(0, seed % 3);
            List<Numbers> finite = List.of(new Numbers("y", random.nextInt(4)), new Numbers("x", random.nextInt(4)));
            List<String> expected = new ArrayList<>();
            finite.forEach(source -> IntStream.range(0, source.count).forEach(i -> expected.add(source.id + i)));
            expected.addAll(PartitionLog.merge(PartitionLog.bounded(topics, new Random(seed))));

            List<String> items = new ArrayList<>();
            List<OrderedSplit> saved = List.of();
            int savedItems = 0;
            InputStatus status = InputStatus.MORE_AVAILABLE;
            for (int attempt = 0; status != InputStatus.END_OF_INPUT; attempt++) {
                assertThat(attempt).as("attempts of seed %d", seed).isLessThan(1000);
                items.subList(savedItems, items.size()).clear();
                LogFetcher fetcher = new LogFetcher(
                        topics, PartitionLog.bounded(topics, new Random(seed)), new Random(random.nextLong()));
                try (OrderedReader<String, String> reader = reader(finite, topics, fetcher)) {
                    reader.addSplits(saved);
                    reader.start();
                    for (int steps = random.nextInt(40); steps > 0 && status != InputStatus.END_OF_INPUT; steps--) {
                        status = step(reader, items);
                        if (random.nextInt(3) == 0) {
                            reader.isAvailable().join();
                            saved = throughBytes(reader.snapshotState(attempt));
                            savedItems = items.size();
                        }
                    }
                }
                assertThat(fetcher.closed).isTrue();
            }
            assertThat(items).as("seed %d", seed).isEqualTo(expected);
        }
    }

    @Test
    void theStateOfASourceThatTheRunLacksIsRefused() throws Exception {
        try (OrderedReader<String, String> reader =
                reader(List.of(), TOPICS, new LogFetcher(TOPICS, List.of(), new Random(0)))) {
            assertThatThrownBy(() -> reader.addSplits(List.of(OrderedSplit.ofTopic("c", List.of()))))
                    .isInstanceOf(SuppressRestartsException.class)
                    .hasRootCauseMessage("the saved state does not fit this run: it has read c, which this run lacks");
        }
    }

    private static OrderedReader<String, String> reader(List<Numbers> finite, List<String> topics, LogFetcher fetcher) {
        KafkaAccess unused = new KafkaAccess(new Properties(), new SettingNames("", "", ""));
        Map<String, TopicPart<String, String>> parts = new LinkedHashMap<>();
        for (String topic : topics) {
            TopicFormat.Decoder<String, String> decoder = chunk -> parsed(chunk.records().stream()
                    .map(record -> topic + "/" + record.partition() + "@" + record.offset())
                    .toList());
            Subscription subscription = new Subscription(unused, topic, null, true, LossPolicy.FAIL, null);
            parts.put(topic, new TopicPart<>(subscription, decoder, new FetcherExchange(), new TreeMap<>()));
        }
        return new OrderedReader<>(
                finite.stream()
                        .map(source -> new OrderedSource.Finite<>(source.id, source))
                        .toList(),
                new Counters(new UnregisteredMetricsGroup()),
                parts,
                fetcher);
    }

    /** Calls the reader as Flink's task does, until it has had something to give. */
    private static InputStatus step(OrderedReader<String, String> reader, List<String> items) throws Exception {
        InputStatus status = reader.pollNext(new Items(items));
        if (status == InputStatus.NOTHING_AVAILABLE) {
            reader.isAvailable().join();
            status = reader.pollNext(new Items(items));
            assertThat(status).isNotEqualTo(InputStatus.NOTHING_AVAILABLE);
        }
        return status;
    }

    private static List<OrderedSplit> throughBytes(List<OrderedSplit> state) {
        return OrderedSplit.of("", OrderedSplit.SERIALIZER, state).read(OrderedSplit.SERIALIZER);
    }

    private static Parsed<String, String> parsed(List<String> items) {
        return new Parsed<>(items, List.of(), List.of(), Progress.NONE);
    }

    /** Feeds a real merger from logs in memory. */
    private static final class LogFetcher implements OrderedReader.Fetcher {
        private final TopicMerger merger;
        private final List<PartitionLog> logs;
        private final Random random;
        volatile boolean closed;

        LogFetcher(List<String> topics, List<PartitionLog> logs, Random random) {
            this.merger = new TopicMerger(topics);
            this.logs = logs;
            this.random = random;
        }

        @Override
        public void add(TopicPart<?, ?> topic, Duration wait, List<TopicSplit> saved) {
            for (PartitionLog log : logs) {
                if (log.partition.topic().equals(topic.subscription().topic())) {
                    log.at = saved.isEmpty() ? log.at : saved.get(log.partition.partition());
                    merger.addPartition(log.at);
                }
            }
        }

        @Override
        public TopicMerger.Merged next() {
            merger.add(logs.get(random.nextInt(logs.size())).poll(random.nextInt(4), Progress.NONE));
            return merger.next();
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    /** A finite source of its id with each number below a count. Its place is the offset of a split. */
    private record Numbers(String id, int count) implements FiniteSource<String, String, TopicSplit> {
        @Override
        public TopicSplit placeholder() {
            return TopicSplit.unread(new TopicPartition(id, 0), count).at(0, -1);
        }

        @Override
        public SimpleVersionedSerializer<TopicSplit> getSplitSerializer() {
            return TopicSplit.SERIALIZER;
        }

        @Override
        public SourceReader<Parsed<String, String>, TopicSplit> createReader(Counters counters) {
            return new SourceReader<>() {
                private TopicSplit at = placeholder();

                @Override
                public InputStatus pollNext(ReaderOutput<Parsed<String, String>> output) {
                    if (at.isFinished()) {
                        return InputStatus.END_OF_INPUT;
                    }
                    output.collect(parsed(List.of(id + at.offset())));
                    at = at.at(at.offset() + 1, -1);
                    return InputStatus.MORE_AVAILABLE;
                }

                @Override
                public List<TopicSplit> snapshotState(long checkpoint) {
                    return List.of(at);
                }

                @Override
                public void addSplits(List<TopicSplit> splits) {
                    at = splits.get(0);
                }

                @Override
                public CompletableFuture<Void> isAvailable() {
                    return CompletableFuture.allOf();
                }

                @Override
                public void start() {}

                @Override
                public void notifyNoMoreSplits() {}

                @Override
                public void close() {}
            };
        }
    }

    private record Items(List<String> items) implements ReaderOutput<Parsed<String, String>> {
        @Override
        public void collect(Parsed<String, String> parsed) {
            items.addAll(parsed.items());
        }

        @Override
        public void collect(Parsed<String, String> parsed, long timestamp) {
            collect(parsed);
        }

        @Override
        public SourceOutput<Parsed<String, String>> createOutputForSplit(String splitId) {
            return this;
        }

        @Override
        public void releaseOutputForSplit(String splitId) {}

        @Override
        public void emitWatermark(Watermark watermark) {}

        @Override
        public void markIdle() {}

        @Override
        public void markActive() {}
    }
}
