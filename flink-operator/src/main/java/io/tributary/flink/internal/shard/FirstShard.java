package io.tributary.flink.internal.shard;

import io.tributary.core.EdgeBatch;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.replica.GraphOperator;
import io.tributary.flink.internal.replica.JunkWatch;
import io.tributary.flink.internal.replica.Minibatcher;
import io.tributary.flink.internal.replica.QueryMetrics;
import io.tributary.flink.internal.wire.QueryBlock;
import java.util.List;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** The head of the chain. Queries wait here as in a replica, and then follow the edges that they have waited for. */
public final class FirstShard<V> extends GraphOperator<V, byte[]> implements Minibatcher.Target<V> {
    private static final long serialVersionUID = 1L;

    private transient ManagedShard<V> managed;
    private transient List<V> placeholders;
    private transient long edges;
    private transient boolean changed;

    public FirstShard(GraphSpec<V> spec) {
        super(spec);
    }

    @Override
    protected void restore() throws Exception {
        // To take over the replicas' state it has their maximum parallelism, so a scheduler may give it more subtasks.
        int subtasks = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
        if (subtasks > 1) {
            throw new SuppressRestartsException(new IllegalStateException("the first shard was given " + subtasks
                    + " subtasks, and must have one; keep reactive mode and autoscalers off it"));
        }
        managed = new ManagedShard<>(spec, 1, state.takePages(), getMetricGroup());
    }

    @Override
    protected Minibatcher.Target<V> start() {
        placeholders = new JunkWatch<>(spec).unseen();
        changed = true;
        return this;
    }

    @Override
    public void apply(EdgeBatch<V> minibatch) {
        managed.use(shard -> shard.bulkUpdate(minibatch, spec.has(EngineOptions.MERGES), this::send));
        state.forgetListed();
        edges += minibatch.edgeCount();
        changed = true;
    }

    @Override
    public long edges() {
        return edges;
    }

    @Override
    protected void answer(List<Query<V>> queries, QueryMetrics metrics) {
        for (int from = 0; from < queries.size(); from += QueryBlock.CAPACITY) {
            List<Query<V>> block = queries.subList(from, Math.min(queries.size(), from + QueryBlock.CAPACITY));
            ShardQueries<V> batch = ShardQueries.of(block, spec.type(), coverage, metrics);
            managed.use(shard -> shard.ask(batch.ids(), batch.toBytes(), this::send));
        }
    }

    /** Sends a look-up with no queries, from which {@link ShardResultsOperator} gets the counts and warns of placeholder ids such as "null". */
    @Override
    protected void tick(long now) {
        if (changed) {
            changed = false;
            managed.use(shard -> shard.ask(placeholders, new byte[0], this::send));
        }
    }

    @Override
    protected void save() throws Exception {
        state.saveGraph(managed::snapshot, coverage.progress());
    }

    @Override
    public void finish() throws Exception {
        if (state.markListed()) {
            tick(0);
            managed.use(shard -> shard.bulkUpdate(spec.type().newBatch(), false, this::send)); // the last sample
            if (spec.has(OperatorOptions.COMPONENTS)) {
                managed.use(shard -> shard.list(this::send));
            }
        }
    }

    @Override
    public void close() throws Exception {
        if (managed != null) {
            managed.close();
        }
        super.close();
    }

    private void send(byte[] parcel) {
        output.collect(new StreamRecord<>(parcel));
    }
}
