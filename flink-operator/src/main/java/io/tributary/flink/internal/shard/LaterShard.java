package io.tributary.flink.internal.shard;

import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.state.SavedPages;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * A shard behind the first. A barrier never falls inside a minibatch, so only the shard itself needs saving. An empty one
 * registers no state, so that a job may resume with fewer shards.
 */
public final class LaterShard<V> extends AbstractStreamOperator<byte[]>
        implements OneInputStreamOperator<byte[], byte[]> {
    private static final long serialVersionUID = 1L;

    private final GraphSpec<V> spec;
    private final int number;

    private transient ManagedShard<V> managed;
    private transient @Nullable SavedPages pages;
    private transient volatile long checkpointPauseMillis;

    /** The shard with that number, from 2. */
    public LaterShard(GraphSpec<V> spec, int number) {
        this.spec = spec;
        this.number = number;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        boolean saved =
                !context.getOperatorStateStore().getRegisteredStateNames().isEmpty();
        managed = new ManagedShard<>(
                spec, number, saved ? pages(context.getOperatorStateStore()).take() : null, getMetricGroup());
        Metrics.group(getMetricGroup()).gauge("checkpointPauseMillis", () -> checkpointPauseMillis);
    }

    @Override
    public void processElement(StreamRecord<byte[]> element) {
        managed.use(shard -> shard.pass(element.getValue(), parcel -> output.collect(new StreamRecord<>(parcel))));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        long start = System.nanoTime();
        if (!managed.isEmpty()) {
            pages(getOperatorStateBackend()).save(managed::snapshot);
        }
        checkpointPauseMillis = (System.nanoTime() - start) / 1_000_000;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        if (pages != null) {
            pages.release();
        }
    }

    @Override
    public void close() throws Exception {
        if (managed != null) {
            managed.close();
        }
        super.close();
    }

    private SavedPages pages(OperatorStateStore store) throws Exception {
        if (pages == null) {
            pages = new SavedPages(store.getListState(SavedPages.descriptor()));
        }
        return pages;
    }
}
