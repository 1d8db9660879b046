package io.tributary.kafka.internal.ordered;

import io.tributary.kafka.internal.ordered.OrderedReader.TopicPart;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.FetcherExchange;
import io.tributary.kafka.internal.source.FiniteSource;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.SelfContainedSource;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.source.TopicFormat;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Reads finite sources one after another, and then topics, merged by their timestamps.
 *
 * <p>It is one source at parallelism 1 because it must be able to leave input unread. An operator behind several sources
 * cannot do that under checkpoints, and would hold a whole file or queue in its state. Here nothing is held but
 * positions.
 *
 * @param finite the finite sources, in order
 * @param topics the topics, in the order that breaks ties
 * @param start where its parts start, unless it is restored
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 */
public record OrderedSource<T, R>(List<Finite<T, R>> finite, List<Topic<T, R>> topics, List<OrderedSplit> start)
        implements SelfContainedSource<Parsed<T, R>, OrderedSplit> {
    /**
     * A finite source.
     *
     * @param id what saved state calls it
     * @param source the source
     * @param <T> the type of items
     * @param <R> the type of what is set aside
     */
    public record Finite<T, R>(String id, FiniteSource<T, R, ?> source) implements Serializable {}

    /**
     * A topic.
     *
     * @param subscription how it is read; unless that is bounded, with stamps of all the topics
     * @param format how its records are parsed
     * @param <T> the type of items
     * @param <R> the type of what is set aside
     */
    public record Topic<T, R>(Subscription subscription, TopicFormat<T, R> format) implements Serializable {}

    @Override
    public Boundedness getBoundedness() {
        return topics.stream().allMatch(topic -> topic.subscription.bounded())
                ? Boundedness.BOUNDED
                : Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public SourceReader<Parsed<T, R>, OrderedSplit> createReader(SourceReaderContext context) throws Exception {
        Counters counters = new Counters(context.metricGroup());
        Map<String, TopicPart<T, R>> parts = new LinkedHashMap<>();
        for (Topic<T, R> topic : topics) {
            Subscription subscription = topic.subscription;
            TopicFormat.Decoder<T, R> decoder = topic.format.open(subscription.name(), context, counters);
            parts.put(
                    subscription.topic(),
                    new TopicPart<>(subscription, decoder, new FetcherExchange(), new TreeMap<>()));
        }
        if (!parts.isEmpty()) {
            context.metricGroup()
                    .setPendingRecordsGauge(() -> parts.values().stream()
                            .mapToLong(part -> part.exchange().lag())
                            .sum());
        }
        OrderedReader<T, R> reader =
                new OrderedReader<>(finite, counters, parts, new MergingFetcher(List.copyOf(parts.keySet())));
        reader.addSplits(start);
        return reader;
    }

    @Override
    public SimpleVersionedSerializer<OrderedSplit> getSplitSerializer() {
        return OrderedSplit.SERIALIZER;
    }

    @Override
    public OrderedSplit placeholder() {
        return new OrderedSplit("", new byte[0]);
    }
}
