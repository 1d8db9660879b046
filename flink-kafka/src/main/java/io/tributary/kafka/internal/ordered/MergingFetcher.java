package io.tributary.kafka.internal.ordered;

import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.source.TopicFetcher;
import io.tributary.kafka.internal.split.Discovery;
import io.tributary.kafka.internal.split.TopicSplit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsAddition;
import org.apache.kafka.common.TopicPartition;

/** Finds and polls the partitions of several topics for a {@link TopicMerger}, and pauses those that run ahead. */
final class MergingFetcher implements OrderedReader.Fetcher {
    private final List<Source> sources = new ArrayList<>();
    private final TopicMerger merger;
    private long lastLook = System.nanoTime() - Discovery.INTERVAL.toNanos();

    private record Source(String topic, Discovery discovery, TopicFetcher fetcher) {}

    MergingFetcher(List<String> topics) {
        this.merger = new TopicMerger(topics);
    }

    @Override
    public void add(OrderedReader.TopicPart<?, ?> part, Duration wait, List<TopicSplit> saved) {
        Subscription subscription = part.subscription();
        TopicFetcher fetcher = new TopicFetcher(subscription, part.decoder(), part.exchange(), wait);
        Source source = new Source(subscription.topic(), subscription.discovery(), fetcher);
        sources.add(source);
        saved.forEach(split -> source.discovery.requireLike(split.stop() != TopicSplit.NO_STOP));
        begin(source, saved);
    }

    @Override
    public TopicMerger.Merged next() {
        discover();
        sources.forEach(source -> source.fetcher.take().forEach(merger::add));
        if (!merger.hasAllTopics()) {
            Topics.backOff();
        }
        TopicMerger.Merged merged = merger.next();
        Set<TopicPartition> full = merger.full();
        sources.forEach(source -> source.fetcher.pauseOnly(full));
        return merged;
    }

    private void discover() {
        if (System.nanoTime() - lastLook >= Discovery.INTERVAL.toNanos()) {
            for (Source source : sources) {
                int known = merger.partitionsOf(source.topic);
                List<TopicSplit> all = source.discovery.hasFoundAll(known) ? List.of() : source.discovery.look();
                begin(source, all.subList(Math.min(known, all.size()), all.size()));
            }
            lastLook = System.nanoTime();
        }
    }

    private void begin(Source source, List<TopicSplit> splits) {
        splits.forEach(merger::addPartition);
        source.fetcher.handleSplitsChanges(new SplitsAddition<>(splits));
    }

    @Override
    public void close() {
        for (Source source : sources) {
            source.discovery.close();
            source.fetcher.close();
        }
    }
}
