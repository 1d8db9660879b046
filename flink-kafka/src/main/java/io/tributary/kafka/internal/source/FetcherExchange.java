package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.split.TopicSplit;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;

/** Passes checkpointed offsets from a reader to the thread of its {@link TopicFetcher}, and the consumer's lag back. */
public final class FetcherExchange {
    private final TreeMap<Long, List<TopicSplit>> checkpoints = new TreeMap<>();

    final AtomicReference<List<TopicSplit>> checkpointed = new AtomicReference<>(List.of());
    volatile long lag;

    /** How many records the fetcher has yet to get. */
    public long lag() {
        return lag;
    }

    /** Remembers the positions that went into a checkpoint. */
    public void saved(long checkpoint, List<TopicSplit> splits) {
        checkpoints.put(checkpoint, splits);
    }

    /** Offers the positions of a completed checkpoint to the fetcher, which commits them to the consumer group. */
    public void completed(long checkpoint) {
        checkpointed.set(checkpoints.getOrDefault(checkpoint, List.of()));
        checkpoints.headMap(checkpoint, true).clear();
    }
}
