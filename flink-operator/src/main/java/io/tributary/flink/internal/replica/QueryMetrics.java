package io.tributary.flink.internal.replica;

import io.tributary.flink.internal.Metrics;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The metrics of queries. The task's thread writes them, and reporters read them from theirs. */
public final class QueryMetrics {
    volatile int waitingQueries;
    volatile long longestWaitMillis;

    private final Counter queries;
    private final Counter incompleteAnswers;

    QueryMetrics(MetricGroup operator) {
        MetricGroup group = Metrics.group(operator);
        queries = group.counter("queries");
        incompleteAnswers = group.counter("incompleteAnswers");
        group.gauge("waitingQueries", () -> waitingQueries);
        group.gauge("longestWaitMillis", () -> longestWaitMillis);
    }

    /** Counts an answer. */
    public void count(boolean complete) {
        queries.inc();
        incompleteAnswers.inc(complete ? 0 : 1);
    }
}
