package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.GraphTooLargeException;
import io.tributary.flink.Edge;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.Settings;
import java.util.function.IntConsumer;
import org.apache.flink.metrics.MetricGroup;

/** Applies minibatches to a replica's graph. The leader also sends what each one did. */
final class Applier<V> implements Minibatcher.Target<V> {
    private final Settings<V> settings;
    private final Connectivity<V> graph;
    private final GraphMetrics gauges;
    private final Results<V> results;
    private final boolean leader;
    private final IntConsumer afterEach;

    /** An applier that tells {@code afterEach} how many entries each minibatch had. */
    Applier(
            Settings<V> settings,
            Connectivity<V> graph,
            MetricGroup metrics,
            Results<V> results,
            boolean leader,
            IntConsumer afterEach) {
        this.settings = settings;
        this.graph = graph;
        this.gauges = new GraphMetrics(metrics, settings.changing());
        this.results = results;
        this.leader = leader;
        this.afterEach = afterEach;
        gauges.recordMinibatch(graph, 0, 0);
    }

    @Override
    public void apply(EdgeBatch<V> minibatch) {
        long start = System.nanoTime();
        try {
            if (leader && settings.emitMerges) {
                graph.bulkUpdate(minibatch, results::merge);
            } else {
                graph.bulkChange(minibatch, this::leftOut);
            }
        } catch (GraphTooLargeException e) {
            throw Failures.tooLarge(e, settings);
        }
        gauges.recordMinibatch(graph, minibatch.size(), System.nanoTime() - start);
        afterEach.accept(minibatch.size());
        if (leader && settings.emitSamples) {
            results.sample(graph.stats());
        }
    }

    @Override
    public long edges() {
        return graph.stats().edges();
    }

    /** Sends what the leader has to say once all input has ended. */
    void conclude(JunkWatch<V> junk) {
        junk.check(graph);
        if (settings.changing()) {
            gauges.summarizeChanges();
        }
        if (settings.emitSamples) {
            results.sample(graph.stats());
        }
        if (settings.emitComponents) {
            graph.forEachVertex(results::component);
        }
    }

    private void leftOut(V src, V dst, V id) {
        gauges.blockedEdges.inc();
        if (leader) {
            results.reject(new RejectedEdge<>(new Edge<>(src, dst), "the id " + id + " is blocked"));
        }
    }
}
