package io.tributary.flink.internal.ordering;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.internal.AlignedOperator;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.packing.EdgePacker;
import io.tributary.flink.internal.wire.Wire;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts edges in time order for event-time consistency: it holds each until the watermark passes it, and reports the
 * watermark as {@link Progress} in the partition {@link #TIME}.
 *
 * <p>There is one sequencer for all replicas. So held edges exist once, and the replicas agree on which edges were
 * late, which they would not if each merged the watermarks of several inputs.
 */
public final class Sequencer<V> extends AlignedOperator<EdgeBlock<V>>
        implements OneInputStreamOperator<EdgeBlock<V>, EdgeBlock<V>> {
    /** The partition whose position is the watermark. */
    public static final String TIME = "event time";

    private static final long serialVersionUID = 1L;
    private static final Logger LOGGER = LoggerFactory.getLogger(Sequencer.class);

    private final IdType<V> type;
    private transient HeldEdges<V> held;
    private transient ListState<EdgeBlock<V>> heldState;
    private transient ListState<Long> watermarkState;
    private transient Counter lateEdges;
    private transient long watermark;

    /** How far the input has come. The replicas keep it in their state. */
    private transient Progress read;

    public Sequencer(IdType<V> type) {
        this.type = type;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        heldState = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>("held edges", Wire.EDGE_BLOCK.<EdgeBlock<V>>type()));
        watermarkState =
                context.getOperatorStateStore().getListState(new ListStateDescriptor<>("watermark", Types.LONG));
        held = new HeldEdges<>(type);
        heldState.get().forEach(block -> held.add(unpack(block), block.progress()));
        heldState.clear();
        read = Progress.NONE;
        watermark = Long.MIN_VALUE;
        watermarkState.get().forEach(saved -> watermark = saved);

        MetricGroup metrics = Metrics.group(getMetricGroup());
        lateEdges = metrics.counter("lateEdges");
        metrics.gauge("heldEdges", held::size);
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        heldState.update(held.toBlocks());
        watermarkState.update(List.of(watermark));
    }

    @Override
    public void processElement(StreamRecord<EdgeBlock<V>> element) {
        EdgeBatch<V> batch = unpack(element.getValue());
        if (batch.size() > 0) {
            edgesArrived();
        }
        for (int entry = 0; entry < batch.size(); entry++) {
            if (batch.time(entry) <= watermark) {
                if (!batch.isVertex(entry)) {
                    countLate(batch.time(entry));
                }
                batch.setTime(entry, watermark);
            }
        }
        Progress further = element.getValue().progress();
        held.add(batch, further);
        if (batch.size() > 0 || !read.covers(further)) {
            read = read.max(further);
            release(watermark); // even with nothing to release, the replicas learn that the input is not quiet
        }
    }

    /** The highest watermark is no sign of the end: one finished reader beside idle ones sends it too. */
    @Override
    public void processWatermark(Watermark mark) throws Exception {
        if (mark.getTimestamp() > watermark && mark.getTimestamp() != Long.MAX_VALUE) {
            watermark = mark.getTimestamp();
            release(watermark);
        }
        super.processWatermark(mark);
    }

    @Override
    public void finish() {
        release(Long.MAX_VALUE);
    }

    /** Sends every edge up to a time. The watermark goes with the last block, as it speaks for all before it. */
    private void release(long time) {
        do {
            EdgeBatch<V> batch = held.release(time, EdgePacker.BLOCK_EDGES);
            Progress progress = held.hasUpTo(time) ? Progress.NONE : read.max(Progress.of(TIME, watermark));
            output.collect(new StreamRecord<>(EdgeBlock.of(batch, progress)));
        } while (held.hasUpTo(time));
    }

    private void countLate(long time) {
        if (time == EdgeBatch.NO_TIME) {
            throw new SuppressRestartsException(
                    new IllegalStateException(
                            "under event time, every edge in a block needs a time; use EdgeBatch.at() or, with KafkaInputs, eventTime()"));
        }
        if (lateEdges.getCount() == 0) {
            LOGGER.warn("An edge came later than the lateness allows. Late edges take effect at the watermark,"
                    + " and the metric lateEdges counts them.");
        }
        lateEdges.inc();
    }

    private EdgeBatch<V> unpack(EdgeBlock<V> block) {
        EdgeBatch<V> batch = type.newBatch();
        block.addTo(batch);
        return batch;
    }
}
