package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.GraphTooLargeException;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Edge;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.wire.Outputs;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.flink.metrics.MetricGroup;

/** Applies minibatches to a replica's graph, on either host. The leader also sends what each one did, and warns of junk ids and refusals. */
final class Applier<V> implements Minibatcher.Target<V> {
    private final GraphSpec<V> spec;
    private final Connectivity<V> graph;
    private final GraphMetrics gauges;
    private final JunkWatch<V> junk;
    private final RefusalWatch<V> refusals;
    private final Results results;
    private final boolean leader;
    private final IntConsumer afterEach;

    /** An applier that tells {@code afterEach} how many entries each minibatch had. */
    Applier(
            GraphSpec<V> spec,
            Connectivity<V> graph,
            MetricGroup metrics,
            Results results,
            boolean leader,
            IntConsumer afterEach) {
        this.spec = spec;
        this.graph = graph;
        this.gauges = new GraphMetrics(metrics, spec.changing());
        this.junk = new JunkWatch<>(spec);
        this.refusals = new RefusalWatch<>(
                leader ? EngineOptions.limits(spec) : List.of(), metrics, results.to(Outputs.refusals()));
        this.results = results;
        this.leader = leader;
        this.afterEach = afterEach;
        gauges.recordMinibatch(graph, 0, 0);
    }

    @Override
    public void apply(EdgeBatch<V> minibatch) {
        long start = System.nanoTime();
        try {
            if (leader && spec.has(EngineOptions.MERGES)) {
                graph.bulkUpdate(minibatch, results.to(Outputs.<V>merges()));
            } else {
                graph.bulkChange(minibatch, this::leftOut);
            }
        } catch (GraphTooLargeException e) {
            throw EngineFailures.tooLarge(e, spec);
        }
        gauges.recordMinibatch(graph, minibatch.size(), System.nanoTime() - start);
        if (leader) {
            refusals.follow(graph);
        }
        afterEach.accept(minibatch.size());
        sample();
    }

    @Override
    public long edges() {
        return graph.stats().edges();
    }

    /** Is called a few times a second. */
    void tick(long now) {
        if (leader) {
            junk.check(graph);
        }
        if (!spec.has(OperatorOptions.EDGES_BOUNDED)) {
            refusals.summarizeIfDue(now);
        }
    }

    void close() {
        refusals.summarize();
    }

    /** Sends what the leader has to say once all input has ended. */
    void conclude() {
        junk.check(graph);
        if (spec.changing()) {
            gauges.summarizeChanges();
        }
        sample();
        if (spec.has(OperatorOptions.COMPONENTS)) {
            graph.forEachVertex(results.to(Outputs.<V>components()));
        }
    }

    private void sample() {
        if (leader && spec.has(OperatorOptions.SAMPLES)) {
            results.to(Outputs.samples()).accept(graph.stats());
        }
    }

    private void leftOut(V src, V dst, V id) {
        gauges.blockedEdges.inc();
        if (leader) {
            results.to(Outputs.<V>rejects())
                    .accept(new RejectedEdge<>(new Edge<>(src, dst), "the id " + id + " is blocked"));
        }
    }
}
