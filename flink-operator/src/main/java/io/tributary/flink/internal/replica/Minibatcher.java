package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.GraphTooLargeException;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.wire.ApiAccess;
import java.util.function.IntConsumer;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Cuts the arriving edges into minibatches and applies each to the graph. The leader also sends what each one did. */
final class Minibatcher<V> {
    private static final long MAX_BATCH_BYTES = 64 << 20;

    /** While samples are taken, a minibatch adds at most this share of the edges so far. */
    private static final int SAMPLE_SHARE = 64;

    private final Settings<V> settings;
    private final Connectivity<V> graph;
    private final GraphMetrics gauges;
    private final Results<V> results;
    private final boolean leader;
    private final IntConsumer afterEach;
    /** What is left of a block once it has filled a minibatch. */
    private final EdgeBatch<V> arrived;

    private final EdgeBatch<V> minibatch;
    private long minibatchBytes;
    private long applied;

    /** A minibatcher that tells {@code afterEach} how many entries each minibatch had. */
    Minibatcher(
            Settings<V> settings,
            Connectivity<V> graph,
            GraphMetrics gauges,
            Results<V> results,
            boolean leader,
            IntConsumer afterEach) {
        this.afterEach = afterEach;
        this.settings = settings;
        this.graph = graph;
        this.gauges = gauges;
        this.results = results;
        this.leader = leader;
        this.arrived = settings.type.newBatch();
        this.minibatch = settings.type.newBatch();
    }

    /** Adds a block's edges, and applies each minibatch that they fill. */
    void add(EdgeBlock<V> block) {
        block.addTo(minibatch);
        arrived.clear();
        if (minibatch.size() >= batchLimit()) {
            int cut = minibatch.rowEnd(batchLimit() - 1);
            arrived.addAll(minibatch, cut, minibatch.size());
            minibatch.truncate(cut);
            flush();
        }
        for (int from = 0; from < arrived.size(); ) {
            int limit = batchLimit();
            int to = arrived.rowEnd(from + Math.min(arrived.size() - from, limit - minibatch.size()) - 1);
            minibatch.addAll(arrived, from, to);
            from = to;
            if (minibatch.size() >= limit) {
                flush();
            }
        }
        minibatchBytes += ApiAccess.byteCount(block);
        if (minibatchBytes > MAX_BATCH_BYTES) {
            flush();
        }
    }

    /** Applies the open minibatch, so that the graph holds every edge that has arrived. */
    void flush() {
        minibatchBytes = 0;
        if (minibatch.size() == 0) {
            return;
        }
        long start = System.nanoTime();
        try {
            if (leader && settings.emitMerges) {
                graph.bulkUpdate(minibatch, results::merge);
            } else {
                graph.bulkChange(minibatch, this::leftOut);
            }
        } catch (GraphTooLargeException e) {
            throw Failures.tooLarge(e);
        } catch (IllegalArgumentException unfit) { // a restart would meet the same block
            throw new SuppressRestartsException(unfit);
        }
        gauges.recordMinibatch(graph, minibatch.size(), System.nanoTime() - start);
        afterEach.accept(minibatch.size());
        applied += minibatch.size();
        minibatch.clear();
        if (leader && settings.emitSamples) {
            results.sample(graph.stats());
        }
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

    private int batchLimit() {
        if (!settings.emitSamples) {
            return settings.batchSize;
        }
        long edges = Math.max(graph.stats().edges(), settings.ordered() ? applied : 0);
        return (int) Math.min(settings.batchSize, edges / SAMPLE_SHARE + 1);
    }
}
