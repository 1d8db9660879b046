package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.Stats;
import io.tributary.flink.internal.Metrics;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** A replica's metrics. The task's thread writes them, and reporters read them from theirs. */
final class GraphMetrics {
    final Counter queries;
    final Counter incompleteAnswers;
    volatile int waitingQueries;
    volatile long longestWaitMillis;
    volatile long checkpointPauseMillis;
    private volatile Stats stats = new Stats(0, 0, 0, 0);
    private volatile long bytesHeld;
    private volatile int minibatchSize;
    private volatile long minibatchMicros;

    GraphMetrics(MetricGroup operator) {
        MetricGroup group = Metrics.group(operator);
        queries = group.counter("queries");
        incompleteAnswers = group.counter("incompleteAnswers");
        group.gauge("edges", () -> stats.edges());
        group.gauge("vertices", () -> stats.vertices());
        group.gauge("components", () -> stats.components());
        group.gauge("largestComponent", () -> stats.largest());
        group.gauge("bytesHeld", () -> bytesHeld);
        group.gauge("minibatchSize", () -> minibatchSize);
        group.gauge("minibatchMicros", () -> minibatchMicros);
        group.gauge("waitingQueries", () -> waitingQueries);
        group.gauge("longestWaitMillis", () -> longestWaitMillis);
        group.gauge("checkpointPauseMillis", () -> checkpointPauseMillis);
    }

    void recordMinibatch(Connectivity<?> graph, int size, long nanos) {
        stats = graph.stats();
        bytesHeld = graph.bytesHeld();
        minibatchSize = size;
        minibatchMicros = nanos / 1000;
    }
}
