package io.tributary.flink.internal;

import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;

/**
 * An operator whose saved state must hold no edge from behind the barrier, since a restore reads those again.
 *
 * <p>Flink aligns barriers only in a job that has a checkpoint interval. We cannot set one for the user, however long: sinks
 * would then commit, and {@code collect} would give rows, only at a checkpoint, and a bounded job would wait for one at its
 * end. So an unaligned savepoint is declined, and the job runs on. Two kinds are safe, and are taken. At a stop, the sources
 * send nothing behind the barrier. And if no edge has arrived since the savepoint was triggered, none was behind it.
 *
 * @param <O> the type of the main output
 */
public abstract class AlignedOperator<O> extends AbstractStreamOperator<O> {
    /** What a job without an interval is told to do. */
    public static final String REMEDY =
            "set execution.checkpointing.interval, or stop the job with a savepoint, which needs none";

    private static final long serialVersionUID = 1L;

    private transient long lastArrivalMillis;

    /** Must be called for each record that has edges. */
    protected final void edgesArrived() {
        lastArrivalMillis = System.currentTimeMillis();
    }

    @Override
    public final OperatorSnapshotFutures snapshotState(
            long checkpointId, long triggeredMillis, CheckpointOptions options, CheckpointStreamFactory streams)
            throws Exception {
        boolean stops = options.getCheckpointType() instanceof SavepointType savepoint && savepoint.isSynchronous();
        if (options.isExactlyOnceMode() || stops || lastArrivalMillis < triggeredMillis) {
            return super.snapshotState(checkpointId, triggeredMillis, options, streams);
        }
        String why = "Edges reached '" + getOperatorName()
                + "' during a savepoint that Flink does not align, so a restore could apply them twice; " + REMEDY
                + ".";
        FlinkAdapter.declineCheckpoint(this, checkpointId, why);
        return new OperatorSnapshotFutures();
    }
}
