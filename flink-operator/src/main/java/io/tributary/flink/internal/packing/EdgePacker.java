package io.tributary.flink.internal.packing;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.wire.Outputs;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Packs edges into blocks, and sends aside those that the engine could not take. */
public final class EdgePacker<V> extends Packer<Edge<V>, EdgeBlock<V>> {
    public static final int BLOCK_EDGES = 4096;

    private static final long serialVersionUID = 1L;

    private final IdType<V> type;
    private final boolean timed;
    private transient EdgeBatch<V> batch;
    private transient Counter rejects;

    public EdgePacker(IdType<V> type, boolean timed) {
        super(BLOCK_EDGES);
        this.type = type;
        this.timed = timed;
    }

    @Override
    public void open() throws Exception {
        super.open();
        batch = type.newBatch();
        rejects = Metrics.group(getMetricGroup()).counter("rejects");
    }

    @Override
    boolean add(StreamRecord<Edge<V>> element) {
        Edge<V> edge = element.getValue();
        if (timed && (!element.hasTimestamp() || element.getTimestamp() == EdgeBatch.NO_TIME)) {
            throw new SuppressRestartsException(
                    new IllegalStateException("under event time, edges need timestamps, and " + edge
                            + " has none; give the edge stream a WatermarkStrategy with a timestamp assigner"));
        }
        try {
            batch.add(edge.src(), edge.dst());
        } catch (IllegalArgumentException e) {
            rejects.inc();
            output.collect(
                    Outputs.rejects(), new StreamRecord<>(new RejectedEdge<>(edge, String.valueOf(e.getMessage()))));
            return false;
        }
        if (timed) {
            batch.at(element.getTimestamp());
        }
        return true;
    }

    @Override
    EdgeBlock<V> take() {
        EdgeBlock<V> block = EdgeBlock.of(batch);
        batch.clear();
        return block;
    }
}
