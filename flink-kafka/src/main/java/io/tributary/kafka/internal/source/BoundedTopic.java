package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.split.Discovery;
import io.tributary.kafka.internal.split.TopicSplit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsAddition;

/** Reads a topic to its present end on the caller's thread, with the fetcher of a {@link TopicSource} and no running Flink. */
public final class BoundedTopic {
    private final Subscription subscription;
    private final List<TopicSplit> splits;

    /** Fixes the end that it will read to. It waits while the brokers are away. */
    public BoundedTopic(Subscription subscription) {
        this.subscription = subscription;
        this.splits = partitions(subscription);
    }

    /** Hands over each chunk. It waits while the brokers are away, and an interrupt ends it. */
    public <T, R> void read(TopicFormat.Decoder<T, R> decoder, Consumer<Parsed<T, R>> out) {
        TopicFetcher fetcher = new TopicFetcher(subscription, decoder, new FetcherExchange(), TopicFetcher.POLL);
        try {
            fetcher.handleSplitsChanges(new SplitsAddition<>(splits));
            Set<String> unfinished =
                    splits.stream().map(TopicSplit::splitId).collect(Collectors.toCollection(HashSet::new));
            while (!unfinished.isEmpty()) {
                for (Polled polled : fetcher.take()) {
                    out.accept(decoder.decode(new Chunk(polled.records(), polled.progress(), polled.ends())));
                    if (polled.reached().isFinished()) {
                        unfinished.remove(polled.reached().splitId());
                    }
                }
            }
            decoder.end();
        } finally {
            Thread.interrupted(); // or the clients would not wait for their threads
            fetcher.close();
        }
    }

    private static List<TopicSplit> partitions(Subscription subscription) {
        try (Discovery discovery = subscription.discovery()) {
            List<TopicSplit> splits = discovery.look();
            while (splits.isEmpty()) {
                Topics.backOff();
                splits = discovery.look();
            }
            return splits;
        }
    }
}
