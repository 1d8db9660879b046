package io.tributary.flink.internal.packing;

import io.tributary.core.EdgeBatch;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Change;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.Metrics;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.wire.Outputs;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.SerializableFunction;

/**
 * Packs edges or changes into blocks, and sends aside those that the engine could not take.
 *
 * @param <I> what stands for a {@link Change}
 * @param <V> the type of ids
 */
public final class EdgePacker<I, V> extends Packer<I, EdgeBlock<V>> {
    public static final int BLOCK_EDGES = 4096;

    private static final long serialVersionUID = 1L;

    private final GraphSpec<V> spec;
    private final boolean readsTimes;
    private final long maxFutureMillis;
    private final SerializableFunction<I, Change<V>> asChange;

    private transient EdgeBatch<V> batch;
    private transient Counter rejects;

    public EdgePacker(GraphSpec<V> spec, SerializableFunction<I, Change<V>> asChange) {
        super(BLOCK_EDGES);
        this.spec = spec;
        this.readsTimes = OperatorOptions.readsTimes(spec);
        this.maxFutureMillis =
                spec.find(OperatorOptions.MAX_FUTURE).map(Duration::toMillis).orElse(Long.MAX_VALUE);
        this.asChange = asChange;
    }

    @Override
    public void open() throws Exception {
        super.open();
        batch = spec.type().newBatch();
        rejects = Metrics.group(getMetricGroup()).counter("rejects");
    }

    @Override
    boolean add(StreamRecord<I> element) {
        Change<V> change = asChange.apply(element.getValue());
        boolean timed = readsTimes
                && change.op() == EdgeBatch.Op.INSERT
                && !change.vertices().isEmpty();
        if (timed && (!element.hasTimestamp() || element.getTimestamp() == EdgeBatch.NO_TIME)) {
            throw new SuppressRestartsException(
                    new IllegalStateException("under " + (OperatorOptions.timed(spec) ? "event time" : "a window")
                            + ", edges need timestamps, and " + element.getValue()
                            + " has none; give the edge stream a WatermarkStrategy with a timestamp assigner"));
        }
        if (timed
                && maxFutureMillis < Long.MAX_VALUE
                && element.getTimestamp() > processingTimeService.getCurrentProcessingTime() + maxFutureMillis) {
            return reject(
                    change,
                    "its time " + Instant.ofEpochMilli(element.getTimestamp())
                            + " is further ahead than maxFuture allows");
        }
        try {
            if (!change.addTo(batch)) {
                rejects.inc();
                return false;
            }
        } catch (IllegalArgumentException e) {
            return reject(change, String.valueOf(e.getMessage()));
        }
        if (timed) {
            batch.at(element.getTimestamp());
        }
        return true;
    }

    private boolean reject(Change<V> change, String reason) {
        List<V> ends = change.vertices();
        rejects.inc();
        output.collect(
                Outputs.rejects(),
                new StreamRecord<>(new RejectedEdge<>(new Edge<>(ends.get(0), ends.get(ends.size() - 1)), reason)));
        return false;
    }

    @Override
    EdgeBlock<V> take() {
        EdgeBlock<V> block = EdgeBlock.of(batch);
        batch.clear();
        return block;
    }
}
