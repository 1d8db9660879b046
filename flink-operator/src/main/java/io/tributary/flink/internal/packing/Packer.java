package io.tributary.flink.internal.packing;

import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/**
 * Gathers records into blocks. A block leaves when it is full, after a moment, and before anything that must not
 * overtake it: a barrier, a watermark, idleness or the end of input. So a packer has no state.
 */
abstract class Packer<I, O> extends AbstractStreamOperator<O> implements OneInputStreamOperator<I, O> {
    private static final long serialVersionUID = 1L;
    private static final long LINGER_MILLIS = 2;

    private final int capacity;
    private transient int size;
    private transient boolean timerSet;

    Packer(int capacity) {
        this.capacity = capacity;
    }

    /** Adds a record to the open block, or returns false. */
    abstract boolean add(StreamRecord<I> element);

    /** Returns the open block and starts another. */
    abstract O take();

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    public final void processElement(StreamRecord<I> element) {
        if (add(element) && ++size == capacity) {
            flush();
        } else if (!timerSet) {
            timerSet = true;
            processingTimeService.registerTimer(
                    processingTimeService.getCurrentProcessingTime() + LINGER_MILLIS, now -> {
                        timerSet = false;
                        flush();
                    });
        }
    }

    @Override
    public final void processWatermark(Watermark watermark) throws Exception {
        flush();
        super.processWatermark(watermark);
    }

    @Override
    public final void processWatermarkStatus(WatermarkStatus status) throws Exception {
        flush();
        super.processWatermarkStatus(status);
    }

    @Override
    public final void prepareSnapshotPreBarrier(long checkpointId) {
        flush();
    }

    @Override
    public final void finish() {
        flush();
    }

    private void flush() {
        if (size > 0) {
            size = 0;
            output.collect(new StreamRecord<>(take()));
        }
    }
}
