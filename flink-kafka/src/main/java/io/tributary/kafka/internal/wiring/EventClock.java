package io.tributary.kafka.internal.wiring;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.source.Parsed;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the watermark of all edge sources, on the promise that an edge is at most the lateness older than any edge
 * that was written before it.
 *
 * <p>Flink's own generators stall on an empty partition, and its idleness cannot tell "caught up" from "broker down".
 * This clock compares positions with a <em>cut</em>: where all sources ended at one moment. A partition that is short
 * of the cut can only be trusted as far as its own newest edge. One that has reached it will bring only edges that were
 * written after the cut, and so after the newest edge within it.
 */
final class EventClock<V, R> extends AbstractStreamOperator<EdgeBlock<V>>
        implements OneInputStreamOperator<Parsed<EdgeBlock<V>, R>, EdgeBlock<V>> {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(EventClock.class);

    private final IdType<V> type;
    private final TimeUnit unit;
    private final long lateness;
    private final String suspects;
    private transient ListState<Progress> positionsState;
    private transient ListState<Progress> newestState;

    private transient Progress positions;
    private transient Progress newest;
    private transient Progress cut;
    private transient long newestWithinCut;
    private transient long watermark;
    private transient EdgeBatch<V> decoded;
    private transient boolean warned;

    EventClock(IdType<V> type, ReadOptions.Clock clock) {
        this.type = type;
        this.unit = clock.unit();
        this.suspects = clock.suspects();
        this.lateness = unit.convert(clock.lateness());
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        positionsState =
                context.getOperatorStateStore().getListState(new ListStateDescriptor<>("positions", Progress.class));
        newestState =
                context.getOperatorStateStore().getListState(new ListStateDescriptor<>("newest times", Progress.class));
        positions = restore(positionsState);
        newest = restore(newestState);
        cut = Progress.NONE;
        decoded = type.newBatch();
        newestWithinCut = Long.MIN_VALUE;
        watermark = Long.MIN_VALUE;
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        positionsState.update(List.of(positions));
        newestState.update(List.of(newest));
    }

    @Override
    public void processElement(StreamRecord<Parsed<EdgeBlock<V>, R>> element) {
        for (EdgeBlock<V> block : element.getValue().items()) {
            positions = positions.max(block.progress());
            decoded.clear();
            block.addTo(decoded);
            long time = newestTime(decoded);
            block.progress()
                    .positions()
                    .keySet()
                    .forEach(partition -> newest = newest.max(Progress.of(partition, time)));
            output.collect(new StreamRecord<>(block.withProgress(Chunk.unmoved(block.progress()))));
        }
        cut = cut.max(element.getValue().ends());
        long safe = safeTime();
        if (safe > Long.MIN_VALUE + lateness && safe - lateness - 1 > watermark) {
            watermark = safe - lateness - 1;
            output.emitWatermark(new Watermark(watermark));
            warnOfFuture();
        }
        if (!element.getValue().ends().equals(Progress.NONE)) {
            // After the watermark, so that a query which waits for these positions sees what they released.
            output.collect(new StreamRecord<>(EdgeBlock.of(type.newBatch(), positions)));
        }
    }

    private void warnOfFuture() {
        Instant reached = Instant.EPOCH.plus(watermark, unit.toChronoUnit());
        if (!warned && reached.isAfter(Instant.now().plus(Duration.ofDays(1)))) {
            warned = true;
            LOG.warn(
                    "An edge has moved the watermark to {}, so every edge with an earlier time is late from now on. Check {}.",
                    reached,
                    suspects);
        }
    }

    /** No unread edge is older than this by more than the lateness. */
    private long safeTime() {
        long lagging = Long.MAX_VALUE;
        for (Map.Entry<String, Long> end : cut.positions().entrySet()) {
            long position = positions.positions().getOrDefault(end.getKey(), 0L);
            long time = newest.positions().getOrDefault(end.getKey(), Long.MIN_VALUE);
            if (position <= end.getValue()) {
                newestWithinCut = Math.max(newestWithinCut, time);
            }
            if (position < end.getValue()) {
                boolean sorted = Topics.isPartition(end.getKey()); // a file need not be
                lagging = Math.min(lagging, sorted ? time : Long.MIN_VALUE);
            }
        }
        return Math.min(lagging, newestWithinCut);
    }

    private static long newestTime(EdgeBatch<?> batch) {
        long time = Long.MIN_VALUE;
        for (int entry = 0; entry < batch.size(); entry++) {
            time = batch.isVertex(entry) ? time : Math.max(time, batch.time(entry));
        }
        return time;
    }

    private static Progress restore(ListState<Progress> state) throws Exception {
        Iterator<Progress> saved = state.get().iterator();
        return saved.hasNext() ? saved.next() : Progress.NONE;
    }
}
