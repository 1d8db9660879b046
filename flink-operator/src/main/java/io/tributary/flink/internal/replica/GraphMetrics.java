package io.tributary.flink.internal.replica;

import io.tributary.core.ChangeStats;
import io.tributary.core.Connectivity;
import io.tributary.core.Stats;
import io.tributary.flink.internal.Metrics;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.SimpleCounter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A replica's metrics. The task's thread writes them, and reporters read them from theirs. */
final class GraphMetrics {
    private static final Logger LOG = LoggerFactory.getLogger(GraphMetrics.class);

    final Counter blockedEdges = new SimpleCounter();

    private volatile Stats stats = new Stats(0, 0, 0, 0);
    private volatile ChangeStats changes = new ChangeStats(0, 0, 0, 0, 0);
    private volatile long bytesHeld;
    private volatile int minibatchSize;
    private volatile long minibatchMicros;

    GraphMetrics(MetricGroup operator, boolean changing) {
        MetricGroup group = Metrics.group(operator);
        Metrics.counts(group, () -> stats);
        group.gauge("bytesHeld", () -> bytesHeld);
        group.gauge("minibatchSize", () -> minibatchSize);
        group.gauge("minibatchMicros", () -> minibatchMicros);

        if (changing) {
            group.counter("blockedEdges", blockedEdges);
            group.gauge("liveEdges", () -> stats.edges());
            group.gauge("deletions", () -> changes.deletions());
            group.gauge("absentDeletions", () -> changes.absentDeletions());
            group.gauge("expiredEdges", () -> changes.expiredEdges());
            group.gauge("splits", () -> changes.splits());
            group.gauge("recomputations", () -> changes.recomputations());
        }
    }

    /** For the user of a run that ends, who sees no metrics. */
    void summarizeChanges() {
        LOG.info(
                "Edges deleted: {}, expired: {}, left out by a block: {}; deletions of what was not there: {}",
                changes.deletions(),
                changes.expiredEdges(),
                blockedEdges.getCount(),
                changes.absentDeletions());
    }

    void recordMinibatch(Connectivity<?> graph, int size, long nanos) {
        stats = graph.stats();
        changes = graph.changeStats();
        bytesHeld = graph.bytesHeld();
        minibatchSize = size;
        minibatchMicros = nanos / 1000;
    }
}
