package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.split.TopicEnumerator;
import io.tributary.kafka.internal.split.TopicEnumeratorState;
import io.tributary.kafka.internal.split.TopicSplit;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Reads one topic. The reader of Flink's Kafka connector would hand over single records and hide the consumer's
 * position, which alone passes over transaction markers and aborted records, and its state names neither the topic's id
 * nor a leader's epoch. {@link TopicFetcher} hands over whole polls with all three.
 *
 * @param subscription how the topic is read
 * @param format how its records are parsed
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 */
public record TopicSource<T, R>(Subscription subscription, TopicFormat<T, R> format)
        implements Source<Parsed<T, R>, TopicSplit, TopicEnumeratorState> {
    @Override
    public Boundedness getBoundedness() {
        return subscription.bounded() ? Boundedness.BOUNDED : Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public SourceReader<Parsed<T, R>, TopicSplit> createReader(SourceReaderContext context) throws Exception {
        return new TopicReader<>(
                subscription,
                format.open(subscription.name(), context, new Counters(context.metricGroup())),
                new FetcherExchange(),
                context);
    }

    @Override
    public SplitEnumerator<TopicSplit, TopicEnumeratorState> createEnumerator(
            SplitEnumeratorContext<TopicSplit> context) {
        return restoreEnumerator(context, TopicEnumeratorState.NOTHING);
    }

    @Override
    public SplitEnumerator<TopicSplit, TopicEnumeratorState> restoreEnumerator(
            SplitEnumeratorContext<TopicSplit> context, TopicEnumeratorState saved) {
        return new TopicEnumerator(context, subscription.discovery(), saved);
    }

    @Override
    public SimpleVersionedSerializer<TopicSplit> getSplitSerializer() {
        return TopicSplit.SERIALIZER;
    }

    @Override
    public SimpleVersionedSerializer<TopicEnumeratorState> getEnumeratorCheckpointSerializer() {
        return TopicEnumeratorState.SERIALIZER;
    }
}
