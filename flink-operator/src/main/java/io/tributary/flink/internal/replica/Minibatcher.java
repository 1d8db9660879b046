package io.tributary.flink.internal.replica;

import io.tributary.core.EdgeBatch;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.internal.OperatorOptions;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Cuts the arriving edges into minibatches. */
public final class Minibatcher<V> {
    private static final long MAX_BATCH_BYTES = 64 << 20;

    /** While samples are taken, a minibatch adds at most this share of the edges so far. */
    private static final int SAMPLE_SHARE = 64;

    private final int batchSize;
    private final boolean sampled;
    private final boolean ordered;
    private final Target<V> target;
    /** What is left of a block once it has filled a minibatch. */
    private final EdgeBatch<V> arrived;

    private final EdgeBatch<V> minibatch;
    private long minibatchBytes;
    private long applied;

    /** What takes the minibatches. */
    public interface Target<V> {
        void apply(EdgeBatch<V> minibatch);

        /** The edges of the graph so far. */
        long edges();
    }

    Minibatcher(GraphSpec<V> spec, Target<V> target) {
        this.batchSize = spec.get(OperatorOptions.BATCH_SIZE);
        this.sampled = spec.has(OperatorOptions.SAMPLES);
        this.ordered = spec.orderMatters();
        this.target = target;
        this.arrived = spec.type().newBatch();
        this.minibatch = spec.type().newBatch();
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
        minibatchBytes += block.bytes().length;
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
        try {
            target.apply(minibatch);
        } catch (IllegalArgumentException unfit) { // a restart would meet the same block
            throw new SuppressRestartsException(unfit);
        }
        applied += minibatch.size();
        minibatch.clear();
    }

    private int batchLimit() {
        if (!sampled) {
            return batchSize;
        }
        long edges = Math.max(target.edges(), ordered ? applied : 0);
        return (int) Math.min(batchSize, edges / SAMPLE_SHARE + 1);
    }
}
