package io.tributary.kafka.internal.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.jspecify.annotations.Nullable;

/** Hands each partition of a topic to one reader. */
public final class TopicEnumerator implements SplitEnumerator<TopicSplit, TopicEnumeratorState> {
    private final SplitEnumeratorContext<TopicSplit> context;
    private final Discovery discovery;
    private final TopicEnumeratorState saved;
    private final List<TopicSplit> unassigned;
    private volatile int partitions;

    /** An enumerator that goes on from saved state. */
    public TopicEnumerator(
            SplitEnumeratorContext<TopicSplit> context, Discovery discovery, TopicEnumeratorState saved) {
        this.context = context;
        this.discovery = discovery;
        this.saved = saved;
        this.unassigned = new ArrayList<>(saved.unassigned());
        this.partitions = saved.partitions();
    }

    @Override
    public void start() {
        if (partitions > 0) {
            discovery.requireLike(saved.bounded());
        }
        context.callAsync(
                () -> hasFoundAll() ? List.of() : discovery.look(), this::found, 0, Discovery.INTERVAL.toMillis());
    }

    private void found(List<TopicSplit> all, @Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw (RuntimeException) failure; // a look throws no checked exception
        }
        if (!hasFoundAll() && all.size() > partitions) {
            unassigned.addAll(all.subList(partitions, all.size()));
            partitions = all.size();
            List.copyOf(context.registeredReaders().keySet()).forEach(this::addReader);
        }
    }

    private boolean hasFoundAll() {
        return discovery.hasFoundAll(partitions);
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
        return Math.floorMod(
                (long) split.partition().topic().hashCode() + split.partition().partition(),
                context.currentParallelism());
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
    public TopicEnumeratorState snapshotState(long checkpointId) {
        return new TopicEnumeratorState(partitions, discovery.bounded(), List.copyOf(unassigned));
    }

    @Override
    public void close() {
        discovery.close();
    }
}
