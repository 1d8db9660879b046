package io.tributary.kafka.internal.split;

import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.TopicWatch;
import io.tributary.kafka.internal.client.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Finds a topic's partitions and hands each to one reader. Unlike the connector's own, it outlasts an outage. */
public final class TopicEnumerator implements SplitEnumerator<TopicSplit, Found> {
    private static final long INTERVAL_MILLIS = 1000;

    private final SplitEnumeratorContext<TopicSplit> context;
    private final KafkaAccess access;
    private final String topic;
    private final boolean bounded;
    private final Found saved;
    private final Topics topics;
    private final TopicWatch watch;
    private final List<TopicSplit> unassigned;
    private volatile int partitions;

    /** An enumerator that goes on from saved state. */
    public TopicEnumerator(
            SplitEnumeratorContext<TopicSplit> context,
            KafkaAccess access,
            String topic,
            boolean bounded,
            Found saved) {
        this.context = context;
        this.access = access;
        this.topic = topic;
        this.bounded = bounded;
        this.saved = saved;
        this.topics = new Topics(access);
        this.watch = new TopicWatch(access, topics, topic, "Read");
        this.unassigned = new ArrayList<>(saved.unassigned());
        this.partitions = saved.partitions();
    }

    @Override
    public void start() {
        if (partitions > 0 && saved.bounded() != bounded) {
            throw KafkaProblem.mistake("the saved state does not fit this run: it read the topic " + topic
                            + (bounded
                                    ? " for ever, and this run is bounded"
                                    : " up to an end, and this run is not bounded"))
                    .fatal();
        }
        context.callAsync(this::look, this::found, 0, INTERVAL_MILLIS);
    }

    /** On a thread of its own. Returns all partitions, or none while the brokers are away. */
    private List<TopicSplit> look() {
        if (hasFoundAll()) {
            return List.of();
        }
        try {
            List<TopicPartition> all = Topics.partitions(watch.describe());
            Map<String, Long> stops =
                    bounded ? topics.ends(List.of(topic), false).positions() : Map.of();
            return all.stream()
                    .map(partition -> TopicSplit.unread(
                            partition, stops.getOrDefault(Topics.name(partition), bounded ? 0 : TopicSplit.NO_STOP)))
                    .toList();
        } catch (RetriableException e) {
            return List.of();
        } catch (ApiException e) {
            throw access.explain(e, topic).fatal();
        }
    }

    private void found(List<TopicSplit> all, @Nullable Throwable failure) {
        if (failure != null) {
            ExceptionUtils.rethrow(failure);
        }
        if (!hasFoundAll() && all.size() > partitions) {
            unassigned.addAll(all.subList(partitions, all.size()));
            partitions = all.size();
            List.copyOf(context.registeredReaders().keySet()).forEach(this::addReader);
        }
    }

    private boolean hasFoundAll() {
        return bounded && partitions > 0;
    }

    @Override
    public void addReader(int subtask) {
        List<TopicSplit> own =
                unassigned.stream().filter(split -> owner(split) == subtask).toList();
        if (!own.isEmpty()) {
            context.assignSplits(new SplitsAssignment<>(Map.of(subtask, own)));
            unassigned.removeAll(own);
        }
        if (hasFoundAll()) {
            context.signalNoMoreSplits(subtask);
        }
    }

    /** Each topic starts at another reader, so that topics of one partition do not all meet in the first. */
    private int owner(TopicSplit split) {
        return Math.floorMod((long) topic.hashCode() + split.partition().partition(), context.currentParallelism());
    }

    @Override
    public void addSplitsBack(List<TopicSplit> splits, int subtask) {
        unassigned.addAll(splits);
        if (context.registeredReaders().containsKey(subtask)) {
            addReader(subtask);
        }
    }

    @Override
    public void handleSplitRequest(int subtask, @Nullable String host) {}

    @Override
    public Found snapshotState(long checkpointId) {
        return new Found(partitions, bounded, List.copyOf(unassigned));
    }

    @Override
    public void close() {
        topics.close();
    }
}
